import json
from pathlib import Path

import pytest
from support import cells, write

from rulealign import Bitext, RulealignError, align, load_model
from rulealign.corpora import grid


@pytest.fixture(params=["paper_model", "weighted_model"])
def model(request):
    return request.getfixturevalue(request.param)


def test_a_saved_model_gives_the_same_links(sample, model):
    model.save("model")
    loaded = load_model("model")
    assert (loaded.rules, loaded.scorer) == (model.rules, model.scorer)
    assert align(sample, loaded) == align(sample, model)


def test_each_pair_is_aligned_on_its_own(sample, model, monkeypatch):
    whole = align(sample, model)
    assert [align(sample[n : n + 1], model)[0] for n in range(10)] == whole[:10]
    monkeypatch.setattr(grid, "CHUNK_CELLS", 5000)
    assert align(sample[::-1], model) == whole[::-1]


def test_an_edit_to_the_rules_changes_the_next_alignment(sample, model):
    model.save("model")
    lines = Path("model/rules.pl").read_text(encoding="utf-8").splitlines(keepends=True)
    write("model/rules.pl", "".join(line for line in lines if not line.startswith("align(")))
    edited = align(sample, load_model("model"))
    assert edited == align(sample, model, rules=False)
    assert list(map(cells, edited)) != list(map(cells, align(sample, model)))


def test_one_pair_in_is_one_pair_out(model, caplog):
    pairs = align(Bitext.from_pairs([("", "a"), ("budget", "budget"), ("a " * 1001, "a"), ("a", "")]), model)
    assert list(map(cells, pairs)) == [[], [(0, 0)], [], []]
    assert "2 pairs with an empty side (pair 1, 4)" in caplog.text
    assert "over 1,000 words (pair 3)" in caplog.text
    assert align(Bitext.from_pairs([])) == []
    assert align(Bitext.from_pairs([("", "")]), model)[0].links == ()


@pytest.mark.parametrize("name", ["model.json", "rules.pl", "lexicon.npz"])
@pytest.mark.parametrize("damage", ["missing", "empty", "cut", "junk"])
def test_a_damaged_model(model, name, damage):
    model.save("model")
    file = Path("model", name)
    content = file.read_bytes()
    file.unlink()
    if damage != "missing":
        file.write_bytes({"empty": b"", "cut": content[:-9], "junk": b"[1, 2]"}[damage])
    with pytest.raises(RulealignError, match=name):
        load_model("model")


def test_a_later_format_is_refused(model):
    model.save("model")
    write("model/model.json", json.dumps({"format_version": 99}))
    with pytest.raises(RulealignError, match=r"format version 99.*Upgrade"):
        load_model("model")


def test_saving_keeps_the_users_files(model):
    Path("folder").mkdir()
    write("folder/notes", "mine")
    model.save("folder")
    model.save("folder")
    write("folder/rules.pl", "% my edit")
    model.save("folder")
    assert [file.read_text() for file in Path("folder").glob("rules.edited-*")] == ["% my edit"]
    assert Path("folder/notes").read_text() == "mine"
    write("rules.pl", "mine")
    with pytest.raises(RulealignError, match="is no model"):
        model.save(".")
