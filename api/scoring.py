"""Score links against a gold standard."""

import os
from collections.abc import Iterable
from dataclasses import replace
from numbers import Integral
from typing import overload

from rulealign.corpora.alignment import Alignment
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.links.checks import READINGS, check_fit, late_start, lengths_of
from rulealign.corpora.formats.links.reading import Counting, read_links
from rulealign.corpora.link_sets import LinkSet, PairLinks
from rulealign.evaluation.analysis import Analysis
from rulealign.evaluation.breakdown import by_kind, by_rule, by_tag
from rulealign.evaluation.lattice import Distances
from rulealign.evaluation.resampling import DEFAULT_SAMPLES, MAX_SAMPLES, bootstrap_scores, compare_outputs
from rulealign.evaluation.scores import Judged, Scores, between_content_words, score
from rulealign.runtime.errors import FileError, RulealignError
from rulealign.runtime.notes import count, log
from rulealign.runtime.version import __version__
from rulealign.runtime.writing import FilePath

# Gold is taken to be misread if another reading lowers AER by this much. Few links can do so by chance.
_MISREAD_GAIN = 0.1
_MISREAD_LINKS = 20
# With fewer pairs or samples than these, percentile intervals come out too narrow, and a note says so.
_FEW_PAIRS = 20
_FEW_SAMPLES = 100

_BREAKDOWNS = ("pos", "rule")
_GET_TAGS = "Give --corpus as CoNLL-U, or with --langs."


@overload
def evaluate(
    links: FilePath | Iterable[Alignment],
    gold: FilePath,
    *,
    corpus: Bitext | None = None,
    content_words: bool = False,
    head: bool = False,
    gold_from_one: bool = False,
    gold_from_zero: bool = False,
    gold_swapped: bool = False,
    gold_first: int | None = None,
) -> Scores: ...


@overload
def evaluate(
    links: FilePath | Iterable[Alignment],
    gold: FilePath,
    *,
    corpus: Bitext | None = None,
    content_words: bool = False,
    head: bool = False,
    gold_from_one: bool = False,
    gold_from_zero: bool = False,
    gold_swapped: bool = False,
    gold_first: int | None = None,
    by: str | Iterable[str] | None = None,
    bootstrap: int | None = None,
    compare: FilePath | Iterable[Alignment] | None = None,
    seed: int = 0,
    distances: bool = False,
) -> Analysis: ...


def evaluate(
    links: FilePath | Iterable[Alignment],
    gold: FilePath,
    *,
    corpus: Bitext | None = None,
    content_words: bool = False,
    head: bool = False,
    gold_from_one: bool = False,
    gold_from_zero: bool = False,
    gold_swapped: bool = False,
    gold_first: int | None = None,
    by: str | Iterable[str] | None = None,
    bootstrap: int | None = None,
    compare: FilePath | Iterable[Alignment] | None = None,
    seed: int = 0,
    distances: bool = False,
) -> Scores:
    """Score a file of links, or what `align` returned. The arguments are the flags of `rulealign evaluate`.

    With `by`, `bootstrap`, `compare` or `distances`, the scores also have `by_pos`, `pos_side`, `by_kind`, `by_rule`,
    `bootstrap`, `comparison` and `distances`, each None unless it was asked for.
    """
    breakdowns = [by] if isinstance(by, str) else list(by or ())
    _check_analysis(breakdowns, bootstrap, seed)
    if sum(isinstance(name, str | os.PathLike) and str(name) == "-" for name in (links, gold, compare)) > 1:
        raise RulealignError("standard input can be read only once. Give the other links as a file.")
    if not isinstance(links, str | os.PathLike):
        links = list(links)
        if corpus is None:
            sources, targets = tuple(p.source for p in links), tuple(p.target for p in links)
            corpus = Bitext(sources, targets, numbers=tuple(p.number for p in links))
    made = _link_set(links, "the links", corpus, reasons="rule" in breakdowns)
    counting = Counting(gold_from_one, gold_from_zero, gold_swapped, gold_first)
    wanted = read_links(gold, corpus, counting, length=made.length if 0 in made.pairs else None)
    made, wanted = made.trimmed(wanted.length), wanted.trimmed(made.length)
    indices = _scored_indices(wanted, head, made)
    _check_reading(made, wanted, indices)
    blank = sum(bool(ours.lines) and not theirs.lines for ours, theirs in _paired(made, wanted, indices))
    if blank > len(indices) / 5:
        log.warning(
            f"{wanted.name} has no links for {count(blank, 'pair')}, so all of yours there count as wrong. "
            "To score only some pairs, give naacl gold and --head."
        )
    if _marks_possible(made) and not _marks_possible(wanted):
        log.warning(f"{made.name} marks possible links and {wanted.name} does not. Check that the gold comes second.")
    if content_words and not all(_tagged_sides(corpus)):
        raise RulealignError(f"--content-words needs parts of speech on both sides. {_GET_TAGS}")
    content_of = corpus if content_words else None
    judged = _paired(made, wanted, indices, content_of)
    protocol = f"words:{'content' if content_words else 'all'}|null:dropped|head:{'yes' if head else 'no'}"
    scores = score(judged, f"rulealign:{__version__}|{protocol}|pairs:{len(indices)}")
    if by is None and bootstrap is None and compare is None and not distances:
        return scores

    analysis = Analysis(**vars(scores))
    samples, seed = int(bootstrap or DEFAULT_SAMPLES), int(seed)
    if distances:
        analysis = replace(analysis, distances=Distances.mean([(a.possible, b.possible) for a, b in judged]))
    if "pos" in breakdowns:
        analysis = _with_tags(analysis, made, judged, corpus, indices)
    if "rule" in breakdowns:
        analysis = replace(analysis, by_kind=by_kind(judged), by_rule=by_rule(judged))
    if compare is not None:
        other = _link_set(compare, "the other links", corpus).trimmed(wanted.length)
        shared = _scored_indices(wanted, head, made, other)
        ours, theirs = (_paired(output, wanted, shared, content_of) for output in (made, other))
        analysis = replace(analysis, comparison=compare_outputs(ours, theirs, samples, seed))
    if bootstrap is not None:
        analysis = replace(analysis, bootstrap=bootstrap_scores(judged, samples, seed))
    if (analysis.bootstrap or analysis.comparison) and (len(indices) < _FEW_PAIRS or samples < _FEW_SAMPLES):
        given = f"{count(len(indices), 'pair')} and {count(samples, 'sample')}"
        log.warning(f"an interval from {given} is rough. Use {_FEW_PAIRS} pairs and {_FEW_SAMPLES} samples at least.")
    return analysis


def _check_analysis(breakdowns: list[str], bootstrap: object, seed: object) -> None:
    for name in breakdowns:
        if name not in _BREAKDOWNS:
            raise RulealignError(f"unknown breakdown {name!r}. Give --by {' or --by '.join(_BREAKDOWNS)}, or both.")
    if bootstrap is not None and not 1 <= _whole(bootstrap) <= MAX_SAMPLES:
        raise RulealignError(f"--bootstrap is {bootstrap!r}. Give a number of samples from 1 to {MAX_SAMPLES:,}.")
    if _whole(seed) < 0:
        raise RulealignError(f"--seed is {seed!r}. Give a whole number, 0 or more.")


def _whole(number: object) -> int:
    """-1 for what is not a whole number. `bootstrap=True` is a slip, not a wish for one sample."""
    return int(number) if isinstance(number, Integral) and not isinstance(number, bool) else -1


def _link_set(
    links: FilePath | Iterable[Alignment], name: str, corpus: Bitext | None, reasons: bool = False
) -> LinkSet:
    if isinstance(links, str | os.PathLike):
        return read_links(links, corpus, reasons=reasons)
    return LinkSet.of(links, name, reasons)


def _scored_indices(wanted: LinkSet, head: bool, *outputs: LinkSet) -> list[int]:
    for made in outputs:
        _check_lengths(made, wanted, head)
    return sorted(wanted.pairs if head else set(wanted.pairs).union(*(made.pairs for made in outputs)))


def _tagged_sides(corpus: Bitext | None) -> list[bool]:
    sides = ((), ()) if corpus is None else (corpus.source, corpus.target)
    return [any(sentence.tagged for sentence in side) for side in sides]


def _with_tags(
    analysis: Analysis, made: LinkSet, judged: list[Judged], corpus: Bitext | None, indices: list[int]
) -> Analysis:
    tagged = _tagged_sides(corpus)
    if corpus is None or not any(tagged):
        raise RulealignError(f"--by pos needs parts of speech. {_GET_TAGS}")
    # A file was checked as it was read, but alignments may have been made for another corpus.
    scored = {index: links for index, (links, _) in zip(indices, judged, strict=True)}
    check_fit(LinkSet(made.name, scored), lengths_of(corpus))
    side = tagged.index(True)
    sentences = [pair[side] for pair in corpus.select(indices)]
    return replace(analysis, pos_side=("source", "target")[side], by_pos=by_tag(judged, sentences, side))


def _paired(made: LinkSet, wanted: LinkSet, indices: list[int], content_of: Bitext | None = None) -> list[Judged]:
    """With `content_of`, only the links between that corpus's content words."""
    pairs = [(made.pairs.get(i, PairLinks()), wanted.pairs.get(i, PairLinks())) for i in indices]
    if content_of is None:
        return pairs
    return [
        (between_content_words(ours, *sentences), between_content_words(theirs, *sentences))
        for (ours, theirs), sentences in zip(pairs, content_of.select(indices), strict=True)
    ]


def _marks_possible(links: LinkSet) -> bool:
    return any(len(pair.sure) < len(pair.lines) for pair in links.pairs.values())


def _check_lengths(made: LinkSet, wanted: LinkSet, head: bool) -> None:
    if not wanted.length:
        raise FileError(wanted.name, "is empty. Give a file of gold links.")
    if made.length < wanted.length or (made.length > wanted.length and not head):
        remedy = (
            "Pass --head to score only the pairs that the gold covers."
            if made.length > wanted.length
            else "Align every pair that the gold covers. If the gold's first pair is not 1, pass --gold-first."
        )
        cause = f"has {count(made.length, 'pair')}, but the gold {wanted.name} has {wanted.length:,}."
        raise FileError(made.name, f"{cause} {remedy}")


def _check_reading(made: LinkSet, wanted: LinkSet, indices: list[int]) -> None:
    if min(sum(len(pair.lines) for pair in links.pairs.values()) for links in (made, wanted)) < _MISREAD_LINKS:
        return
    as_read = score(_paired(made, wanted, indices)).aer
    errors = [score(_paired(made, wanted.moved(move), indices)).aer for *_, move in READINGS]
    if min(errors) < as_read - _MISREAD_GAIN:
        seeming, remedy, _ = READINGS[errors.index(min(errors))]
        raise FileError(wanted.name, f"seems {seeming}: read so, it fits {made.name} far better. {remedy}")
    early = wanted.from_first_pair()
    in_place, at_start = (score(_paired(made, gold, list(gold.pairs))).aer for gold in (wanted, early))
    if at_start < in_place - 3 * _MISREAD_GAIN:
        raise FileError(wanted.name, f"fits {made.name} far better from its start, and so seems {late_start(wanted)}")
