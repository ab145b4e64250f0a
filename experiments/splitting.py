"""Sentence splitting: how many of 200 line ends of news come back when the lines are joined with spaces."""

from itertools import accumulate

from public_data import data_folder
from report import write_table

from rulealign.corpora.io.files import read_lines
from rulealign.parsing.splitting import split_document
from rulealign.sentences.boundaries import choose_boundaries

LANGUAGES = {"fra": "French", "kat": "Georgian", "hye": "Armenian", "amh": "Amharic", "mya": "Burmese", "tha": "Thai"}


def news(code: str) -> list[str]:
    return read_lines(data_folder() / "news" / f"{code}.txt")[:200]


def ends(texts: list[str]) -> set[int]:
    """Return where each text ends, counted in characters other than white space."""
    return set(accumulate(len("".join(text.split())) for text in texts))


def main() -> None:
    english, rows = split_document([" ".join(news("eng"))]), []
    for code, name in LANGUAGES.items():
        found = choose_boundaries(split_document([" ".join(news(code))]), english).texts
        rows.append([name, len(ends(found) & ends(news(code))), len(found)])
    write_table("splitting", ["", "line ends found, of 200", "sentences"], rows, "sentences.md")


if __name__ == "__main__":
    main()
