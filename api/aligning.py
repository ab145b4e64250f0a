"""Align a corpus with a model, and write the links."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from rulealign.corpora.alignment import Alignment, Reason, token_links
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.files import FilePath, write_lines
from rulealign.corpora.grid import Grid, chunks
from rulealign.corpora.link_writing import link_lines
from rulealign.corpora.notes import log
from rulealign.ilp.engines import find_engine
from rulealign.learning import learn_model
from rulealign.model import Model
from rulealign.pairs import alignable_indices, note_limits
from rulealign.propagation.fixed_point import propagate
from rulealign.seeding.seeds import find_seeds
from rulealign.settings import Settings


def align(
    bitext: Bitext, model: Model | None = None, *, rules: bool = True, engine: str = "builtin"
) -> list[Alignment]:
    """One alignment for each pair. With no model, one is learned from `bitext` with the default settings."""
    return list(alignments(bitext, model or Settings(), rules=rules, engine=engine))


def alignments(bitext: Bitext, model: Model | Settings, *, rules: bool, engine: str) -> Iterator[Alignment]:
    """As `align`, a chunk at a time. Given settings, it learns its model with those."""
    note_limits(bitext)
    if isinstance(model, Settings):
        if not alignable_indices(bitext):
            yield from (Alignment(n, *pair, ()) for n, pair in zip(bitext.numbers, bitext, strict=True))
            return
        model = learn_model(bitext, model if rules else replace(model, max_rules=0), engine)
    _note_languages(bitext, model)
    prover = find_engine(engine)
    for chunk in chunks(bitext):
        usable = alignable_indices(chunk)
        grid = Grid(chunk.select(usable))
        found: list[list[tuple[int, int, float, Reason]]] = [[] for _ in range(len(chunk))]
        pair_of, position = grid.pair_of.tolist(), grid.position.tolist()
        for s, t, score, reason in propagate(
            grid, find_seeds(grid, model.lexicon), model.rules if rules else (), prover
        ):
            found[usable[pair_of[s]]].append((position[s], position[t], score, reason))
        for number, (source, target), links in zip(chunk.numbers, chunk, found, strict=True):
            yield Alignment(number, source, target, token_links(source, target, links))


def _note_languages(bitext: Bitext, model: Model) -> None:
    if any(ours and theirs and ours != theirs for ours, theirs in zip(bitext.languages, model.languages, strict=True)):
        learned, given = (" ".join(name or "-" for name in x.languages) for x in (model, bitext))
        log.warning(f"the model was learned for {learned}, but the corpus is {given}. Check the order of the sides.")


def write_links(alignments: Iterable[Alignment], path: FilePath | None = None, format: str = "pharaoh") -> None:
    """Write `pharaoh`, `naacl` or `jsonl`, to standard output if no path is given."""
    write_lines(path, link_lines(alignments, format))
