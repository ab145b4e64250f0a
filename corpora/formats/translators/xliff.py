"""XLIFF 1.2 and 2, in which translation tools exchange the text of a document."""

from collections.abc import Iterator
from typing import NamedTuple

from rulealign.corpora.formats.sides import Batch, Side, TextFile
from rulealign.corpora.formats.translators.languages import Message, language_code, message_pairs, message_side
from rulealign.corpora.formats.translators.segments import Segment
from rulealign.corpora.formats.translators.xml_reader import XmlReader, root_of
from rulealign.corpora.io.charsets import decoded
from rulealign.corpora.io.decoding import OVERLONG
from rulealign.corpora.io.streams import is_pipe
from rulealign.corpora.io.unpacking import suffix_of

_SUFFIXES = (".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff")
# What holds a source and its target, in XLIFF 1.2 and in 2. Those held by anything else are suggestions.
_UNITS = ("trans-unit", "segment")
_TEXTS = ("source", "seg-source", "target")


def is_xliff(path: str, head: str) -> bool:
    root = root_of(head)
    return root == "xliff" or (not root and suffix_of(path) in _SUFFIXES and head.startswith(("<", OVERLONG)))


def read_xliff(file: TextFile) -> Iterator[Batch]:
    """Yield a pair for each segment, bar those marked `translate="no"`."""
    return message_pairs(file, _Reader(file.path).batches(file.texts), "XLIFF")


def read_xliff_side(file: TextFile) -> Iterator[Side]:
    # `file.texts` has lost any overlong line, and XML is often all on one line.
    texts = file.texts if is_pipe(file.path) else decoded(file.path, file.flags.encoding)
    return message_side(file.path, _Reader(file.path).batches(texts))


class _Element(NamedTuple):
    tag: str
    translatable: bool


class _Reader(XmlReader[Message]):
    """XLIFF 1.2 marks the sentences inside a unit with <mrk mtype="seg">. They are collected beside the whole text."""

    root = "xliff"

    def __init__(self, path: str) -> None:
        super().__init__(path)
        self._languages = ("", "")
        self._open = [_Element("", True)]
        self._texts = dict[str, Segment]()
        self._sentences = dict[str, dict[str, Segment]]()
        # The <source> or <target> being read, and then any sentence open in it.
        self._reading = list[Segment]()

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parent = self._open[-1]
        if self._reading:
            for segment in self._reading:
                segment.start(tag, attributes)
            if tag == "mrk" and attributes.get("mtype") == "seg" and len(self._reading) == 1:
                self._reading.append(Segment())
                self._sentences.setdefault(parent.tag, {})[attributes.get("mid", "")] = self._reading[-1]
            return
        translate = attributes.get("translate")
        self._open.append(_Element(tag, parent.translatable if translate is None else translate != "no"))
        if tag in _TEXTS and parent.tag in _UNITS:
            self._texts[tag] = Segment()
            self._reading = [self._texts[tag]]
        for source, target in ("srcLang", "trgLang"), ("source-language", "target-language"):
            if tag in ("xliff", "file") and source in attributes:
                self._languages = language_code(attributes[source]), language_code(attributes.get(target, ""))

    def characters(self, text: str) -> None:
        for segment in self._reading:
            segment.add(text)

    def end(self, tag: str) -> None:
        self._reading = [segment for segment in self._reading if segment.depth]
        for segment in self._reading:
            segment.end(tag)
        if not self._reading:
            element = self._open.pop()
            if tag in _UNITS:
                if element.translatable and self._texts:
                    self.done += [Message(texts, self._languages) for texts in self._pairs()]
                self._texts, self._sentences = {}, {}

    def _pairs(self) -> list[tuple[str, str]]:
        """Return the unit's sentences if both sides mark the same ones, or else its whole source and target."""
        sources, targets = (self._sentences.get(tag, {}) for tag in ("seg-source", "target"))
        if sources and sources.keys() == targets.keys():
            return [(segment.text(), targets[name].text()) for name, segment in sources.items()]
        source, target = (self._texts.get(tag, Segment()).text() for tag in ("source", "target"))
        return [(source, target)]
