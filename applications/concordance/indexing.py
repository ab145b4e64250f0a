"""Align a corpus into a store, and learn again from the store's corrections."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from rulealign.applications.concordance.annotations import confirmed_links
from rulealign.applications.concordance.store import Database, Store, languages, pair_count
from rulealign.applications.concordance.stored_models import get_model, latest_model, put_model
from rulealign.applications.concordance.stored_pairs import INDEXES, LEAST_SCORE, add_pairs, propose, read_pairs
from rulealign.applications.contrast.stored import with_contrast
from rulealign.corpora.alignment import ScoredCell
from rulealign.corpora.bitext import Bitext
from rulealign.corpora.formats.text import token_lines
from rulealign.ilp.engines.joins import JoinProver
from rulealign.models.aligner import Aligner, Choices
from rulealign.models.corpus_notes import alignable_indices
from rulealign.models.learning import learn_model, with_rule_statistics
from rulealign.models.linking import link_corpus
from rulealign.models.methods import make_settings
from rulealign.models.model import Model
from rulealign.parsing.corpus import Corpus
from rulealign.propagation.rules.rule_set import Comparison, RuleSet
from rulealign.propagation.weighted.self_training import corrections_for
from rulealign.propagation.weighted.settings import DEFAULT_MAX_RULES
from rulealign.runtime.errors import RulealignError
from rulealign.runtime.notes import log, progress
from rulealign.runtime.workers.parallel import open_workers
from rulealign.runtime.writing import FilePath

# A store's model is learned from at most so many of its pairs, and as many new ones. More cost time, and add little.
LEARNED_PAIRS = 50_000
_BATCH = 1000
_CHOICES = Choices(threshold=LEAST_SCORE)
_NO_PAIRS = "the corpus has no pairs to index. Give one that has some."


class _AlreadyThere(Exception):
    pass


def _scored(aligner: Aligner, bitext: Bitext) -> tuple[Bitext, list[list[ScoredCell]]]:
    return bitext, aligner.scored(bitext)


def index_corpus(corpus: Corpus, path: FilePath, model: Model | None, jobs: int | None, again: bool = False) -> int:
    """Add all of the corpus or, after any fault, none of it. Returns how many pairs were added."""
    new = not Path(path).exists()
    store = Store.create(path) if new else Store(path)
    try:
        with store.writing() as database:
            return _add(database, corpus, model, jobs, again)
    except _AlreadyThere:
        log.warning(f"{path} already has this corpus, so nothing is added. To count it twice, pass --again.")
        return 0
    except BaseException:
        if new:
            Path(path).unlink()
        raise


def _add(database: Database, corpus: Corpus, model: Model | None, jobs: int | None, again: bool) -> int:
    if any(
        ours and theirs and ours != theirs for ours, theirs in zip(corpus.languages, languages(database), strict=True)
    ):
        known = " ".join(name or "-" for name in languages(database))
        raise RulealignError(
            f"the store is for {known}, and this corpus is not. Check the sides, or use another store."
        )
    before, (number, given) = pair_count(database), latest_model(database)
    text: Corpus | Bitext = corpus
    if model:
        number = put_model(database, model, given=True)
    elif given:
        model = get_model(database, number)
    else:
        if not len(text := corpus.read(jobs)):
            raise RulealignError(_NO_PAIRS)
        model, _ = _learned(database, text.select(range(0, len(text), len(text) // LEARNED_PAIRS + 1)), jobs)
        number = put_model(database, model, given=False)
    digest, aligned = hashlib.sha256(), link_corpus(text, model, _scored, _CHOICES, jobs)
    for first in aligned:
        with progress("pairs indexed", None, transient=True) as advance:
            for bitext, links in chain([first], aligned):
                named = tuple(ours or theirs for ours, theirs in zip(bitext.languages, model.languages, strict=True))
                add_pairs(database, replace(bitext, languages=(named[0], named[1])), links, number)
                digest.update("".join(f"{line}\n" for line in token_lines(bitext)).encode())
                advance(len(bitext))
    if (after := pair_count(database)) == before:
        raise RulealignError(_NO_PAIRS)
    if not again and database.execute("SELECT 1 FROM corpora WHERE digest = ?", [digest.hexdigest()]).fetchone():
        raise _AlreadyThere
    name = Path(corpus.files.source).name.encode(errors="replace").decode()
    database.execute("INSERT INTO corpora VALUES (?, ?, ?, ?)", (digest.hexdigest(), name, before + 1, after))
    for index in INDEXES:
        database.execute(f"INSERT INTO {index} ({index}) VALUES ('optimize')")
    return after - before


def _learned(database: Database, more: Bitext, jobs: int | None, base: Model | None = None) -> tuple[Model, bool]:
    """Learn from the store's text and corrections, and from `more` text. Also return whether `base` was built on.

    A `base` model keeps its lexicon, and has only its corrections learned anew, if its method can do that.
    """
    confirmed, size = confirmed_links(database), pair_count(database)
    stored = read_pairs(database, {*confirmed, *range(1, size + 1, size // LEARNED_PAIRS + 1)})
    bitext = replace(stored + more, languages=stored.languages if size else more.languages)
    gold = {n: confirmed[stored.numbers[n]] for n in alignable_indices(stored) if stored.numbers[n] in confirmed}
    gold = {index: links for index, links in gold.items() if links.lines}
    if not (len(more) or any(links.sure for links in gold.values())):
        raise RulealignError("there is nothing to learn from yet. Confirm some pairs that have sure links.")
    if base and (method := base.method.corrected(bitext, gold)):
        model = replace(base, method=method, rules=RuleSet(method.rules))
        return with_contrast(with_rule_statistics(model, bitext), bitext), True
    # With room for the corrections, which would otherwise push out the weakest rules.
    settings = make_settings(max_rules=DEFAULT_MAX_RULES + corrections_for(DEFAULT_MAX_RULES, len(gold)))
    with open_workers(jobs) as workers:
        model = with_rule_statistics(learn_model(bitext, settings, JoinProver, workers, gold), bitext)
    return with_contrast(model, bitext), False


class Relearned(NamedTuple):
    """How many pairs were learned from, how many got new links, and the old model's rules beside the new one's."""

    confirmed: int
    proposed: int
    rules: Comparison


def learn_again(store: Store, jobs: int | None = None) -> Relearned:
    """Learn from the confirmed pairs, and propose new links for the others.

    Each write is short, so that annotators can go on saving. If this is stopped midway, some pairs keep the old links.
    """
    with store.reading() as database:
        number, given = latest_model(database)
        old, size, confirmed = get_model(database, number), pair_count(database), len(confirmed_links(database))
        model, given = _learned(database, Bitext((), ()), jobs, old if given else None)
    with store.writing() as database:
        number = put_model(database, model, given)

    def parts() -> Iterator[Bitext]:
        for start in range(1, size + 1, _BATCH):
            with store.reading() as database:
                bitext = read_pairs(database, range(start, min(start + _BATCH, size + 1)))
            yield bitext

    proposed = 0
    with progress("proposing links", size) as advance:
        for bitext, links in link_corpus(parts(), model, _scored, _CHOICES, jobs):
            with store.writing() as database:
                proposed += propose(database, bitext, links, number)
            advance(len(bitext))
    with store.writing() as database:
        database.execute("DELETE FROM models WHERE id < ? AND id NOT IN (SELECT model FROM pairs)", [number])
    return Relearned(confirmed, proposed, old.rules.compare(model.rules))
