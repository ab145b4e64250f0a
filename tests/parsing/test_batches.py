import logging
import os
import sqlite3
from contextlib import closing

import pytest

from rulealign import RulealignError
from rulealign.parsing import lines as parsing
from rulealign.parsing.lines import parse_lines, too_long
from rulealign.parsing.models import PROCESSORS, find_models
from rulealign.parsing.pipeline import MAX_PARSED_TOKENS, ParseJob, parse_batch


@pytest.fixture(scope="module")
def french(stanza_dir):
    return find_models("fr", stanza_dir)


@pytest.fixture(scope="module")
def lines(sample):
    return [" ".join(sentence.tokens) for sentence in sample.target[:40]]


def test_the_trees_are_those_of_a_plain_pipeline(french, lines):
    import stanza
    from stanza.models.mwt.utils import resplit_mwt

    plain = stanza.Pipeline("fr", dir=str(french.folder), processors=PROCESSORS, download_method=None)
    lines = [*lines, "oui . non . oui . non", ". . ."]  # the best tree of all may have several roots
    document = plain(resplit_mwt([line.split() for line in lines], plain), processors="pos,lemma,depparse")
    for ours, theirs in zip(parse_lines(lines, french, raw=False), document.sentences, strict=True):
        assert list(zip(ours.words, ours.lemmas, ours.tags, ours.heads, ours.relations, strict=True)) == [
            (word.text, word.lemma, word.upos, word.head - 1, word.deprel) for word in theirs.words
        ]


def test_an_interrupted_parse_resumes_on_processes_with_the_same_trees(french, lines, monkeypatch, caplog):
    monkeypatch.setattr(parsing, "BATCH_CHARACTERS", 100)
    whole = parse_lines(lines + lines, french, raw=False, jobs=1)
    with closing(sqlite3.connect("cache/parses-v1.sqlite")) as database, database:
        database.execute("DELETE FROM parses WHERE rowid > 4")
    caplog.set_level(logging.INFO, "rulealign")
    caplog.clear()
    children = os.times().children_user
    assert parse_lines(lines + lines, french, raw=False, jobs=2) == whole
    assert os.times().children_user > children
    assert caplog.messages == ["fr: parsed 36 distinct lines, and took 4 from the cache."]


def test_a_quiet_parse_leaves_long_lines_to_the_caller(french, caplog):
    caplog.set_level(logging.INFO, "rulealign")
    sentences = parse_lines(["oui", "a " * (MAX_PARSED_TOKENS + 1)], french, raw=False, quiet=True)
    assert too_long(sentences, first=101) == [102]
    assert not caplog.messages


def test_a_worker_with_other_models_is_refused(french):
    with pytest.raises(RulealignError, match="same folder at the same path"):
        parse_batch(ParseJob(french, "another fingerprint", raw=False), ["oui"])


def test_a_parser_runs_on_one_thread_so_that_a_pool_is_no_slower(french, monkeypatch):
    import torch

    monkeypatch.setattr("rulealign.parsing.pipeline._Pipeline.parse", lambda *_: torch.get_num_threads())
    assert parse_batch(ParseJob(french, french.fingerprint(), False), ["a"]) == 1
