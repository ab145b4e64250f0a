"""Take sentences, with their trees, from the objects of Stanza and spaCy. Neither library is imported."""

from collections.abc import Sequence
from typing import Any, NamedTuple
from unicodedata import normalize

from rulealign.corpora.bitext import ROOT, UNKNOWN, Sentence


class _Word(NamedTuple):
    """`token` and `head` count from 0. `head` is None if the word was not parsed."""

    text: str
    token: int
    lemma: str | None
    tag: str | None
    features: str | None
    head: int | None
    relation: str | None


def _is_stanza_document(value: object) -> bool:
    return hasattr(value, "sentences") and hasattr(value, "iter_words")


def _is_spacy(value: object) -> bool:
    return hasattr(value, "vocab") and hasattr(value, "sents" if hasattr(value, "start_char") else "has_annotation")


def document_sentences(value: Any) -> list[Any] | None:
    """Return the sentences of a Stanza or spaCy document, or None if the value is neither."""
    if _is_stanza_document(value):
        return list(value.sentences)
    if _is_spacy(value) and hasattr(value, "has_annotation"):
        return list(value.sents) if value.has_annotation("SENT_START") else [value]
    return None


def from_document(value: Any) -> Sentence | None:
    """Return a Stanza document or sentence, or a spaCy document or span, as one sentence. Return None for all else."""
    if _is_stanza_document(value):
        return _from_stanza(value.sentences, value.text)
    if all(hasattr(value, name) for name in ("tokens", "words", "dependencies")):
        return _from_stanza([value], value.text)
    return _from_spacy(value) if _is_spacy(value) else None


def _from_stanza(sentences: Sequence[Any], text: str | None) -> Sentence:
    tokens: list[Any] = []
    words: list[_Word] = []
    for sentence in sentences:
        before = len(words)
        for token in sentence.tokens:
            for word in token.words:
                head = None if word.head is None else before + word.head - 1 if word.head else ROOT
                words.append(_Word(word.text, len(tokens), word.lemma, word.upos, word.feats, head, word.deprel))
            tokens.append(token)
    return _sentence([token.text for token in tokens], words, text)


def _from_spacy(span: Any) -> Sentence:
    """spaCy makes tokens of extra white space. They are left out, and a word whose head is missing becomes a root."""
    tokens = [token for token in span if not token.is_space]
    place = {token.i: index for index, token in enumerate(tokens)}
    words = []
    for index, token in enumerate(tokens):
        head = ROOT if token.head.i == token.i else place.get(token.head.i, ROOT)
        relation = "root" if head == ROOT else token.dep_
        tree = (head, relation) if token.dep_ else (None, None)
        words.append(_Word(token.text, index, token.lemma_, token.pos_, str(token.morph), *tree))
    return _sentence([token.text for token in tokens], words, span.text)


def _sentence(tokens: list[str], words: list[_Word], text: str | None) -> Sentence:
    heads = tuple(word.head for word in words if word.head is not None)
    parsed = len(heads) == len(words)
    sentence = Sentence(
        tokens=tuple(normalize("NFC", token) for token in tokens),
        words=tuple(normalize("NFC", word.text) for word in words),
        token_of=tuple(word.token for word in words),
        lemmas=tuple(normalize("NFC", w.text if w.lemma in (None, "", UNKNOWN) else str(w.lemma)) for w in words),
        tags=tuple(word.tag or UNKNOWN for word in words),
        features=tuple(word.features or UNKNOWN for word in words),
        heads=heads if parsed else (),
        relations=tuple(word.relation or "dep" for word in words) if parsed else (),
    )
    return sentence.with_text(text) if text else sentence
