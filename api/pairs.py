"""Which pairs of a corpus can be aligned, and notes on what a corpus lacks."""

from rulealign.corpora.bitext import Bitext, Sentence
from rulealign.corpora.notes import count, log, some
from rulealign.model import Model
from rulealign.propagation.facts import SIDES
from rulealign.seeding.lexicon import HmmLexicon

# Time and memory grow with the product of the two lengths.
MAX_WORDS = 1000


def is_alignable(source: Sentence, target: Sentence) -> bool:
    return 0 < len(source.words) <= MAX_WORDS and 0 < len(target.words) <= MAX_WORDS


def alignable_indices(bitext: Bitext) -> list[int]:
    return [index for index, pair in enumerate(bitext) if is_alignable(*pair)]


def note_limits(bitext: Bitext) -> None:
    if not len(bitext):
        log.warning("the corpus is empty.")
    ends = [s.tokens[-1] for s in bitext.source[:200] + bitext.target[:200] if s.tokens]
    if sum(token[-1] in ".?!。" and token[-2:-1].isalpha() for token in ends) > len(ends) / 2:
        log.warning("punctuation is attached to words, so the text seems untokenised. Pass --raw to split it off.")
    empty: list[int] = []
    long: list[int] = []
    for number, (source, target) in zip(bitext.numbers, bitext, strict=True):
        if not is_alignable(source, target):
            (long if source.words and target.words else empty).append(number)
    for numbers, fault in (empty, "an empty side"), (long, f"a side of over {MAX_WORDS:,} words"):
        if numbers:
            log.warning(f"no links for {count(len(numbers), 'pair')} with {fault} (pair {some(numbers)}).")


def note_trees(bitext: Bitext, needed: tuple[bool, bool] = (False, False)) -> None:
    """`needed` are the sides whose trees a model's rules walk."""
    lacking = [side for side, has, needs in zip(SIDES, bitext.has_trees, needed, strict=True) if needs and not has]
    if not any(bitext.has_trees):
        log.warning("no trees, so aligning without them. Give CoNLL-U, or --langs to have text parsed.")
    elif lacking:
        log.warning(
            f"no trees for the {lacking[0]}, and this model's rules walk them. Parse it, or learn a model anew."
        )


def note_sides(bitext: Bitext, model: Model) -> None:
    names = zip(bitext.languages, model.languages, strict=True)
    if any(ours and theirs and ours != theirs for ours, theirs in names):
        learned, given = (" ".join(name or "-" for name in x.languages) for x in (model, bitext))
        log.warning(f"the model was learned for {learned}, but the corpus is {given}. Check the order of the sides.")
    elif isinstance(model.lexicon, HmmLexicon) and model.lexicon.fits_better_swapped(bitext[:100]):
        log.warning("the model knows far more of these words the other way round. Check the order of the sides.")
