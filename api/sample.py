"""The bundled sample: model-written pairs, machine-parsed, the first 40 with model-labelled links."""

from pathlib import Path

from rulealign.corpora.bitext import Bitext
from rulealign.corpora.io.files import read_lines
from rulealign.reading import read_corpus

SAMPLE = Path(__file__).parent / "data" / "sample"
SAMPLE_FILES = (SAMPLE / "sample.en.conllu", SAMPLE / "sample.fr.conllu")
SAMPLE_GOLD = SAMPLE / "sample.gold"


def read_sample() -> Bitext:
    return read_corpus(*SAMPLE_FILES, langs=("en", "fr"))


def sample_document(file: Path) -> list[str]:
    """Return one side of the sample as running text, with five sentences to a paragraph."""
    texts = [line.removeprefix("# text = ") for line in read_lines(file) if line.startswith("# text = ")]
    return [f"{' '.join(texts[start : start + 5])}\n" for start in range(0, len(texts), 5)]
