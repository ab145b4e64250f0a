"""Lines of text to sentences, parsing only what the cache lacks."""

from collections.abc import Sequence

from rulealign.corpora.bitext import Sentence
from rulealign.corpora.notes import count, log, progress, some
from rulealign.parsing.cache import ParseCache
from rulealign.parsing.models import StanzaModels
from rulealign.parsing.pipeline import MAX_PARSED_TOKENS, Pipeline

# Trades Stanza's throughput against how often the bar moves and the cache is saved.
BATCH_LINES = 250


def parse_lines(
    lines: Sequence[str], models: StanzaModels, raw: bool, jobs: int | None = None, scheduler: str | None = None
) -> list[Sentence]:
    texts = [" ".join(line.split()) for line in lines]
    cache = ParseCache(f"{models.fingerprint()} {'raw' if raw else 'tokens'}")
    distinct = [text for text in dict.fromkeys(texts) if text]
    parses = cache.get(distinct)
    # Batches of like length waste less on padding.
    wanted = sorted((text for text in distinct if text not in parses), key=len)
    if wanted:
        pipeline = Pipeline(models)
        with progress(f"parsing {models.language}", len(wanted)) as advance:
            for start in range(0, len(wanted), BATCH_LINES):
                batch = wanted[start : start + BATCH_LINES]
                fresh = dict(zip(batch, pipeline.parse(batch, raw), strict=True))
                cache.put(fresh)
                parses.update(fresh)
                advance(len(batch))
    log.info(
        f"{models.language}: parsed {count(len(wanted), 'distinct line')}, "
        f"and took {len(distinct) - len(wanted):,} from the cache."
    )
    sentences = [parses[text] if text else Sentence.from_tokens([]) for text in texts]
    if long := [n for n, sentence in enumerate(sentences, 1) if len(sentence.tokens) > MAX_PARSED_TOKENS]:
        log.warning(
            f"{models.language}: no tree for {count(len(long), 'line')} of over {MAX_PARSED_TOKENS} tokens "
            f"(line {some(long)}). Split them into sentences to have them parsed."
        )
    return sentences
