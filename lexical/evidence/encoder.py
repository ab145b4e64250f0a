"""Evidence from a multilingual encoder: how alike two words' vectors are (Jalili Sabet and others, 2020)."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, Self

import numpy as np

from rulealign.corpora.grid import Grid
from rulealign.lexical.encoder.subwords import Vectors, Words, encode, load_network
from rulealign.lexical.evidence.source import TELLING, EvidenceSource
from rulealign.runtime.arrays import Flags, Singles
from rulealign.runtime.devices import one_torch_thread
from rulealign.runtime.notes import progress
from rulealign.runtime.workers.parallel import open_workers

# Trades the encoder's say against that of the lexicon and the rules.
SHARPNESS = 24.0
# The least gap allowed between a pair's mean cosine and 1, by which its margins are divided.
_LEAST_SPREAD = 0.02
# The subwords' vectors held at once, in words. Trades memory (some 10 kB a word) against how full batches are.
_HELD_WORDS = 40_000

Pair = tuple[Words, Words]


class Encoder(EvidenceSource):
    """A model of the transformers library, by name or folder. A process loads it once, when first needed."""

    name = "encoder"

    def __init__(self, network: str) -> None:
        self.network = str(Path(network).resolve()) if Path(network).is_dir() else network
        self._remembered: dict[Pair, Singles] = {}

    def __reduce__(self) -> tuple[type["Encoder"], tuple[str]]:
        return Encoder, (self.network,)

    @classmethod
    def create(cls, option: Any) -> Self | None:
        return cls(str(option)) if option else None

    @property
    def option(self) -> str:
        return self.network

    def learn(self, grid: Grid) -> Self:
        """Remember the corpus's evidence, so that aligning it need not encode it again."""
        self._remembered = self._by_pair(_pairs(grid), None)
        return self

    def supports(self, log_factors: Singles) -> Flags:
        """This evidence is 0 at best, for two words that are each other's nearest."""
        return log_factors > -TELLING

    def log_factors(self, grid: Grid, jobs: int | None = None) -> Singles:
        found = self._by_pair(pairs := _pairs(grid), jobs)
        return np.concatenate([np.empty(0, dtype=np.float32), *(found[pair] for pair in pairs)])

    def _by_pair(self, pairs: list[Pair], jobs: int | None) -> dict[Pair, Singles]:
        known = self._remembered
        found = {pair: known[pair] for pair in pairs if pair in known}
        if wanted := [pair for pair in dict.fromkeys(pairs) if pair not in found]:
            network = load_network(self.network)
            with (
                open_workers(1 if network.on_gpu else jobs) as workers,
                progress("encoding", sum(len(source) + len(target) for source, target in wanted)) as advance,
                one_torch_thread(),
            ):
                for group in _groups(wanted):
                    vectors = encode(network, [side for pair in group for side in pair], workers, advance)
                    found |= {pair: _pair_evidence(*pair, vectors) for pair in group}
        return found


def _pairs(grid: Grid) -> list[Pair]:
    return [(source.words, target.words) for source, target in grid.bitext]


def _groups(pairs: Iterable[Pair]) -> Iterator[list[Pair]]:
    """Pairs of like length go together, since only stretches of one length can share a batch."""
    group: list[Pair] = []
    words = 0
    for pair in sorted(pairs, key=lambda pair: len(pair[0]) + len(pair[1])):
        group.append(pair)
        words += len(pair[0]) + len(pair[1])
        if words >= _HELD_WORDS:
            yield group
            group, words = [], 0
    if group:
        yield group


def _pair_evidence(source: Words, target: Words, vectors: dict[Words, Vectors]) -> Singles:
    """A cell's best cosine among its subwords, less half its row's best and half its column's.

    Encoders differ in how close they put unrelated words, so margins are measured against that.
    """
    (rows, row_words), (columns, column_words) = vectors[source], vectors[target]
    cosines = np.full((len(source), len(target)), np.nan, dtype=np.float32)
    np.fmax.at(cosines, (row_words[:, None], column_words), (rows @ columns.T).numpy())
    mean = 0.0 if np.isnan(cosines).all() else float(np.nanmean(cosines))
    cosines = np.nan_to_num(cosines, nan=mean)  # a word that the tokeniser drops
    margins = cosines - cosines.max(axis=1, keepdims=True) / 2 - cosines.max(axis=0, keepdims=True) / 2
    return np.asarray(np.maximum(SHARPNESS * margins / max(1 - mean, _LEAST_SPREAD), -30), np.float32).ravel()
