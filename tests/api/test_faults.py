"""Limits, and what is left after a fault."""

import errno
import hashlib
import json
import os
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support import assert_refused, run, tree, write

from rulealign import Bitext, RulealignError, align, load_model, read_corpus
from rulealign.parsing.cache import ParseCache
from rulealign.propagation.rules.rule_file import read_rules
from rulealign.runtime.limits import MAX_LINE_CHARACTERS, MAX_LITERALS


def failing(call, after, error):
    calls = []

    def wrapped(*args):
        calls.append(args)
        if len(calls) > after:
            raise error
        return call(*args)

    return wrapped


@pytest.mark.parametrize("after", range(8))
def test_a_save_that_stops_at_any_step_leaves_a_whole_model(paper_model, weighted_model, after, monkeypatch):
    weighted_model.save("m")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "replace", failing(Path.replace, after, KeyboardInterrupt))
        paper_model.save("m")
    expected = weighted_model if after < 4 else paper_model
    assert list(map(str, load_model("m").rules)) == list(map(str, expected.rules))
    paper_model.save("m")
    assert len(list(Path("m").iterdir())) == 4


def test_a_full_disk(paper_model, weighted_model, monkeypatch):
    paper_model.save("m")
    before = {file: file.read_bytes() for file in Path("m").iterdir()}
    monkeypatch.setattr(os, "fsync", failing(os.fsync, 2, OSError(errno.ENOSPC, "No space left on device")))
    with pytest.raises(RulealignError, match=r"^m: cannot be written .* Free some space"):
        weighted_model.save("m")
    assert {file: file.read_bytes() for file in Path("m").iterdir()} == before


def test_another_tools_model_is_not_overwritten(paper_model):
    write("model.json", '{"layers": []}')
    with pytest.raises(RulealignError, match="is no model"):
        paper_model.save(".")


def test_edited_rules_are_replaced_only_when_asked(paper_model):
    paper_model.save("m")
    write("m/rules.pl", "% mine\n")
    command = "learn", write("text", "a ||| a\n"), "-o", "m", "--method", "paper"
    assert_refused(run(*command), "you have edited", "--force")
    assert Path("m/rules.pl").read_text() == "% mine\n"
    assert run(*command, "--force").returncode == 0
    assert [file.read_text() for file in Path("m").glob("rules.edited-*")] == ["% mine\n"]


def test_runs_share_a_cache(caplog):
    def fill(run):
        for n in range(10):
            ParseCache("models").put({f"{run} {n}": tree("a/X/0/root")})

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(fill, range(4)))
    assert len(ParseCache("models").get(f"{run} {n}" for run in range(4) for n in range(10))) == 40
    assert not caplog.text


def test_overlong_pairs_are_empty_and_noted_once(weighted_model, caplog):
    lines = ["x" * 2 * MAX_LINE_CHARACTERS, "the library ||| la bibliothèque", *["a " * 1001 + "||| b"] * 50]
    pairs = align(read_corpus(write("text", "\n".join([*lines, lines[0]]))), weighted_model)
    assert [bool(pair.links) for pair in pairs] == [False, True] + [False] * 51
    assert "2 lines of over 1,000,000 characters" in caplog.text and "50 pairs with a side of over" in caplog.text
    assert len(caplog.records) < 6


def test_a_token_is_not_cut_into_too_many_words(weighted_model):
    (pair,) = align(Bitext.from_pairs([("the-" * 50_000, "la-" * 50_000)]), weighted_model)
    assert len(pair.source.words) == 1


def test_a_clause_that_is_too_long():
    with pytest.raises(RulealignError, match=f"line 1: .* the limit is {MAX_LITERALS}"):
        read_rules(write("r.pl", "align(S, T) :- " + "upos(S, noun), " * MAX_LITERALS + "anchor(S, T)."))


def test_arrays_that_unpack_to_too_much(paper_model):
    paper_model.save("m")
    with zipfile.ZipFile("m/lexicon.npz", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("more.npy", bytes(70_000_000))
    manifest = json.loads(Path("m/model.json").read_text())
    manifest["lexicon_sha256"] = hashlib.sha256(Path("m/lexicon.npz").read_bytes()).hexdigest()
    write("m/model.json", json.dumps(manifest))
    with pytest.raises(RulealignError, match="over its limit"):
        load_model("m")


def test_a_tree_that_is_too_flat_is_left_out(caplog):
    write("a.conllu", "".join(f"{n}\tw\t_\tX\t_\t_\t{int(n > 1)}\tconj\t_\t_\n" for n in range(1, 303)))
    (sentence,) = read_corpus("a.conllu", "a.conllu").source
    assert (len(sentence.words), sentence.heads) == (302, ())
    assert "over 300 dependents" in caplog.text
