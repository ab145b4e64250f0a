"""A reader for the plain part of Prolog: facts and Horn clauses. It runs nothing, and refuses directives."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rulealign.ilp.logic import DIFFERENT, Var
from rulealign.runtime.errors import FileError
from rulealign.runtime.writing import FilePath

_TOKEN = re.compile(
    r"""(?P<space>\s+|/\*.*?\*/)
      | (?P<comment>%[^\n]*)
      | (?P<number>-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?)
      | (?P<name>[^\W\d]\w*)
      | (?P<quoted>'(?:[^'\\\n]|''|\\x[0-9a-fA-F]{1,6}\\|\\[^x\n])*')
      | (?P<mark>[:?]-|\\==|\.(?=\s|%|\Z)|.)""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"''|\\x([0-9a-fA-F]+)\\|\\(.)")
_MAX_NESTING = 20
# These directives are accepted and ignored. They only let SWI-Prolog load the file without a warning.
_DECLARATION = re.compile(
    r":- (encoding \( utf8 \)|(dynamic|discontiguous|multifile)( \()?(( (\w+|'\w+') / [0-9]+)( ,)?)+( \))?) \."
)


class Compound(NamedTuple):
    name: str
    args: tuple["Value", ...]


Value = Compound | Var | str | float | list["Value"]


@dataclass(frozen=True)
class Statement:
    """A fact or a clause, with the comment on the line above it."""

    head: Value
    body: tuple[Value, ...]
    line: int
    comment: str


class _Token(NamedTuple):
    kind: str
    text: str
    line: int


def read_statements(text: str, path: FilePath) -> Iterator[Statement]:
    pending: list[_Token] = []
    comments: dict[int, str] = {}
    line = 1
    for match in _TOKEN.finditer(text):
        token = _Token(match.lastgroup or "", match[0], line)
        line += token.text.count("\n")
        if token.kind == "comment":
            comments[token.line] = token.text[1:].strip()
        elif token.kind != "space":
            pending.append(token)
            if token.text == ".":
                start = pending[0].line
                if pending[0].text not in (":-", "?-"):
                    yield Statement(*_Parser(pending, path).clause(), start, comments.get(start - 1, ""))
                elif not _DECLARATION.fullmatch(" ".join(token.text for token in pending)):
                    cause = "this is a directive, and rulealign runs none. Delete it, or begin a rule with its head."
                    raise FileError(path, cause, start)
                pending = []
    if pending:
        raise FileError(path, "this clause has no end. Close it with a full stop.", pending[0].line)


def _unescape(match: re.Match[str]) -> str:
    if match[1]:
        return chr(min(int(match[1], 16), 0x10FFFF))
    return {"n": "\n", "t": "\t"}.get(match[2], match[2]) if match[2] else "'"


class _Parser:
    """Recursive descent over one statement's tokens, the last of which is its full stop."""

    def __init__(self, tokens: list[_Token], path: FilePath) -> None:
        self._tokens, self._path, self._at = tokens, path, 0

    def clause(self) -> tuple[Value, tuple[Value, ...]]:
        head = self._term(0)
        if self._take("."):
            return head, ()
        if not self._take(":-"):
            raise self._expected(":- or a full stop")
        return head, tuple(self._sequence(".", 0))

    def _sequence(self, closer: str, depth: int) -> list[Value]:
        values = []
        while True:
            value = self._term(depth)
            values.append(Compound(DIFFERENT, (value, self._term(depth))) if self._take(DIFFERENT) else value)
            if self._take(closer):
                return values
            if not self._take(","):
                subtype = self._tokens[self._at].text == ":"
                raise self._expected("a subtype after _, as in nmod_poss" if subtype else f"',' or '{closer}'")

    def _term(self, depth: int) -> Value:
        kind, text, _ = self._tokens[self._at]
        if depth > _MAX_NESTING:
            raise self._expected("a flatter term")
        if self._take("["):
            return [] if self._take("]") else self._sequence("]", depth + 1)
        if kind == "mark":
            raise self._expected("a name, a variable or a number")
        self._at += 1
        if kind == "number":
            return float(text)
        if kind == "name" and (text[0] == "_" or text[0].isupper()):
            return Var(f"_G{self._at}" if text == "_" else text)
        name = _ESCAPE.sub(_unescape, text[1:-1]) if kind == "quoted" else text
        return Compound(name, tuple(self._sequence(")", depth + 1))) if self._take("(") else name

    def _take(self, text: str) -> bool:
        found = self._tokens[self._at].text == text
        self._at += found
        return found

    def _expected(self, what: str) -> FileError:
        token = self._tokens[self._at]
        return FileError(self._path, f"expected {what}, found {token.text!r}. Mend the clause.", token.line)
