"""Run Stanza's pipeline without changing the user's tokens."""

import re
import threading
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from rulealign.corpora.bitext import UNKNOWN, Sentence
from rulealign.parsing.models import PROCESSORS, StanzaModels
from rulealign.parsing.shortcuts import lemmatise, quick_trees
from rulealign.runtime.collector import collector_paused
from rulealign.runtime.devices import one_torch_thread
from rulealign.runtime.errors import FileError, first_line, import_extra
from rulealign.runtime.worker_state import stop_if_abandoned

# The parser's memory grows with the square of the length. Longer sentences keep their tokens and get no tree.
MAX_PARSED_TOKENS = 300

# A token, and the words that it holds.
Token = tuple[str, list[str]]

# Stanza reads C1 controls as spaces, and so loses count of a sentence's characters. It garbles a very long token.
_UNEXPANDABLE = re.compile(r"[\x80-\x9f]|^.{1001}")

_one_at_a_time = threading.Lock()


@dataclass(frozen=True)
class ParseJob:
    """The settings sent to a worker. It checks its own models against `fingerprint`, which keys the cache."""

    models: StanzaModels
    fingerprint: str
    raw: bool


def parse_batch(job: ParseJob, lines: Sequence[str]) -> list[Sentence]:
    """Return a parsed sentence for each line. No line may be blank."""
    with _one_at_a_time:
        stop_if_abandoned()
        pipeline = _load(job.models, job.fingerprint)
        # A batch's many small objects would set off full collections, each of which scans all of torch's objects.
        with one_torch_thread(), collector_paused(), quick_trees():
            return pipeline.parse(lines, job.raw)


@lru_cache(maxsize=2)  # one for each side of a corpus
def _load(models: StanzaModels, fingerprint: str) -> "_Pipeline":
    import_extra("stanza", "stanza")
    if not all(file.is_file() for file in models.files) or models.fingerprint() != fingerprint:
        raise FileError(
            models.folder,
            f"a worker lacks these Stanza models for {models.language!r}, or has others. "
            "Give every worker the same folder at the same path, and the same version of Stanza.",
        )
    return _Pipeline(models)


class _Pipeline:
    def __init__(self, models: StanzaModels) -> None:
        import stanza

        try:
            with warnings.catch_warnings(action="ignore"):
                self._stanza = stanza.Pipeline(
                    models.language,
                    dir=str(models.folder),
                    processors=PROCESSORS,
                    tokenize_no_ssplit=True,
                    lemma_store_results=False,  # or results would depend on the worker's earlier batches
                    download_method=None,
                    logging_level="ERROR",
                )
        except Exception as error:  # torch reports a damaged file in many ways
            cause = f"Stanza cannot load its models for {models.language!r} ({first_line(error)})."
            raise FileError(models.folder, f"{cause} Fetch them again.") from error

    def parse(self, lines: Sequence[str], raw: bool) -> list[Sentence]:
        split = self._tokenise(lines) if raw else self._expand([line.split() for line in lines])
        short = [tokens for tokens in split if 0 < len(tokens) <= MAX_PARSED_TOKENS]
        trees = iter(self._trees(short) if short else [])
        return [
            next(trees) if 0 < len(tokens) <= MAX_PARSED_TOKENS else Sentence.from_tokens(t for t, _ in tokens)
            for tokens in split
        ]

    def _tokenise(self, lines: Sequence[str]) -> list[list[Token]]:
        from stanza import Document

        documents = self._stanza([Document([], text=line) for line in lines], processors="tokenize")
        return [
            [
                # By position, because Stanza puts a placeholder for a very long token.
                _token(line[token.start_char : token.end_char], token)
                for sentence in document.sentences
                for token in sentence.tokens
            ]
            for line, document in zip(lines, documents, strict=True)
        ]

    def _expand(self, sentences: list[list[str]]) -> list[list[Token]]:
        """Find the words inside tokens such as `du`, without moving a token's boundary."""
        from stanza.models.mwt.utils import resplit_mwt

        if "mwt" not in self._stanza.processors:
            return [[(token, [token]) for token in tokens] for tokens in sentences]
        shown = [["_" if _UNEXPANDABLE.search(token) else token for token in tokens] for tokens in sentences]
        found = resplit_mwt(shown, self._stanza).sentences
        if [len(sentence.tokens) for sentence in found] == [len(tokens) for tokens in sentences]:
            return [
                [_token(text, token) for text, token in zip(tokens, sentence.tokens, strict=True)]
                for tokens, sentence in zip(sentences, found, strict=True)
            ]
        # Stanza dropped or split a token: leave that sentence unexpanded.
        if len(sentences) == 1:
            return [[(token, [token]) for token in sentences[0]]]
        middle = len(sentences) // 2
        return self._expand(sentences[:middle]) + self._expand(sentences[middle:])

    def _trees(self, sentences: list[list[Token]]) -> list[Sentence]:
        from stanza import Document

        words = [[word for _, held in tokens for word in held] for tokens in sentences]
        document = Document([[{"id": (n,), "text": word} for n, word in enumerate(row, 1)] for row in words])
        processors = self._stanza.processors
        lemmatise(processors["lemma"], processors["pos"].process(document))
        parsed = processors["depparse"].process(document).sentences
        return [
            Sentence(
                tokens=tuple(text for text, _ in tokens),
                words=tuple(forms),
                token_of=tuple(index for index, (_, held) in enumerate(tokens) for _ in held),
                lemmas=tuple(w.text if w.lemma in (None, "", UNKNOWN) else w.lemma for w in tree.words),
                tags=tuple(word.upos or UNKNOWN for word in tree.words),
                features=tuple(word.feats or UNKNOWN for word in tree.words),
                heads=tuple(word.head - 1 for word in tree.words),
                relations=tuple(word.deprel or "dep" for word in tree.words),
            )
            for tokens, forms, tree in zip(sentences, words, parsed, strict=True)
        ]


def _token(text: str, token: Any) -> Token:
    words = [word.text for word in token.words if word.text]
    return text, words if len(words) > 1 and not _UNEXPANDABLE.search(text) else [text]
