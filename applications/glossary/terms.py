"""A bilingual lexicon: words, and terms of several words, with their translations."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from rulealign.applications.glossary.sources import Linked
from rulealign.applications.glossary.tally import BY_COUNT, Entry, Tally
from rulealign.corpora.alignment import word_cells
from rulealign.corpora.bitext import CONTENT_TAGS, UNKNOWN, Sentence
from rulealign.corpora.phrases import Box, phrase_boxes
from rulealign.lexical.tag_guesser import form_of, is_function_word

# The most words on a side of a term, unless the user says otherwise. More find few terms, and many phrases.
LONGEST_TERM = 5
# A phrase with a dependent of one of these relations is a clause, not a term.
_CLAUSAL = ("nsubj", "csubj", "cop", "ccomp", "advcl", "parataxis", "acl:relcl")
# The best example is the shortest sentence that has at least this many characters.
_EXAMPLE_CHARACTERS = 40


class Term(NamedTuple):
    """A row of the lexicon. The parts of speech are those of the two heads."""

    source: str
    target: str
    times: int
    p_target_given_source: float
    p_source_given_target: float
    source_pos: str
    target_pos: str
    source_example: str
    target_example: str


def find_terms(
    pairs: Iterable[Linked],
    lemmas: bool,
    longest: int,
    least: int,
    tags: Collection[str],
    content: bool = False,
    always: Callable[[Term], bool] | None = None,
) -> Iterator[Term]:
    """Yield the terms, the commonest source first. Those that `always` chooses pass every filter.

    Probabilities are computed before any filter is applied.
    """
    for term, is_function in counted_terms(pairs, lemmas, longest, 1 if always else least):
        tag = term.source_pos or term.target_pos
        wanted = term.times >= least and (not tags or tag in tags) and not (content and is_function)
        if wanted or (always and always(term)):
            yield term


def counted_terms(pairs: Iterable[Linked], lemmas: bool, longest: int, least: int = 1) -> Iterator[tuple[Term, bool]]:
    """Yield each term, the commonest source first, with whether it is a function word."""
    untagged = Counter[str](), Counter[str]()
    with Tally() as tally:
        for pair in pairs:
            for side, seen in zip((pair.source, pair.target), untagged, strict=True):
                seen.update(() if side.tagged else map(form_of, side.words))
            _count(pair, lemmas, longest, tally)
        ours, theirs = map(_function_words, untagged)
        for _, entries in groupby(tally.entries(BY_COUNT), attrgetter("source")):
            for entry in sorted(entries, key=lambda entry: -entry.times):
                if entry.times >= least and not (
                    _has_function_word_at_edge(entry.source, ours) or _has_function_word_at_edge(entry.target, theirs)
                ):
                    term = _term(entry, lemmas)
                    tag = term.source_pos or term.target_pos
                    yield term, tag not in CONTENT_TAGS if tag else entry.source in ours or entry.target in theirs


def term_places(pair: Linked, longest: int) -> Iterator[tuple[tuple[str, str], Box]]:
    """Yield each term of a pair with links, as it is shown, with the words that it covers."""
    for box in _linked_terms(pair, longest):
        yield (_described(pair.source, *box[:2], False)[1], _described(pair.target, *box[2:], False)[1]), box


def _function_words(seen: Counter[str]) -> set[str]:
    total = seen.total()
    return {word for word, times in seen.items() if is_function_word(word, times, total)}


def _has_function_word_at_edge(key: str, function_words: set[str]) -> bool:
    words = key.split(" ")
    return len(words) > 1 and (words[0] in function_words or words[-1] in function_words)


def _term(entry: Entry, lemmas: bool) -> Term:
    """Turn an entry into a row. With `lemmas`, a phrase is shown in its shortest attested form, so its words agree."""
    details = [detail.split("\t") for detail in entry.details]
    source, target, *_ = min(details, key=lambda detail: len(detail[0] + detail[1])) if lemmas else details[0]
    tags = details[0][2:]
    chances = entry.times / entry.source_total, entry.times / entry.target_total
    _, ours, theirs = entry.example.split("\t")
    return Term(source, target, entry.times, *chances, tags[0], tags[1], ours, theirs)


def _count(pair: Linked, lemmas: bool, longest: int, tally: Tally) -> None:
    source, target = pair.source, pair.target
    texts = [_spaced(side.text) for side in (source, target)]
    rank = len(texts[0]) + 1000 * (len(texts[0]) < _EXAMPLE_CHARACTERS)
    example, found = f"{rank:08}\t{texts[0]}\t{texts[1]}", Counter[Box]()
    if pair.boxes is None:
        found.update(_linked_terms(pair, longest))
    for box, times in (pair.boxes or {}).items():
        if term := _as_term(source, target, box):
            found[term] += times
    for (top, bottom, left, right), times in found.items():
        ours, theirs = _described(source, top, bottom, lemmas), _described(target, left, right, lemmas)
        tally.add(ours[0], theirs[0], "\t".join([ours[1], theirs[1], ours[2], theirs[2]]), times, example)


def _linked_terms(pair: Linked, longest: int) -> list[Box]:
    """Return the phrase pairs that are terms.

    A link also gives a term of its own, unless one of its words is in a term that has a single word on one side.
    """
    source, target = pair.source, pair.target
    links = word_cells(source, target, pair.links)
    boxes = phrase_boxes(len(source.words), len(target.words), links, longest + 2, tight=True)
    terms = {term: box for box in boxes if (term := _as_term(source, target, box))}
    kept = [term for term in terms if max(term[1] - term[0], term[3] - term[2]) <= longest]
    words = [term for term in kept if min(term[1] - term[0], term[3] - term[2]) == 1]
    for s, t in links:
        if not any(top <= s < bottom or left <= t < right for top, bottom, left, right in words):
            kept += filter(None, [_as_term(source, target, (s, s + 1, t, t + 1))])
    return kept


def _as_term(source: Sentence, target: Sentence, box: Box) -> Box | None:
    ours, theirs = _trimmed(source, *box[:2]), _trimmed(target, *box[2:])
    if _is_term(source, ours) and _is_term(target, theirs):
        return ours.start, ours.stop, theirs.start, theirs.stop
    return None


def _trimmed(sentence: Sentence, start: int, stop: int) -> range:
    """Return the span without the function words at its ends, unless it has nothing else. A verb's particle stays."""
    content = [
        w for w in range(start, stop) if sentence.is_content(w) or sentence.relations[w : w + 1] == ("compound:prt",)
    ]
    return range(content[0], content[-1] + 1) if content else range(start, stop)


def _is_term(sentence: Sentence, span: range) -> bool:
    """Say whether a span can be a term. In a parsed sentence, it must be a head with whole subtrees of dependents."""
    if not all(any(map(str.isalnum, sentence.words[w])) or (sentence.words[w] == "-" and len(span) > 2) for w in span):
        return False
    if len(span) == 1:
        return True
    if not any(map(sentence.is_content, span)):
        return False
    if not sentence.heads:
        return True
    roots = [w for w in span if sentence.heads[w] not in span]
    whole = all(w in span or head not in span or head == roots[0] for w, head in enumerate(sentence.heads))
    clausal = any(sentence.relations[w].startswith(_CLAUSAL) for w in span if w not in roots)
    return len(roots) == 1 and whole and not clausal


def _described(sentence: Sentence, start: int, stop: int, lemmas: bool) -> tuple[str, str, str]:
    """Return the key that a span is counted under, the text to show for it, and its head's tag."""
    span = range(start, stop)
    head = next((w for w in span if sentence.heads and sentence.heads[w] not in span), start)
    tag, keys = sentence.tags[head], (sentence.lemmas if lemmas else sentence.words)[start:stop]
    shown = keys[0] if len(span) == 1 else _surface(sentence, span)
    if start == 0 and sentence.tagged and sentence.lemmas[0][:1].islower() and not shown[1:2].isupper():
        shown = shown[:1].lower() + shown[1:]
    return _spaced(form_of(" ".join(keys))), _spaced(shown), "" if tag == UNKNOWN else tag


def _surface(sentence: Sentence, span: range) -> str:
    """Return the span as written: `du` and not `de le`, and no space after an elision."""
    parts = []
    for token, group in groupby(span, sentence.token_of.__getitem__):
        words = [sentence.words[w] for w in group]
        parts += [sentence.tokens[token]] if len(words) == sentence.token_of.count(token) else words
    text = "".join(part if part[1:].endswith(("'", "’")) and len(part) < 4 else f"{part} " for part in parts)
    return text.replace(" - ", "-")


def _spaced(text: str) -> str:
    return " ".join(text.split())
