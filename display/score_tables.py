"""Scores and their analysis as lines for the terminal."""

from collections.abc import Iterator, Mapping, Sequence

from rulealign.evaluation.analysis import Analysis
from rulealign.evaluation.breakdown import Key, ReasonErrors, TagErrors
from rulealign.evaluation.lattice import Distances
from rulealign.evaluation.resampling import Bootstrap, Comparison
from rulealign.evaluation.scores import Counts, Scores


def report_lines(scores: Scores) -> Iterator[str]:
    yield f"{'':9}{'precision':>10}{'recall':>10}{'F':>10}"
    for name, row in ("sure", scores.sure), ("possible", scores.possible):
        yield f"{name:9}{row.precision:10.2%}{row.recall:10.2%}{row.f1:10.2%}"
    yield f"{'AER':9}{scores.aer:10.2%}"
    yield scores.signature
    if isinstance(scores, Analysis):
        for section in _sections(scores):
            yield ""
            yield from section


def _sections(analysis: Analysis) -> Iterator[list[str]]:
    if analysis.by_pos is not None:
        yield _tag_table(analysis.by_pos, f"{analysis.pos_side} tag")
    if analysis.by_kind is not None:
        kinds = analysis.by_kind.values()
        links, wrong = sum(row.links for row in kinds), sum(row.wrong for row in kinds)
        yield _reason_table("kind", {**analysis.by_kind, "all": ReasonErrors(links, wrong, analysis.precision)})
    if analysis.by_rule is not None:
        yield _reason_table("rule", analysis.by_rule) if analysis.by_rule else ["No rule spoke for any of the links."]
    if analysis.bootstrap:
        yield _interval_table(analysis, analysis.bootstrap)
    if analysis.comparison:
        yield _comparison_lines(analysis.aer, analysis.comparison)
    if analysis.distances:
        yield distance_lines(analysis.distances)


def distance_lines(distances: Distances) -> list[str]:
    rows = [[name.replace("_", " "), f"{value:.2f}"] for name, value in vars(distances).items()]
    return aligned([["distance", "edits a pair"], *rows])


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """Lay out a table, with the first column left-aligned and the others right-aligned."""
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return ["  ".join([name.ljust(first), *map(str.rjust, figures, widths)]) for name, *figures in rows]


def _percent(fraction: float, whole: int) -> str:
    """Format a percentage, or `-` if its denominator `whole` is 0, since 0% would read as all wrong."""
    return f"{fraction:.2%}" if whole else "-"


def _tag_table(tags: Mapping[str, TagErrors], title: str) -> list[str]:
    counts = [(tag, Counts(row.links, row.wrong, row.sure_gold, row.missed)) for tag, row in tags.items()]
    total = Counts(*(sum(row[column] for _, row in counts) for column in range(len(Counts._fields))))
    rows = [[title, "links", "wrong", "sure gold", "missed", "precision", "recall", "AER"]]
    for tag, row in [*counts, ("all", total)]:
        precision, recall = _percent(row.precision, row.links), _percent(row.recall, row.sure_gold)
        rows.append([tag, *map(str, row), precision, recall, f"{row.aer:.2%}"])
    return aligned(rows)


def _reason_table(title: str, reasons: Mapping[Key, ReasonErrors]) -> list[str]:
    rows = [[title, "links", "wrong", "precision"]]
    for key, row in reasons.items():
        rows.append([str(key), str(row.links), str(row.wrong), _percent(row.precision, row.links)])
    return aligned(rows)


def _sampling(result: Bootstrap | Comparison) -> str:
    return f"samples: {result.samples:,}, seed: {result.seed}"


def _interval_table(scores: Scores, bootstrap: Bootstrap) -> list[str]:
    names = "AER", "precision", "recall"
    figures = {name: (getattr(scores, name.lower()), *getattr(bootstrap, name.lower())) for name in names}
    rows = [[name, *(f"{value:.2%}" for value in values)] for name, values in figures.items()]
    return [*aligned([[f"{bootstrap.confidence:.0%} interval", "score", "low", "high"], *rows]), _sampling(bootstrap)]


def _comparison_lines(aer: float, comparison: Comparison) -> list[str]:
    low, high = comparison.interval
    rows = [
        ["AER of the links", f"{aer:.2%}"],
        ["AER of the other links", f"{comparison.other_aer:.2%}"],
        ["difference", f"{comparison.difference:+.2%}"],
        [f"{comparison.confidence:.0%} interval", f"{low:+.2%} to {high:+.2%}"],
        ["p, two-sided", f"{comparison.p_value:.3g}"],
    ]
    return [*aligned(rows), _sampling(comparison)]
