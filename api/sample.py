"""The bundled sample: model-written pairs, machine-parsed, the first 40 with model-labelled links."""

from pathlib import Path

from rulealign.corpora.bitext import Bitext
from rulealign.reading import read_corpus

SAMPLE = Path(__file__).parent / "data" / "sample"
SAMPLE_FILES = (SAMPLE / "sample.en.conllu", SAMPLE / "sample.fr.conllu")
SAMPLE_GOLD = SAMPLE / "sample.gold"


def read_sample() -> Bitext:
    return read_corpus(*SAMPLE_FILES, langs=("en", "fr"))
