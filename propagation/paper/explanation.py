"""Why the paper's method did or did not link any cell of a pair. A link there has one cause: a seed, or a rule."""

from collections.abc import Mapping, Sequence

import numpy as np

from rulealign.corpora.alignment import Cell, WordLink
from rulealign.corpora.grid import Grid
from rulealign.ilp.engines.joins import JoinProver
from rulealign.lexical.seeds.jaccard import JaccardLexicon
from rulealign.lexical.seeds.selection import seed_scores
from rulealign.propagation.decisions import Decision, FiredRule, PairExplanation, Part, rivals
from rulealign.propagation.rules.facts import tree_facts
from rulealign.propagation.rules.rule import Rule, predicates_of, prove, without_free


def explain_paper(
    grid: Grid, lexicon: JaccardLexicon, rules: Sequence[Rule], threshold: float, made: Mapping[Cell, WordLink]
) -> PairExplanation:
    """Explain a grid of one pair. `made` has all its links, even those under the threshold."""
    shape = int(grid.heights[0]), int(grid.widths[0])
    every = grid.words_of(np.arange(grid.cell_count))
    spelling, jaccard = (scores.reshape(shape) for scores in seed_scores(grid, lexicon, *every))
    anchors = np.array([link[:2] for link in made.values()], dtype=np.int64).reshape(-1, 2)
    prover = JoinProver(tree_facts(grid, anchors, predicates_of(rules)))
    nearness = np.maximum(spelling, jaccard)
    reached: dict[Cell, dict[Rule, Cell]] = {}
    for rule in sorted(rules, key=lambda rule: -rule.precision):
        for proof in prove(prover, without_free(rule.clause, everywhere=True)):
            (s, t), (first, second) = grid.position[proof[:2]].tolist(), grid.token[proof[2:]].tolist()
            reached.setdefault((s, t), {}).setdefault(rule, (first, second))
            nearness[s, t] = max(nearness[s, t], rule.precision)

    def decision(words: Cell) -> Decision:
        both = [words[0], grid.source_size + words[1]]
        link, found = made.get(words), dict(reached.get(words, {}))
        score, parts, kind, maker, why_not = 0.0, [], None, None, []
        if link:
            *_, score, (kind, uses, _) = link
            if uses:
                maker = next(rule for rule in found if rule.number == uses[0].rule)
                found[maker] = uses[0].anchor
            parts.append(Part(f"rule {maker.number}", "rules", score) if maker else Part(kind, "seed", score))
            if score < threshold:
                why_not.append(f"it scores under the threshold of {threshold:g}")
        elif not grid.content[both].all():
            why_not.append("the paper's method links content words only")
        else:
            taken = rivals(grid, words, made)
            why_not += [f"{' and '.join(taken)}, and a word has one link at most"] if taken else []
            why_not += [] if nearness[words] else ["it is no seed, and no rule leads to it from a link"]
        fired = tuple(FiredRule(r.number, str(r), r.gloss, anchor, score * (r is maker)) for r, anchor in found.items())
        evidence = {"jaccard": float(jaccard[words]), "spelling": float(spelling[words])}
        source, target = grid.token[both].tolist()
        linked = link is not None and not why_not
        decided = linked, score, None, kind if linked else None
        return Decision(source, target, words, *decided, evidence, tuple(parts), fired, tuple(why_not))

    content = grid.content[every[0]] & grid.content[every[1]]
    return PairExplanation(
        nearness - np.where(content, 1e-3 * grid.off_diagonal(*every), np.inf).reshape(shape), [], decision
    )
