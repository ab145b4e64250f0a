import json
import shutil
from pathlib import Path

import pytest

from rulealign import RulealignError, parse
from rulealign.parsing.models import find_models
from rulealign.parsing.shortcuts import quick_trees


@pytest.fixture
def english(stanza_dir, tmp_path, monkeypatch):
    """The entry for English in the list of models. Stanza's downloads are copies from `stanza_dir`."""
    resources = json.loads((stanza_dir / "resources.json").read_text()) | {"url": f"{stanza_dir}/{{lang}}/{{filename}}"}

    def fetch(url, path, *_):
        if url.endswith(".json"):
            Path(path).write_text(json.dumps(resources))
        else:
            shutil.copyfile(url, path)

    monkeypatch.setattr("stanza.resources.common.download_file", fetch)
    monkeypatch.setattr("stanza.resources.common.DEFAULT_MODEL_DIR", str(tmp_path / "official"))
    monkeypatch.delenv("RULEALIGN_STANZA_DIR", raising=False)
    return resources["en"]


def test_a_language_with_no_lemma_or_mwt_model(english):
    del english["lemma"], english["mwt"], english["packages"]["default"]["mwt"]
    english["packages"]["default"]["lemma"] = "identity"
    (sentence,) = parse(["dogs don't bark"], "en")
    assert sentence.lemmas == sentence.words == ("dogs", "don't", "bark")
    assert sentence.heads


def test_a_language_with_no_parser_is_refused_before_its_models_are_fetched(english, tmp_path):
    del english["depparse"], english["packages"]["default"]["depparse"]
    with pytest.raises(RulealignError, match="no depparse model for 'en'"):
        find_models("en", None)
    assert not (tmp_path / "official" / "en").exists()
    with pytest.raises(RulealignError, match="no language 'xx'"):
        find_models("xx", None)


def test_tokens_that_stanza_cannot_expand_stay_whole(stanza_dir):
    lines = ["a \x97", "\x97", "Il parle du projet \x97 a\x92\x92b .", "du" * 501]
    sentences = parse(lines, "fr", stanza_dir=stanza_dir)
    assert [" ".join(sentence.words) for sentence in sentences] == [line.replace(" du ", " de le ") for line in lines]


def test_shortcuts_outlive_the_names_that_they_replace(stanza_dir, monkeypatch):
    monkeypatch.delattr("stanza.models.depparse.model.chuliu_edmonds_one_root")
    with quick_trees():
        pass
