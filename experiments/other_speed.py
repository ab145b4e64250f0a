"""Whole processes beside a peer in the same run: a phrase table beside NLTK's, and `--encoder` beside SimAlign."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from public_data import with_pairs
from report import write_table
from timing import BIN, run, write_corpus

ENCODER = "google-bert/bert-base-multilingual-cased"
# The phrase pairs of up to 7 words, with their two probabilities. NLTK gives no lexical weights.
NLTK = """
import sys
from collections import Counter
from nltk.translate.phrase_based import phrase_extraction
both, sources, targets = Counter(), Counter(), Counter()
for source, target, links in zip(*(open(name, encoding="utf-8") for name in sys.argv[1:])):
    cells = [tuple(map(int, link.split("-"))) for link in links.split()]
    for ours, theirs, s, t in phrase_extraction(source, target, cells, 7):
        if max(ours[1] - ours[0], theirs[1] - theirs[0]) <= 7:
            both[s, t] += 1
            sources[s] += 1
            targets[t] += 1
for (s, t), n in sorted(both.items()):
    print(s, t, f"{n / targets[t]:g} {n / sources[s]:g}", sep=" ||| ")
"""
# Its quickest way of matching, argmax, alone.
SIMALIGN = """
import sys, simalign
aligner = simalign.SentenceAligner(model=sys.argv[1], token_type="bpe", matching_methods="a")
for source, target in zip(*(open(name, encoding="utf-8") for name in sys.argv[2:])):
    print(*(f"{s}-{t}" for s, t in aligner.get_word_aligns(source.split(), target.split())["inter"]))
"""


def phrases(folder: Path) -> None:
    corpus, links, table = with_pairs(3000), folder / "links", folder / "table"
    _, text = write_corpus(folder, corpus)
    run(BIN / "rulealign", "align", *text, "--model", "en-fr", "-o", links)
    ours = run(BIN / "rulealign", "export", "phrases", *text, "--links", links, "-o", table)
    peer, entries = run(sys.executable, "-c", NLTK, *text, links), table.read_bytes().count(b"\n")
    row = [f"{len(corpus):,}", f"{entries:,}", ours.seconds, round(ours.megabytes), f"{entries / ours.seconds:,.0f}"]
    header = ["pairs", "entries", "seconds", "MB", "entries a second", "× NLTK's speed"]
    write_table("phrase-speed", header, [[*row, peer.seconds / ours.seconds]], "speed.md")


def encoder(folder: Path) -> None:
    _, text = write_corpus(folder, corpus := with_pairs(0))
    ours = run(BIN / "rulealign", "align", *text, "--encoder", ENCODER)
    peer = run(sys.executable, "-c", SIMALIGN, ENCODER, *text)
    rows = [[len(corpus), ours.seconds, peer.seconds, f"{peer.seconds / ours.seconds:.2f}"]]
    write_table("encoder-speed", ["pairs", "seconds", "SimAlign's", "× SimAlign's speed"], rows, "speed.md")


if __name__ == "__main__":
    tables = {table.__name__: table for table in (phrases, encoder)}
    with TemporaryDirectory() as temporary:
        for name in sys.argv[1:] or tables:
            tables[name](Path(temporary))
