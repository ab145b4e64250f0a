"""Tables written into the docs, between markers that name them."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent / "docs"


def write_table(name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print the table, and put it between `<!-- name -->` and `<!-- end -->` in docs/results.md."""
    cells = [header, ["---"] * len(header), *rows]
    lines = ["| " + " | ".join(f"{c:.1f}" if isinstance(c, float) else str(c) for c in row) + " |" for row in cells]
    table = "\n".join(lines)
    print(table, end="\n\n", flush=True)
    page = DOCS / "results.md"
    pattern = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    text, found = pattern.subn(lambda match: f"{match[1]}{table}\n{match[2]}", page.read_text(encoding="utf-8"))
    if found != 1:
        raise SystemExit(f"error: {page} needs one pair of markers for {name}.")
    page.write_text(text, encoding="utf-8")
