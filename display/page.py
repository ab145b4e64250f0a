"""What the HTML pages share. Each is one file, which needs no network and runs only our own style and script."""

import base64
import hashlib
from pathlib import Path
from typing import TYPE_CHECKING

from rulealign.display import svg

if TYPE_CHECKING:
    from jinja2 import Environment

TEMPLATES = Path(__file__).parent / "templates"


def page_environment() -> "Environment":
    """Return a Jinja environment for our templates, in which users' text is escaped."""
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: svg.visible(value) if type(value) is str else value,
    )
    environment.filters.update(count="{:,}".format, percent="{:.0%}".format)
    return environment


def inline(*files: str) -> str:
    """Return these style sheets or scripts of the templates' folder as one text."""
    return "".join((TEMPLATES / file).read_text(encoding="utf-8") for file in files)


def policy_hash(content: str) -> str:
    """Return the hash by which the Content-Security-Policy allows our inline style or script, and no other."""
    return f"sha256-{base64.b64encode(hashlib.sha256(content.encode()).digest()).decode()}"
