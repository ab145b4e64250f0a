"""Pair the sentences of a document with those of its translation."""

from rulealign.arguments import checked
from rulealign.corpora.formats.chunks import two_encodings
from rulealign.corpora.formats.dictionaries.reading import read_dictionary
from rulealign.corpora.formats.documents.reading import read_document
from rulealign.corpora.formats.sentence_pairs import SentencePair
from rulealign.loading import as_model
from rulealign.models.model import Model
from rulealign.runtime.errors import FileError, RulealignError
from rulealign.runtime.notes import log
from rulealign.runtime.workers.parallel import open_workers
from rulealign.runtime.writing import FilePath
from rulealign.sentences.pairing import pair_sentences
from rulealign.sentences.splits import split_text


@checked()
def align_sentences(
    source: FilePath,
    target: FilePath,
    *,
    one_per_line: bool = False,
    dictionary: FilePath | None = None,
    model: Model | FilePath | None = None,
    encoder: FilePath | None = None,
    encoding: str | None = None,
    jobs: int | None = None,
) -> list[SentencePair]:
    """Return the sentence pairs of two documents. Every sentence is in exactly one pair, in order.

    The arguments are the flags of `rulealign sentences`.
    """
    if [str(path) for path in (source, target, dictionary)].count("-") > 1:
        raise RulealignError("standard input can be read only once. Give the other document as a file.")
    model, splits, paragraphs = as_model(model), [], []
    for path, codec in zip((source, target), two_encodings(encoding), strict=True):
        document = read_document(path, codec)
        splits.append(split_text(document, one_per_line))
        paragraphs.append(document.paragraphs)
        if not splits[-1].texts:
            raise FileError(path, "has no text. Give a document and its translation.")
    known = read_dictionary(dictionary, model.languages if model else (None, None)) if dictionary else []
    known += model.method.translations() if model else ()
    with open_workers(jobs) as workers:
        pairs, related = pair_sentences(splits, known, None if encoder is None else str(encoder), workers, paragraphs)
    if not related:
        log.warning(
            f"{source} and {target} seem unrelated, or too short to tell: few of their sentences can be paired with "
            "confidence. Check that one translates the other, or add --dictionary or --encoder."
        )
    return pairs
