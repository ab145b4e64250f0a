"""AER on near and distant languages with each kind of evidence, and SimAlign's on the same encoder.

Name tables to run only those: distant, articles, simalign, encoders.
"""

import sys
from collections.abc import Sequence
from functools import cache
from statistics import mean

from gold_sets import DIVERGENCES, ENCODER, GoldSet, divergence_set, hlt_set, text_set, xlwa_set
from public_data import EVEN, XLWA, data_folder
from report import write_table

import rulealign
from rulealign import Alignment
from rulealign.corpora.link_sets import LinkSet, PairLinks

# Encoding is slow, so most sets are cut to their first pairs for it. SimAlign gets fewer still of Japanese.
ENCODED_PAIRS, SIMALIGN_PAIRS = 400, 200
# Figures that this script does not measure: eflomal's at its best setting, and those of two aligners' papers.
EFLOMAL = {"PUD fr": 18.7, "PUD zh": 34.7, "PUD ja": 53.7, "ja-en": 59.2, "en-cs": 15.0, "en-sv": 24.6}
PUBLISHED = {"HLT +1000": "4.1, 2.8", "ja-en": "37.4, 36.8"}
XLM_R = "FacebookAI/xlm-roberta-base"
ARTICLES, MARKERS = {"a", "an", "the"}, {"ADP", "PART", "AUX"}


def aligned(gold: GoldSet, **settings: object) -> list[Alignment]:
    return rulealign.align(gold.scored, rulealign.learn(gold.corpus, examples=False, **settings))


def figure(gold: GoldSet, **settings: object) -> str:
    links = aligned(gold, **settings)
    return f"{gold.aer(links):.1f}" + (f" ({gold.aer(links, EVEN):.1f})" if gold.name.startswith("HLT") else "")


def xlwa_sets() -> list[GoldSet]:
    return [xlwa_set(language) for language in XLWA]


def distant_table() -> None:
    treebanks, rows = [divergence_set(language) for language in DIVERGENCES], []
    japanese, czech, swedish = map(text_set, ("ja-en", "en-cs", "en-sv"))

    def add(evidence: str, name: str, ours: object, no_rules: str = "") -> None:
        peers = ("", PUBLISHED.get(name, "")) if "encoder" in evidence else (EFLOMAL.get(name, ""), "")
        rows.append([evidence, name, ours, no_rules, *peers])

    def add_xlwa(evidence: str, name: str, sets: Sequence[GoldSet], **settings: object) -> None:
        add(evidence, name, mean(gold.aer(aligned(gold, **settings)) for gold in sets))

    for gold in *map(hlt_set, (0, 1000, 25000)), *treebanks:
        add("trees", gold.name, figure(gold), figure(gold, max_rules=0))
    for gold in hlt_set(1000), *treebanks:
        add("trees, encoder", gold.name, figure(gold, encoder=ENCODER), figure(gold, encoder=ENCODER, max_rules=0))
    for gold in japanese, czech.first(ENCODED_PAIRS), swedish.first(ENCODED_PAIRS):
        add("encoder", gold.name, figure(gold, encoder=ENCODER))
    add_xlwa("encoder", f"XL-WA {ENCODED_PAIRS}, mean", [x.first(ENCODED_PAIRS) for x in xlwa_sets()], encoder=ENCODER)
    for gold in japanese, czech, swedish, czech.first(ENCODED_PAIRS):
        add("text alone", gold.name, figure(gold))
    add_xlwa("text alone", "XL-WA, mean", xlwa_sets())
    for gold, language in (xlwa_set("hu"), "hu"), (czech.first(ENCODED_PAIRS), "cs"):
        add("dictionary", gold.name, figure(gold, dictionary=data_folder() / "dictionaries" / f"en-{language}.tsv.gz"))
    header = ["evidence", "set", "**rulealign**", "`--no-rules`", "eflomal (quoted)", "published (quoted)"]
    write_table("distant", header, rows)


def article_share(gold: GoldSet, **settings: object) -> float:
    """The percentage of English articles that are linked to an adposition, a particle or an auxiliary."""
    linked = []
    for pair in aligned(gold, **settings):
        marked = {s for link in pair.links for s, t in link.words if pair.target.tags[t] in MARKERS}
        words = enumerate(zip(pair.source.words, pair.source.tags, strict=True))
        linked += [s in marked for s, (word, tag) in words if tag == "DET" and word.lower() in ARTICLES]
    return 100 * mean(linked)


def articles_table() -> None:
    sets = divergence_set("ja"), divergence_set("zh")
    write_table(
        "articles", ["English articles", "Japanese", "Chinese"], [["linked to one, in %", *map(article_share, sets)]]
    )


@cache
def _simalign() -> object:
    from simalign import SentenceAligner

    return SentenceAligner(ENCODER, token_type="bpe", matching_methods="ai")


def simalign_aers(gold: GoldSet) -> list[float]:
    """Those of its argmax and its itermax, with its default subwords and layer."""
    found = [_simalign().get_word_aligns(list(source.tokens), list(target.tokens)) for source, target in gold.scored]
    runs = ([PairLinks(set(x[method]), dict.fromkeys(x[method])) for x in found] for method in ("inter", "itermax"))
    return [gold.aer(LinkSet("SimAlign", dict(enumerate(pairs)))) for pairs in runs]


def simalign_table() -> None:
    """We learn from the scored pairs alone, so that both aligners see the same text."""
    sets = [text_set("ja-en").first(SIMALIGN_PAIRS), *(gold.first(len(gold.gold)) for gold in xlwa_sets())]
    rows = [[gold.name, figure(gold, encoder=ENCODER), *simalign_aers(gold)] for gold in sets]
    write_table("simalign", ["set", "**rulealign** `--encoder`", "SimAlign, argmax", "SimAlign, itermax"], rows)


def encoders_table() -> None:
    sets = [xlwa_set("ru").first(pairs) for pairs in (90, 10)]
    rows = [[gold.name, *(figure(gold, encoder=encoder) for encoder in (None, ENCODER, XLM_R))] for gold in sets]
    write_table("encoders", ["set", "no encoder", "multilingual BERT", "XLM-R"], rows)


if __name__ == "__main__":
    tables = {
        "distant": distant_table,
        "articles": articles_table,
        "simalign": simalign_table,
        "encoders": encoders_table,
    }
    for name in sys.argv[1:] or tables:
        tables[name]()
