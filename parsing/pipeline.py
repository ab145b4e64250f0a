"""Stanza's pipeline, made to keep the user's tokens."""

import warnings
from collections.abc import Sequence
from typing import Any

from rulealign.corpora.bitext import UNKNOWN, Sentence
from rulealign.corpora.errors import FileError, first_line
from rulealign.parsing.models import PROCESSORS, StanzaModels

# The parser's memory grows with the square of the length. Longer sentences keep their tokens and get no tree.
MAX_PARSED_TOKENS = 300

# A token, and the words that it holds.
Token = tuple[str, list[str]]


class Pipeline:
    def __init__(self, models: StanzaModels) -> None:
        import stanza

        try:
            with warnings.catch_warnings(action="ignore"):
                self._stanza = stanza.Pipeline(
                    models.language,
                    dir=str(models.folder),
                    processors=PROCESSORS,
                    tokenize_no_ssplit=True,
                    download_method=None,
                    logging_level="ERROR",
                )
        except Exception as error:  # torch reports a damaged file in many ways
            cause = f"Stanza cannot load its models for {models.language!r} ({first_line(error)})."
            raise FileError(models.folder, f"{cause} Fetch them again.") from error

    def parse(self, lines: Sequence[str], raw: bool) -> list[Sentence]:
        """One sentence for each line. No line may be blank."""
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
        found = resplit_mwt(sentences, self._stanza).sentences
        if [len(sentence.tokens) for sentence in found] == [len(tokens) for tokens in sentences]:
            return [
                [_token(text, token) for text, token in zip(tokens, sentence.tokens, strict=True)]
                for tokens, sentence in zip(sentences, found, strict=True)
            ]
        # Stanza dropped or split a token (control characters do this): leave that sentence unexpanded.
        if len(sentences) == 1:
            return [[(token, [token]) for token in sentences[0]]]
        middle = len(sentences) // 2
        return self._expand(sentences[:middle]) + self._expand(sentences[middle:])

    def _trees(self, sentences: list[list[Token]]) -> list[Sentence]:
        from stanza import Document

        words = [[word for _, held in tokens for word in held] for tokens in sentences]
        document = Document([[{"id": (n,), "text": word} for n, word in enumerate(row, 1)] for row in words])
        parsed = self._stanza(document, processors="pos,lemma,depparse").sentences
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
    return text, words if len(words) > 1 else [text]
