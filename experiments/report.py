"""Tables written into the docs, between markers that name them."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent / "docs"


def write_table(name: str, header: Sequence[str], rows: Iterable[Sequence[object]], page: str = "results.md") -> None:
    """Print the table, and put it between `<!-- name -->` and `<!-- end -->` in that page of the docs."""
    cells = [header, ["---"] * len(header), *rows]
    lines = ["| " + " | ".join(f"{c:.1f}" if isinstance(c, float) else str(c) for c in row) + " |" for row in cells]
    table = "\n".join(lines)
    print(table, end="\n\n", flush=True)
    file = DOCS / page
    pattern = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    text, found = pattern.subn(lambda match: f"{match[1]}{table}\n{match[2]}", file.read_text(encoding="utf-8"))
    if found != 1:
        raise SystemExit(f"error: {file} needs one pair of markers for {name}.")
    file.write_text(text, encoding="utf-8")
