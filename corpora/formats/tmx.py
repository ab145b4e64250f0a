"""TMX, the exchange format of translation memories. No entity or DTD is fetched or expanded."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple
from xml.parsers import expat

from rulealign.corpora.formats.sides import Batch, Side, TextFile
from rulealign.corpora.io.decoding import OVERLONG
from rulealign.runtime.errors import FileError
from rulealign.runtime.limits import MAX_LINE_CHARACTERS
from rulealign.runtime.notes import log

_XML_START = re.compile(r"[\s\ufeff]*<(\?xml|tmx[\s>]|!DOCTYPE tmx)")
# These elements hold the original document's formatting codes, not its text.
_CODES = {"bpt", "ept", "it", "ph", "ut"}
# Marks where a placeholder, such as a line break, stood. It becomes a space between words, and is dropped elsewhere.
_GAP = "\0"
# How many translation units are read before the two languages are chosen.
_SAMPLE_UNITS = 1000


class _Unit(NamedTuple):
    line: int
    texts: dict[str, str]


def is_xml(path: str, head: str) -> bool:
    return _XML_START.match(head) is not None


def refuse_as_side(file: TextFile) -> Iterator[Side]:
    raise FileError(file.path, "is XML. Give a TMX file alone, since it holds both sides; save any other as text.")


def read_tmx(file: TextFile) -> Iterator[Batch]:
    """Yield a pair for each translation unit. If a unit lacks one of the languages, that side is empty."""
    path, flags, reader = file.path, file.flags, _Reader(file.path)
    languages = flags.columns or (flags.languages if all(flags.languages) else None)
    batches, sample = reader.units(file.texts), list[_Unit]()
    for batch in batches:
        if len(sample := sample + batch) >= _SAMPLE_UNITS:
            break
    seen = dict.fromkeys(code for unit in sample for code in unit.texts)
    if not seen:
        return
    wanted = [_code(str(n)) for n in languages] if languages else _two_of(path, list(seen), reader.source_language)
    found = [False, False]
    for batch in chain([sample], batches):
        seen.update(dict.fromkeys(code for unit in batch for code in unit.texts))
        if not languages and {*map(_language, seen)} - {*map(_language, wanted)}:
            _two_of(path, list(seen), "")
        source, target = ([_text_in(path, unit, wanted[n], wanted[1 - n]) for unit in batch] for n in (0, 1))
        found = [found[0] or any(source), found[1] or any(target)]
        yield Batch(Side(source, fixed=True), Side(target, fixed=True))
    if not all(found):
        cause = f"has no text in {wanted[found.index(False)]!r}. Give --columns two of {', '.join(list(seen)[:40])}."
        raise FileError(path, cause)


def _code(name: str) -> str:
    return name.strip().lower().replace("_", "-")


def _language(code: str) -> str:
    return code.partition("-")[0]


def _two_of(path: str, codes: list[str], source: str) -> list[str]:
    """Return the source and target languages among `codes`, or raise FileError unless there are just two."""
    codes.sort(key=lambda code: (code != source, _language(code) != _language(source)))
    languages = list(dict.fromkeys(map(_language, codes)))
    chosen = codes if len(languages) == 1 else languages
    if len(chosen) != 2:
        raise FileError(
            path, f"has the languages {', '.join(codes[:40])}. Name the source and the target with --columns."
        )
    log.warning(
        f"{path}: {chosen[0]} is read as the source and {chosen[1]} as the target. To change that, pass --columns."
    )
    return chosen


def _text_in(path: str, unit: _Unit, wanted: str, other: str) -> str:
    """Return the unit's text in the `wanted` language. `en` and `en-GB` match; `en-US` and `en-GB` do not."""
    if wanted in unit.texts:
        return unit.texts[wanted]
    codes = [c for c in unit.texts if c != other and (c.startswith(f"{wanted}-") or wanted.startswith(f"{c}-"))]
    if len({unit.texts[code] for code in codes}) > 1:
        raise FileError(
            path, f"this unit has both {codes[0]} and {codes[1]}. Name one of them in --columns.", unit.line
        )
    return unit.texts[codes[0]] if codes else ""


class _Reader:
    def __init__(self, path: str) -> None:
        self.source_language = ""
        self._path, self._done = path, list[_Unit]()
        self._unit: _Unit | None = None
        self._segment: list[str] | None = None
        self._language, self._size, self._codes_open, self._begun = "", 0, 0, False
        parser = self._parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity

    def units(self, texts: Iterable[str]) -> Iterator[list[_Unit]]:
        try:
            for text in chain(texts, [None]):
                self._parser.Parse((text or "") if self._begun else (text or "").lstrip(), text is None)
                self._begun = self._begun or bool(text)
                done, self._done = self._done, []
                if done or text == "":
                    yield done
        except expat.ExpatError as error:
            cause = f"not valid XML ({expat.ErrorString(error.code)}). Mend it, or export the memory again."
            raise FileError(self._path, cause, error.lineno) from None

    def _refuse_entity(self, name: str, *_: object) -> None:
        cause = f"uses the entity {name!r}, and rulealign expands none. Write its text in its place."
        raise FileError(self._path, cause, self._parser.CurrentLineNumber)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag != "tmx":
            raise FileError(self._path, f"is XML, but not TMX: it begins with <{tag}>. Export it as TMX or as text.")
        self._parser.StartElementHandler = self._start_inside

    def _start_inside(self, tag: str, attributes: dict[str, str]) -> None:
        if self._segment is not None:
            self._characters(_GAP if tag == "ph" else "")
            self._codes_open += tag in _CODES
        elif tag == "header":
            self.source_language = _code(attributes.get("srclang", ""))
        elif tag == "tu":
            self._unit = _Unit(self._parser.CurrentLineNumber, {})
        elif tag == "tuv":
            self._language = _code(attributes.get("xml:lang") or attributes.get("lang", ""))
        elif tag == "seg":
            self._segment, self._size = [], 0

    def _characters(self, text: str) -> None:
        if self._segment is not None and not self._codes_open:
            self._size += len(text)
            if self._size <= MAX_LINE_CHARACTERS:
                self._segment.append(text)

    def _end(self, tag: str) -> None:
        if self._segment is None:
            if tag == "tu" and self._unit:
                self._done.append(self._unit)
                self._unit = None
        elif tag in _CODES:
            self._codes_open -= 1
        elif tag == "seg" and not self._codes_open:
            text = re.sub(rf"(?<=[\w.,;:!?]){_GAP}+(?=\w)", " ", "".join(self._segment)).replace(_GAP, "")
            if self._unit and self._language:
                text = OVERLONG if self._size > MAX_LINE_CHARACTERS else text
                self._unit.texts.setdefault(self._language, text)
            self._segment = None
