"""A store's pairs as written, for a translation memory."""

from collections.abc import Iterator

from rulealign.applications.concordance.store.file import Store
from rulealign.applications.concordance.store.pairs import read_pairs
from rulealign.applications.concordance.store.tables import pair_count

_BATCH = 1000


def written_pairs(store: Store) -> Iterator[tuple[str, str]]:
    """Yield the two texts of each pair that has both."""
    with store.reading() as database:
        size = pair_count(database)
    for start in range(1, size + 1, _BATCH):
        with store.reading() as database:
            bitext = read_pairs(database, range(start, start + _BATCH))
        yield from ((source.text, target.text) for source, target in bitext if source.tokens and target.tokens)
