"""Say why one pair's words were linked, or were not."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from rulealign.aligning import align
from rulealign.corpora.alignment import Alignment, Cell
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.errors import RulealignError
from rulealign.corpora.grid import Grid
from rulealign.corpora.limits import MAX_WORDS
from rulealign.corpora.notes import count
from rulealign.explanation import Explanation
from rulealign.ilp.joins import JoinProver
from rulealign.learning import learn
from rulealign.linking import word_links
from rulealign.model import Model
from rulealign.pairs import is_alignable
from rulealign.propagation.paper_hearing import paper_hearing
from rulealign.propagation.verdicts import Hearing, Verdict, by_cell
from rulealign.propagation.votes import Voters
from rulealign.propagation.weighted import believe
from rulealign.propagation.weighted_hearing import weighted_hearing
from rulealign.reading import no_such_pair
from rulealign.rule_set import RuleSet
from rulealign.seeding.jaccard import JaccardLexicon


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
    hearing = _hear(Grid(model.prepare(chosen)), model, threshold)
    made = [words for link in alignment.links for words in link.words]
    cells = _asked(alignment, hearing, asked) if asked else made + _near_misses(alignment, hearing)
    verdicts = [_as_tokens(hearing.verdict(words), words in made) for words in dict.fromkeys(cells)]
    linked, not_linked = (tuple(v for v in verdicts if v.linked == wanted) for wanted in (True, False))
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


def _hear(grid: Grid, model: Model, threshold: float) -> Hearing:
    lexicon = model.lexicon
    if isinstance(lexicon, JaccardLexicon):
        made = by_cell(grid, word_links(grid, model, None, JoinProver)[0])
        return paper_hearing(grid, lexicon, model.rules, threshold, made)
    made, encoded = by_cell(grid, word_links(grid, model, threshold, JoinProver)[0]), model.encoded(grid.bitext)
    return weighted_hearing(
        lambda rules: believe(grid, lexicon, encoded, Voters(rules, model.trees, JoinProver)),
        *(model.rules, model.scorer, threshold, made),
    )


def _as_tokens(verdict: Verdict, made: bool) -> Verdict:
    """A link between words that gave no link between their tokens is none."""
    if verdict.linked and not made:
        return verdict._replace(linked=False, kind=None, why_not=("punctuation left on a word links nothing",))
    return verdict


def _asked(alignment: Alignment, hearing: Hearing, asked: list[Cell]) -> list[Cell]:
    """Of the words within each two tokens, those that were linked, or else those that came nearest."""
    made = {(link.source, link.target): link.words for link in alignment.links}
    cells: list[Cell] = []
    for s, t in asked:
        within = np.argwhere(np.outer(np.equal(alignment.source.token_of, s), np.equal(alignment.target.token_of, t)))
        cells += made.get((s, t)) or [
            max(((row, column) for row, column in within.tolist()), key=hearing.nearness.__getitem__)
        ]
    return cells


def _near_misses(alignment: Alignment, hearing: Hearing) -> list[Cell]:
    """The best candidate of each word whose token has no link, and the links that rules undid."""
    sources, targets = ({link[side] for link in alignment.links} for side in (0, 1))
    rows, columns = hearing.nearness.argmax(axis=1).tolist(), hearing.nearness.argmax(axis=0).tolist()
    cells = {(s, rows[s]) for s, token in enumerate(alignment.source.token_of) if token not in sources}
    cells |= {(columns[t], t) for t, token in enumerate(alignment.target.token_of) if token not in targets}
    return sorted(cell for cell in {*cells, *hearing.undone} if hearing.nearness[cell] > -np.inf)
