"""Hansard's French put back into ordinary spelling: `de le eau` to `de l' eau`, and `de le pain` to `du pain`.

The workshop's text was split and unelided, and users' text is not. This prepares data; the aligner has no part in it.
"""

from dataclasses import replace

from rulealign import Sentence
from rulealign.lexical.spelling import fold

ELIDING = {"le", "la", "de", "ne", "je", "me", "te", "se", "que", "jusque", "lorsque", "puisque"}
CONTRACTIONS = {("de", "le"): "du", ("de", "les"): "des", ("à", "le"): "au", ("à", "les"): "aux"}


def _elided(word: str, tag: str, following: str) -> str:
    elides = (
        word.lower() in ELIDING
        or (word.lower() == "ce" and tag == "PRON" and fold(following).startswith("e"))
        or (word.lower() == "si" and following in ("il", "ils"))
    )
    return f"{word[:-1]}'" if elides and fold(following)[:1] in tuple("aeiouyh") else word


def ordinary(sentence: Sentence) -> Sentence:
    """Return the sentence respelled. Words keep their numbers, so the tree and gold links between words still hold."""
    following = (*sentence.words[1:], "")
    words = [_elided(*entry) for entry in zip(sentence.words, sentence.tags, following, strict=True)]
    tokens: list[str] = []
    token_of = []
    for index, word in enumerate(words):
        joined = CONTRACTIONS.get((words[index - 1].lower(), word)) if index else None
        if joined and sentence.tags[index] == "DET":
            tokens[-1] = joined
        else:
            tokens.append(word)
        token_of.append(len(tokens) - 1)
    return replace(sentence, tokens=tuple(tokens), words=tuple(words), token_of=tuple(token_of))
