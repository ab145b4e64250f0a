"""The paper's method: seeds from cognates and co-occurrence, and rules that spread one-to-one links from them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np

from rulealign.corpora.alignment import Reason, WordLink
from rulealign.corpora.grid import Grid
from rulealign.corpora.sampling import spread_sample
from rulealign.ilp.engines.joins import JoinProver
from rulealign.ilp.engines.table import Engine
from rulealign.lexical.seeds.anymalign import Sampling, anymalign_lexicon
from rulealign.lexical.seeds.jaccard import JaccardLexicon, folded_lemmas
from rulealign.lexical.seeds.selection import find_seeds
from rulealign.lexical.vocabulary import Arrays
from rulealign.propagation.decisions import PairExplanation, by_cell
from rulealign.propagation.method import Manifest, Method, ScoredGrid, Task
from rulealign.propagation.paper.explanation import explain_paper
from rulealign.propagation.paper.fixed_point import propagate
from rulealign.propagation.paper.seed_task import learn_rules, seed_task
from rulealign.propagation.paper.settings import PaperSettings
from rulealign.propagation.rules.rule import Rule
from rulealign.runtime.arrays import Floats, Ints

# Rules are learned from about this many cells (3,000 pairs of Hansard). More cost time and add little.
RULE_CELLS = 1_500_000


@dataclass(frozen=True)
class _Propagated(ScoredGrid):
    grid: Grid
    lexicon: JaccardLexicon
    made: list[WordLink]

    def links(self, threshold: float) -> list[WordLink]:
        return [link for link in self.made if link[2] >= threshold]

    def cell_scores(self) -> Floats:
        return self.lexicon.scores(folded_lemmas(self.grid), *self.grid.words_of(np.arange(self.grid.cell_count)))

    def pair_scores(self) -> Floats:
        """The share of each pair's content words that have a link."""
        grid = self.grid
        linked = np.bincount(grid.pair_of[[link[0] for link in self.made]], minlength=len(grid.bitext))
        return np.asarray(2 * linked / np.maximum(np.bincount(grid.pair_of, grid.content), 1))


@dataclass(frozen=True, eq=False)
class PaperMethod(Method):
    settings_type = PaperSettings

    settings: PaperSettings
    lexicon: JaccardLexicon

    @classmethod
    def learn(cls, task: Task, settings: PaperSettings) -> tuple[Self, Manifest]:
        bitext = task.corpus.select(task.usable)
        if settings.seeds == "anymalign":
            lexicon = anymalign_lexicon(Grid(bitext), Sampling(settings.samples, settings.seconds, settings.seed))
        else:
            lexicon = JaccardLexicon.learn(Grid(bitext))
        rules: tuple[Rule, ...] = ()
        most = settings.max_rules if any(bitext.has_trees) else 0
        if task.own or most != 0:
            seeds = seed_task(Grid(spread_sample(bitext, RULE_CELLS)), lexicon, settings)
            rules = learn_rules(seeds, task.engine, most, task.own)
        return cls(settings, rules, bitext.has_trees, lexicon), {}

    def score(self, grid: Grid, engine: Engine) -> ScoredGrid:
        links = propagate(grid, find_seeds(grid, self.lexicon), self.rules, engine)
        named = [(*link[:3], Reason(self.settings.seeds)) if link[3].kind == "jaccard" else link for link in links]
        return _Propagated(grid, self.lexicon, named)

    def explain(self, grid: Grid, threshold: float) -> PairExplanation:
        made = by_cell(grid, self.score(grid, JoinProver).links(0))
        return explain_paper(grid, self.lexicon, self.rules, threshold, made)

    def anchors(self, grid: Grid) -> Ints:
        return find_seeds(grid, self.lexicon).words

    def translations(self) -> Iterator[tuple[str, str]]:
        return self.lexicon.translations()

    def save(self) -> tuple[Manifest, Arrays]:
        return {}, self.lexicon.to_arrays()

    @classmethod
    def load(cls, settings: PaperSettings, rules: tuple[Rule, ...], manifest: Manifest, arrays: Arrays) -> Self:
        return cls(settings, rules, tuple(manifest["learned_from"]["trees"]), JaccardLexicon.from_arrays(arrays))
