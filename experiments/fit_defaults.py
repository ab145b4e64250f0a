"""Fit the scorer's later passes and induce the general theory, and write both into the package.

    python experiments/fit_defaults.py

It then prints each set's AER, and again with the set's language left out when the weights are fitted. The terms and
the clauses are chosen once, on all languages.
"""

import json
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np
from fit_cases import Case, encoder_cases, plain_cases
from fit_search import Clauses, Rows, mirror, propose_terms, select
from report import write_table
from scipy.sparse import csc_array, vstack

from rulealign.corpora.link_sets import LinkSet, PairLinks
from rulealign.ilp.candidates import commonest_clauses
from rulealign.ilp.engines.joins import JoinProver
from rulealign.ilp.modes import Mode
from rulealign.propagation.rules.facts import tree_facts
from rulealign.propagation.rules.general import THEORY
from rulealign.propagation.rules.language import HEAD, LEXICON, SIDES, UD_TAGS, alignment_bias
from rulealign.propagation.rules.matcher import RuleMatcher, anchors_of
from rulealign.propagation.rules.patterns import Pattern
from rulealign.propagation.rules.rule import Rule, numbered
from rulealign.propagation.rules.rule_file import rule_lines
from rulealign.propagation.weighted.context import QUANTITIES, Context
from rulealign.propagation.weighted.first_pass import DEFAULT_WEIGHTS, features
from rulealign.propagation.weighted.scorer import DEFAULTS, Scorer, look_again, score_cells, scores_of, worth_a_look
from rulealign.propagation.weighted.weighted_rules import WeightedRules
from rulealign.runtime.arrays import Floats, Ints

# The terms in each later pass, and the general clauses, each of which also has a mirror image. More are slower to run
# and to read.
TERMS = {"plain": (26, 36), "encoder": (30, 40)}
CLAUSES = 25
# The most general clauses that each set proposes, for each kind of walk.
ROOTS = 60


class Sample(NamedTuple):
    """Some cells of several cases, with what a pass sees of them. `owners` has each row's language."""

    rows: Rows
    context: Context
    owners: Ints
    clauses: Clauses | None

    def without(self, language: str | None) -> Rows:
        return replace(self.rows, shares=self.rows.shares * (self.owners != language))


def odds_before(case: Case, passes: Sequence[dict[str, float]]) -> Floats:
    """The log odds after the first pass and these later ones."""
    cells, values = features(case.state)
    odds = np.full(len(case.labels), -np.inf)
    odds[cells] = Scorer(DEFAULT_WEIGHTS, 0.5, [{}], {}).first_odds(values)
    for weights in passes:
        found = look_again(case.state, odds, scores := scores_of(odds), worth_a_look(case.state, scores))
        odds[found.cells] += found.context.odds(weights)
    return odds


def root_clauses(cases: Sequence[Case], passes: Sequence[dict[str, float]]) -> list[Pattern]:
    """The learner's most general clauses for the cells that the scores have wrong, by each kind of walk."""
    roots: list[set[Pattern]] = []
    for case in cases:
        grid, scores = case.state.grid, scores_of(odds_before(case, passes))
        wrong = np.flatnonzero((np.abs(case.labels - scores) > 0.4) & (case.shares > 0))
        examples, database = np.stack(grid.words_of(wrong), axis=1), tree_facts(grid, anchors_of(grid, scores), [HEAD])
        named = alignment_bias(database, (True, True), 4, LEXICON)
        steps = [Mode.parse(f"{HEAD}({a}{side}, {b}{side})", True) for side in SIDES for a, b in ("+-", "-+")]
        biases = named, replace(named, body=(named.body[0], *steps))
        found = {Pattern(*one) for bias in biases for one in commonest_clauses(database, bias, examples, ROOTS)}
        roots.append(found | set(map(mirror, found)))
    # A general clause must be wanted in two languages at least.
    languages = {
        root: {x.gold.language for x, some in zip(cases, roots, strict=True) if root in some} for root in chain(*roots)
    }
    return sorted(root for root, wanted in languages.items() if len(wanted) > 1)


def sample(cases: Sequence[Case], passes: Sequence[dict[str, float]], roots: list[Pattern] | None = None) -> Sample:
    """Most cells are plainly right. A few of those stand for them all."""
    random, parts, reaches = np.random.default_rng(0), [], []
    names = tuple(name for name in QUANTITIES if any(name in _names(case) for case in cases))
    for case in cases:
        grid, odds = case.state.grid, odds_before(case, passes)
        chosen = worth_a_look(case.state, scores := scores_of(odds))
        kept = (0.03 + 2.5 * np.abs(case.labels - scores) * (scores > 0.03) + (case.labels > scores + 0.3)).clip(max=1)
        if roots:
            reach = RuleMatcher(roots, JoinProver).reach(grid, scores)
            kept[~chosen] = np.where(case.labels[~chosen] > 0, 1, 0.01)
            chosen[reach.cells] = True
        kept = (kept * (case.shares * 2).clip(0, 1) ** 0.4 * 1.5).clip(max=1)
        cells, context, _ = look_again(case.state, odds, scores, chosen & (random.random(len(odds)) < kept))
        values = np.zeros((len(names), 2, len(cells)), dtype=np.float32)
        values[[names.index(name) for name in context.names]] = context.values
        tags = grid.tags.mapped(lambda tag: UD_TAGS.index(tag.lower() if tag.lower() in UD_TAGS else "x"))
        rows = (
            case.labels[cells],
            case.shares[cells] / kept[cells],
            odds[cells],
            np.full(len(cells), case.gold.language),
        )
        parts.append((*rows, values, tags[np.array(grid.words_of(cells))]))
        if roots:
            reaches.append(csc_array((reach.values, reach[:2]), shape=(len(odds), len(roots))).tocsr()[cells])
    labels, shares, odds, owners, values, tags = (np.concatenate(part, axis=-1) for part in zip(*parts, strict=True))
    values = np.ascontiguousarray(values)
    clauses = Clauses(roots, vstack(reaches).tocsc(), tags, values[names.index("free")]) if roots else None
    return Sample(Rows(labels, shares, odds), Context(values, names), owners, clauses)


def _names(case: Case) -> set[str]:
    return {*QUANTITIES[: QUANTITIES.index("encoder")], *case.state.measures}


def column(found: Sample, candidate: str | Pattern) -> Floats:
    return found.context.term(candidate) if isinstance(candidate, str) else found.clauses.column(candidate)


def choose_terms(found: Sample, most: int, fixed: Sequence = ()) -> list[str]:
    propose, start = partial(propose_terms, found.context), [*fixed, "one", "odds"]
    # Few of the cases have a dictionary, so its terms would lose to those that help everywhere.
    start += ["dictionary", "dictionary*mismatch"] * ("dictionary" in found.context.names)
    return select(found.rows, partial(column, found), propose, start, len(fixed) + most, len(start))[len(fixed) :]


def choose_clauses(found: Sample, terms: list[str]) -> list[Pattern]:
    def propose(_: object, errors: Floats, curvature: Floats) -> list[Pattern]:
        return found.clauses.propose(found.rows, errors, curvature)

    return select(found.rows, partial(column, found), propose, terms, len(terms) + CLAUSES, len(terms))[len(terms) :]


def weigh(found: Sample, terms: Sequence[str], left_out: str | None) -> dict[str, float]:
    weights = found.without(left_out).fit(np.float32([column(found, term) for term in terms]))
    return dict(zip(terms, weights.round(3).tolist(), strict=True))


class Choice(NamedTuple):
    """The terms of a set of weights, each with the sample that they were chosen on."""

    passes: list[tuple[Sample, list[str]]]
    parsed: tuple[Sample, list[str]]


def choose(cases: list[Case], sizes: Sequence[int], clauses: list[Pattern] | None) -> tuple[Choice, list[Pattern]]:
    """The general clauses are induced too, unless they are given."""
    passes, weights = [], []
    for size in sizes[:-1]:
        passes.append((found := sample(cases, weights), choose_terms(found, size)))
        weights.append(weigh(*passes[-1], None))
    unparsed, parsed = ([case for case in cases if case.parsed == wanted] for wanted in (False, True))
    passes.append((found := sample(unparsed, weights), choose_terms(found, sizes[-1])))
    roots = sorted({Pattern(*x[:2]) for one in clauses for x in (one, mirror(one))}) if clauses else None
    found = sample(parsed, weights, roots or root_clauses(parsed, weights))
    clauses = clauses or choose_clauses(found, choose_terms(found, 8))
    terms = choose_terms(found, sizes[-1] * 2 // 3, clauses)
    return Choice(passes, (found, terms)), clauses


def fit(choices: dict[str, Choice], clauses: list[Pattern], left_out: str | None = None) -> tuple[dict, list[Rule]]:
    """The clauses have one weight for models with an encoder and without, so the two are fitted together."""
    samples, terms = zip(*(choice.parsed for choice in choices.values()), strict=True)
    shared = np.concatenate([[column(found, clause) for clause in clauses] for found in samples], axis=1)
    own = [
        np.concatenate([column(x, term) if x is found else np.zeros(len(x.owners)) for x in samples])
        for found, names in zip(samples, terms, strict=True)
        for term in names
    ]
    rows = Rows(*map(np.concatenate, zip(*(vars(found.without(left_out)).values() for found in samples), strict=True)))
    weights = iter(rows.fit(np.concatenate([shared, np.float32(own)])).round(3).tolist())
    rules = []
    for clause, values, weight in zip(clauses, shared, weights, strict=False):
        reached = (rows.shares * values)[: len(samples[0].owners)]
        figures = round(float(reached @ samples[0].rows.labels / reached.sum()), 2), round(float(reached.sum()))
        for one in dict.fromkeys((clause, mirror(clause))):
            rule = Rule(0, one.clause(), *figures, weight=round(weight, 2), general=True)
            rules.append(replace(rule, example=rule.gloss))
    scorers = {
        name: {
            "passes": [weigh(*one, left_out) for one in choice.passes],
            "parsed": dict(zip(choice.parsed[1], weights, strict=False)),
        }
        for name, choice in choices.items()
    }
    return scorers, list(numbered(rules))


def case_aer(case: Case, passes: dict, rules: list[Rule]) -> float:
    state = replace(case.state, rules=WeightedRules(rules * case.parsed, (True, True), JoinProver))
    odds, grid, links = score_cells(state, Scorer(DEFAULT_WEIGHTS, 0.5, **passes)).odds, state.grid, {}
    sources, targets = grid.words_of(np.flatnonzero(odds >= 0))
    for pair, s, t in zip(grid.pair_of[sources].tolist(), *grid.token[[sources, targets]].tolist(), strict=True):
        links.setdefault(pair, PairLinks()).add((s, t), True)
    return case.gold.aer(LinkSet("fit", links))


def write(scorers: dict, rules: list[Rule]) -> None:
    DEFAULTS.write_text(json.dumps(scorers, indent=1) + "\n", encoding="utf-8")
    note = [
        "% The general theory, induced from gold links of English with French, Chinese and Japanese. To rebuild it,",
        "% run python experiments/fit_defaults.py. Each rule is followed by its mirror image, unless it is its own.",
    ]
    first, *rest = rule_lines(rules)
    THEORY.write_text("\n".join([first, *note, *rest, ""]), encoding="utf-8")


def main(cases: dict[str, list[Case]]) -> None:
    choices, clauses = {}, None
    for name, some in cases.items():
        choices[name], clauses = choose(some, TERMS[name], clauses)
    write(*(fitted := fit(choices, clauses)))
    rows = []
    for language in dict.fromkeys(case.gold.language for case in chain(*cases.values())):
        fits = fitted, fit(choices, clauses, language)
        for name, some in cases.items():
            for case in (case for case in some if case.gold.language == language and case.labels.any()):
                evidence = ", ".join(source.name for source in case.state.added)
                rows.append([case.gold.name, evidence, *(case_aer(case, x[name], rules) for x, rules in fits)])
    write_table("defaults", ["the pairs fitted to", "evidence", "AER", "with its language left out"], rows)


if __name__ == "__main__":
    main({"plain": list(plain_cases()), "encoder": list(encoder_cases())})
