"""Say why one pair's words were linked, or were not."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from rulealign.aligning import align
from rulealign.corpora.alignment import Alignment, Cell
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.grid import Grid
from rulealign.explanation import Explanation
from rulealign.ilp.joins import JoinProver
from rulealign.learning import learn
from rulealign.lexical.seeds.jaccard import JaccardLexicon
from rulealign.linking import word_links
from rulealign.models.corpus_notes import is_alignable
from rulealign.models.model import Model
from rulealign.parsing.corpus import no_such_pair
from rulealign.propagation.decisions import Decision, PairExplanation, by_cell
from rulealign.propagation.paper.explanation import explain_paper
from rulealign.propagation.rules.rule_set import RuleSet
from rulealign.propagation.weighted.explanation import explain_weighted
from rulealign.propagation.weighted.posteriors import compute_posteriors
from rulealign.propagation.weighted.weighted_rules import WeightedRules
from rulealign.runtime.errors import RulealignError
from rulealign.runtime.limits import MAX_WORDS
from rulealign.runtime.notes import count


def explain(
    bitext: Bitext,
    model: Model | None = None,
    *,
    pair: int = 1,
    links: Iterable[Cell] = (),
    rules: bool = True,
    threshold: float | None = None,
) -> Explanation:
    """Explain the pair with this number, from 1: all of it, or these `links` between tokens, made or not."""
    if pair not in bitext.numbers:
        raise no_such_pair(pair, bitext.numbers)
    chosen, asked = bitext.select([bitext.numbers.index(pair)]), list(links)
    _check(chosen, asked)
    model = model or learn(bitext, max_rules=None if rules else 0)
    model = model if rules else replace(model, rules=RuleSet())
    (alignment,) = align(chosen, model, threshold=threshold)
    threshold = model.threshold if threshold is None else threshold
    explained = _hear(Grid(model.prepare(chosen)), model, threshold)
    made = [words for link in alignment.links for words in link.words]
    cells = _asked(alignment, explained, asked) if asked else made + _near_misses(alignment, explained)
    decisions = [_as_tokens(explained.decision(words), words in made) for words in dict.fromkeys(cells)]
    linked, not_linked = (tuple(v for v in decisions if v.linked == wanted) for wanted in (True, False))
    return Explanation(alignment, threshold, linked, not_linked, bool(asked))


def _check(chosen: Bitext, asked: list[Cell]) -> None:
    ((source, target),), (number,) = chosen, chosen.numbers
    if not is_alignable(source, target):
        fault = f"a side of over {MAX_WORDS:,} words" if source.words and target.words else "an empty side"
        raise RulealignError(f"pair {number} has {fault}, and so no links. Give --pair another number.")
    for s, t in asked:
        if not (0 <= s < len(source.tokens) and 0 <= t < len(target.tokens)):
            sizes = f"{count(len(source.tokens), 'source token')} and {count(len(target.tokens), 'target token')}"
            raise RulealignError(f"link {s}-{t} is out of range: pair {number} has {sizes}. Count them from 0.")


def _hear(grid: Grid, model: Model, threshold: float) -> PairExplanation:
    lexicon = model.lexicon
    if isinstance(lexicon, JaccardLexicon):
        made = by_cell(grid, word_links(grid, model, None, JoinProver)[0])
        return explain_paper(grid, lexicon, model.rules, threshold, made)
    made, encoded = by_cell(grid, word_links(grid, model, threshold, JoinProver)[0]), model.encoded(grid.bitext)
    return explain_weighted(
        lambda rules: compute_posteriors(grid, lexicon, encoded, WeightedRules(rules, model.trees, JoinProver)),
        *(model.rules, model.scorer, threshold, made),
    )


def _as_tokens(decision: Decision, made: bool) -> Decision:
    """A link between words that gave no link between their tokens is none."""
    if decision.linked and not made:
        return decision._replace(linked=False, kind=None, why_not=("punctuation left on a word links nothing",))
    return decision


def _asked(alignment: Alignment, explained: PairExplanation, asked: list[Cell]) -> list[Cell]:
    """Of the words within each two tokens, those that were linked, or else those that came nearest."""
    made = {(link.source, link.target): link.words for link in alignment.links}
    cells: list[Cell] = []
    for s, t in asked:
        within = np.argwhere(np.outer(np.equal(alignment.source.token_of, s), np.equal(alignment.target.token_of, t)))
        cells += made.get((s, t)) or [
            max(((row, column) for row, column in within.tolist()), key=explained.nearness.__getitem__)
        ]
    return cells


def _near_misses(alignment: Alignment, explained: PairExplanation) -> list[Cell]:
    """The best candidate of each word whose token has no link, and the links that rules undid."""
    sources, targets = ({link[side] for link in alignment.links} for side in (0, 1))
    rows, columns = explained.nearness.argmax(axis=1).tolist(), explained.nearness.argmax(axis=0).tolist()
    cells = {(s, rows[s]) for s, token in enumerate(alignment.source.token_of) if token not in sources}
    cells |= {(columns[t], t) for t, token in enumerate(alignment.target.token_of) if token not in targets}
    return sorted(cell for cell in {*cells, *explained.undone} if explained.nearness[cell] > -np.inf)
