"""A document's paragraphs or cues as sentences, each with its times if the cues have them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from rulealign.corpora.formats.documents.paragraph import DocumentText, Paragraph
from rulealign.parsing.splitting import Split, split_document, split_lines
from rulealign.runtime.arrays import Floats

# A sentence may run on into the next cue if that appears within this many seconds.
_LONGEST_PAUSE = 2.0


def split_text(document: DocumentText, one_per_line: bool) -> Split:
    """Return a document's sentences. With `one_per_line`, each line, paragraph or cue is one."""
    texts = [paragraph.text for paragraph in document.paragraphs]
    if one_per_line:
        return split_lines(texts)
    return split_document(texts if document.wrapped else list(_lines(document.paragraphs)))


def _lines(paragraphs: Sequence[Paragraph]) -> Iterator[str]:
    """Yield each paragraph and a blank line. A cue is joined to the next if that continues its sentence."""
    held = []
    for (text, times), (following, later) in pairwise([*paragraphs, Paragraph("")]):
        held.append(text)
        soon = times and later and later[0] - times[1] < _LONGEST_PAUSE
        if not (soon and (text.endswith((",", "，", "、", "،")) or following.lstrip(".… ")[:1].islower())):
            yield from (" ".join(held), "")
            held = []


def sentence_times(cues: Sequence[Paragraph], sentences: Sequence[str]) -> Floats | None:
    """Return [sentences, 2] starts and ends, or None without times. A cue's time is shared among its characters."""
    if not all(cue.times for cue in cues):
        return None
    times = np.array([cue.times for cue in cues], dtype=np.float64)
    return np.interp(_spans(sentences), _spans([cue.text for cue in cues]).ravel(), times.ravel())


def _spans(texts: Sequence[str]) -> Floats:
    """Return [texts, 2] the places of each text's first and last character, white space not counted."""
    ends = np.cumsum([0, *(len("".join(text.split())) for text in texts)])
    return np.stack([ends[:-1], ends[1:] - 0.5], axis=1)
