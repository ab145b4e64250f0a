"""Which pairs of a corpus can be aligned, and the notes on those that cannot."""

from rulealign.corpora.bitext import Bitext, Sentence
from rulealign.corpora.notes import count, log, some

# Time and memory grow with the product of the two lengths.
MAX_WORDS = 1000


def is_alignable(source: Sentence, target: Sentence) -> bool:
    return 0 < len(source.words) <= MAX_WORDS and 0 < len(target.words) <= MAX_WORDS


def alignable_indices(bitext: Bitext) -> list[int]:
    return [index for index, pair in enumerate(bitext) if is_alignable(*pair)]


def note_limits(bitext: Bitext) -> None:
    if not len(bitext):
        log.warning("the corpus is empty.")
    empty: list[int] = []
    long: list[int] = []
    for number, (source, target) in zip(bitext.numbers, bitext, strict=True):
        if not is_alignable(source, target):
            (long if source.words and target.words else empty).append(number)
    for numbers, fault in (empty, "an empty side"), (long, f"a side of over {MAX_WORDS:,} words"):
        if numbers:
            log.warning(f"no links for {count(len(numbers), 'pair')} with {fault} (pair {some(numbers)}).")
    if len(empty) < len(bitext) and not all(bitext.has_trees):
        bare = {(False, False): "either side", (True, False): "the target", (False, True): "the source"}
        log.warning(
            f"no trees for {bare[bitext.has_trees]}, so rules have nothing to follow. "
            "Give CoNLL-U, or --langs to have text parsed."
        )
