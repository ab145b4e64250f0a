"""Find the translations of a word or phrase in a store."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple
from unicodedata import normalize

from rulealign.applications.concordance.spotting import Spot, is_good, spot
from rulealign.applications.concordance.store.keys import indexed_text, is_word, pieces
from rulealign.applications.concordance.store.pairs import LINK, SCALE, tokens_of, written_texts
from rulealign.applications.concordance.store.search_index import INDEXES
from rulealign.applications.concordance.store.tables import Database, pair_count
from rulealign.applications.concordance.variants import Pieces, Words
from rulealign.corpora.bitext import Sentence
from rulealign.propagation.rules.language import SIDES
from rulealign.runtime.errors import RulealignError

MAX_QUERY_CHARACTERS = 500
# At most `SAMPLE` hits are examined, since more cost time. If there are very many, they are drawn from `_STRATA` equal
# parts of the store.
SAMPLE, _STRATA = 500, 10
# Examples closest to this many tokens are shown first.
_EXAMPLE_TOKENS = 14


@dataclass(frozen=True)
class Example:
    """A sentence pair, as written. A span is the [start, end) of the characters to highlight."""

    pair: int
    source: str
    target: str
    source_span: tuple[int, int] | None
    target_span: tuple[int, int] | None


@dataclass(frozen=True)
class Variant:
    translation: str
    count: int
    examples: list[Example]


@dataclass(frozen=True)
class Translation:
    translation: str
    count: int
    variants: list[Variant]
    examples: list[Example]


@dataclass(frozen=True)
class Answer:
    """The result of a search. `hits` counts the pairs that have the query on `side`.

    All other counts but `other_side_hits` are among the `examined` hits. In `unspotted` of those, no good translation
    was found.
    """

    query: str
    side: str
    hits: int
    other_side_hits: int
    examined: int
    translations: list[Translation]
    unspotted: int
    unspotted_examples: list[Example]


class _Hit(NamedTuple):
    """A pair that contains the query. `ours` is the sentence on the query's side, and `theirs` the other."""

    pair: int
    ours: Sentence
    theirs: Sentence
    query: range
    spot: Spot | None

    @property
    def spotted(self) -> tuple[str, ...]:
        return self.theirs.tokens[self.spot.start : self.spot.stop] if self.spot else ()

    @property
    def translation(self) -> str:
        """The spotted tokens as written, but in NFC and with single spaces."""
        start, end = _characters(self.theirs, *self.spot[:2]) if self.spot else (0, 0)
        return normalize("NFC", " ".join(self.theirs.text[start:end].split()))

    def example(self, side: int, marked: bool = True) -> Example:
        texts = self.ours.text, self.theirs.text
        found = _characters(self.theirs, *self.spot[:2]) if self.spot and marked else None
        spans = _characters(self.ours, self.query.start, self.query.stop), found
        return Example(self.pair, texts[side], texts[1 - side], spans[side], spans[1 - side])


def _characters(sentence: Sentence, start: int, stop: int) -> tuple[int, int]:
    offsets = sentence.offsets
    return offsets[start][0], offsets[stop - 1][1]


def _pieces(tokens: Sequence[str]) -> Pieces:
    return tuple(chain.from_iterable(map(pieces, tokens)))


def search(
    database: Database,
    query: str,
    side: str | None = None,
    examples: int = 3,
    everything: bool = False,
    filtered: bool = True,
) -> Answer:
    """Return the query's translations, the commonest first.

    `side` defaults to the side where the query is commoner. A query that is not found is tried again without the
    punctuation at its ends.
    """
    if not query.strip() or len(query) > MAX_QUERY_CHARACTERS:
        raise RulealignError(f"the query is empty, or over {MAX_QUERY_CHARACTERS} characters. Give a word or a phrase.")
    query = query.encode(errors="replace").decode()
    whole = _pieces(query.split())
    inner = [n for n, piece in enumerate(whole) if is_word(piece)]
    for wanted in dict.fromkeys([whole, whole[inner[0] : inner[-1] + 1] if inner else whole]):
        match = f'"{indexed_text(wanted)}"'
        counts = [database.execute(f"SELECT COUNT(*) FROM {name}(?)", [match]).fetchone()[0] for name in INDEXES]
        if any(counts):
            break
    way = SIDES.index(side) if side else int(counts[1] > counts[0])
    hits = list(_hits(database, _numbers(database, way, match, None if everything else counts[way]), way, wanted))
    found = [_pieces(hit.spotted) for hit in hits]
    words, lexical = Words(database, 1 - way, chain.from_iterable(found)), Words(database, way, wanted).content(wanted)
    spellings, unspotted = defaultdict(list), []
    for hit, spotted in zip(hits, found, strict=True):
        bare = bool(lexical and not words.content(spotted))
        if hit.spot and (not filtered or is_good(hit.spot, len(hit.query), bare)):
            spellings[" ".join(hit.spotted).lower()].append(hit)
        else:
            unspotted.append(hit)
    groups = defaultdict(list)
    for _, same in sorted(spellings.items(), key=lambda entry: (-len(entry[1]), entry[0])):
        groups[words.key(_pieces(same[0].spotted))].append(same)
    translations = sorted((_translation(group, way, examples) for group in groups.values()), key=lambda t: -t.count)
    rest = [hit.example(way, marked=False) for hit in unspotted[:examples]]
    return Answer(query, SIDES[way], counts[way], counts[1 - way], len(hits), translations, len(unspotted), rest)


def _numbers(database: Database, way: int, match: str, hits: int | None) -> list[int]:
    """Return the numbers of the matching pairs: a sample if `hits` is large, and all of them if it is None."""
    select = f"SELECT rowid FROM {INDEXES[way]}(?)"
    if hits is None or hits <= 4 * SAMPLE:
        numbers = [number for (number,) in database.execute(select, [match])]
        many = hits is not None and hits > SAMPLE
        return [numbers[n * len(numbers) // SAMPLE] for n in range(SAMPLE)] if many else numbers
    numbers, size = [], pair_count(database)
    for stratum in range(_STRATA):
        after, due = max([stratum * size // _STRATA, *numbers[-1:]]), SAMPLE // _STRATA
        rows = database.execute(f"{select} WHERE rowid > ? ORDER BY rowid LIMIT ?", (match, after, due))
        numbers += [number for (number,) in rows]
    return numbers


def _hits(database: Database, numbers: list[int], way: int, wanted: Pieces) -> Iterator[_Hit]:
    rows = database.execute(
        "SELECT id, source, target, COALESCE(confirmed_links, links) FROM pairs "
        "WHERE id IN (SELECT value FROM json_each(?))",
        [json.dumps(numbers)],
    )
    written = written_texts(database, numbers)
    for number, *texts, links in rows:
        ours, theirs = tokens_of(texts[way]), tokens_of(texts[1 - way])
        if place := _place(ours, wanted):
            scored = [(t, s, x / SCALE) if way else (s, t, x / SCALE) for s, t, x in LINK.iter_unpack(links)]
            sentences = (
                Sentence.from_tokens(ours, written[number][way]),
                Sentence.from_tokens(theirs, written[number][1 - way]),
            )
            yield _Hit(number, *sentences, place, spot(scored, place, len(theirs)))


def _place(tokens: list[str], wanted: Pieces) -> range | None:
    """The tokens that hold the query's first occurrence."""
    held: list[str] = []
    owners: list[int] = []
    for index, token in enumerate(tokens):
        for piece in pieces(token):
            held.append(piece)
            owners.append(index)
            if piece == wanted[-1] and tuple(held[-len(wanted) :]) == wanted:
                return range(owners[-len(wanted)], index + 1)
    return None


def _translation(group: list[list[_Hit]], way: int, examples: int) -> Translation:
    """Merge the variants of one translation. Each is shown in its commonest capitalisation."""
    variants = []
    for hits in group:
        best = sorted(hits, key=lambda hit: abs(len(hit.ours.tokens) - _EXAMPLE_TOKENS))[:examples]
        ((text, _),) = Counter(hit.translation for hit in hits).most_common(1)
        variants.append(Variant(text, len(hits), [hit.example(way) for hit in best]))
    shown = [example for variant in variants for example in variant.examples][:examples]
    return Translation(variants[0].translation, sum(map(len, group)), variants, shown)
