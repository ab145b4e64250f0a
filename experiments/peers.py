"""eflomal and fast_align, run on a corpus under each of their settings that is worth trying."""

import io
import tempfile
from collections.abc import Iterator
from pathlib import Path

import eflomal
import systran_align

from rulealign import Bitext
from rulealign.corpora.alignment import Cell
from rulealign.corpora.formats.links.reading import read_links
from rulealign.corpora.link_sets import LinkSet, PairLinks

_AROUND = [(down, across) for down in (-1, 0, 1) for across in (-1, 0, 1) if down or across]


def _lines(corpus: Bitext) -> list[list[str]]:
    return [[" ".join(s.tokens).lower() for s in side] for side in (corpus.source, corpus.target)]


def _link_set(pairs: list[set[Cell]]) -> LinkSet:
    return LinkSet("peer", {index: PairLinks(cells, dict.fromkeys(cells)) for index, cells in enumerate(pairs)})


def grow_diag_final_and(forward: set[Cell], reverse: set[Cell]) -> set[Cell]:
    """The symmetrisation of Koehn, Och and Marcu (2003)."""
    links, spare = forward & reverse, sorted(forward ^ reverse)

    def free(cell: Cell) -> int:
        return sum(all(link[side] != cell[side] for link in links) for side in (0, 1))

    size = -1
    while size < len(links):
        size = len(links)
        for s, t in spare:
            if free((s, t)) and any((s + down, t + across) in links for down, across in _AROUND):
                links.add((s, t))
    for cell in [*sorted(forward), *sorted(reverse)]:
        if free(cell) == 2:
            links.add(cell)
    return links


def eflomal_directions(corpus: Bitext, prefix: int, pairs: int) -> list[list[set[Cell]]]:
    with tempfile.TemporaryDirectory() as folder:
        files = [str(Path(folder, name)) for name in ("forward", "reverse")]
        source, target = (io.StringIO("\n".join(side) + "\n") for side in _lines(corpus))
        eflomal.Aligner(source_prefix_len=prefix, target_prefix_len=prefix).align(source, target, *files)
        return [[pair.sure for pair in read_links(file).pairs.values()][:pairs] for file in files]


def eflomal_runs(corpus: Bitext, pairs: int, prefixes: tuple[int, ...]) -> Iterator[LinkSet]:
    """Links for the first `pairs`: with words cut to each prefix (0 is whole), symmetrised in two ways."""
    for prefix in prefixes:
        forward, reverse = eflomal_directions(corpus, prefix, pairs)
        for join in (set.intersection, grow_diag_final_and):
            yield _link_set(list(map(join, forward, reverse)))


def fast_align_runs(corpus: Bitext, pairs: int) -> Iterator[LinkSet]:
    """With its recommended -d -o -v, on whole words and on four-letter prefixes. The package symmetrises."""
    for letters in (None, 4):
        sides = [[[word[:letters] for word in line.split()] for line in side] for side in _lines(corpus)]
        with tempfile.TemporaryDirectory() as folder:
            text, *tables = (str(Path(folder, name)) for name in ("text", "forward", "reverse"))
            lines = (f"{' '.join(source)} ||| {' '.join(target)}\n" for source, target in zip(*sides, strict=True))
            Path(text).write_text("".join(lines), encoding="utf-8")
            options = {"favor_diagonal": True, "optimize_tension": True, "variational_bayes": True}
            systran_align.generate_alignment_probabilities(text, *tables, **options)
            aligner = systran_align.Aligner(*tables)
            found = [aligner.align(*pair)["alignments"] for pair in list(zip(*sides, strict=True))[:pairs]]
        yield _link_set([set(map(tuple, links)) for links in found])
