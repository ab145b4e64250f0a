"""The paper's propagation: from the seeds, best rule first, until no rule adds a link."""

from collections.abc import Sequence

import numpy as np

from rulealign.corpora.alignment import Reason, RuleUse, WordLink
from rulealign.corpora.grid import Grid
from rulealign.ilp.engines.table import Engine
from rulealign.lexical.seeds.selection import Seeds, link_best_first
from rulealign.propagation.rules.facts import tree_facts
from rulealign.propagation.rules.language import ANCHOR, FREE
from rulealign.propagation.rules.rule import Rule, predicates_of, prove


def propagate(grid: Grid, seeds: Seeds, rules: Sequence[Rule], engine: Engine) -> list[WordLink]:
    links = [
        (s, t, score, Reason("cognate" if cognate else "jaccard"))
        for (s, t), score, cognate in zip(seeds.words.tolist(), seeds.scores.tolist(), seeds.cognate, strict=True)
    ]
    if not rules:
        return links
    free = grid.content.copy()
    free[seeds.words.ravel()] = False
    ranked = sorted(rules, key=lambda rule: -rule.precision)
    with engine(tree_facts(grid, seeds.words, predicates_of(rules))) as prover:
        while True:
            made = len(links)
            for rule in ranked:
                proofs = prove(prover, rule.clause)
                proofs = proofs[free[proofs[:, 0]] & free[proofs[:, 1]]]
                proofs = proofs[np.lexsort((*proofs.T, grid.off_diagonal(proofs[:, 0], proofs[:, 1])))]
                for s, t, *anchor in proofs[link_best_first(proofs[:, :2], free)].tolist():
                    use = RuleUse(rule.number, tuple(grid.token[anchor].tolist()))
                    links.append((s, t, rule.precision, Reason("rule", (use,))))
            if len(links) == made:
                return links
            # Linked words are never freed, so only the new anchors can lead to more links.
            prover.replace(FREE, np.setdiff1d(np.arange(grid.size), [link[:2] for link in links])[:, None])
            prover.replace(ANCHOR, np.array([link[:2] for link in links[made:]], dtype=np.int64))
