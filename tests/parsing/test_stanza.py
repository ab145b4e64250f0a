import json
import logging
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from support import assert_refused, run, write

from rulealign import RulealignError, parse, read_corpus
from rulealign.parsing.models import find_models
from rulealign.parsing.pipeline import MAX_PARSED_TOKENS


def test_the_users_tokens_are_kept(stanza_dir):
    lines = [
        "",
        "Il parle du  projet .",
        "  ",
        "l'eau, a\x07b \u200b http://a.example/x,y # _ " + "z" * 1200,
        "mot " * (MAX_PARSED_TOKENS + 1),
        "",
    ]
    sentences = parse(lines, "fr", stanza_dir=stanza_dir)
    assert [sentence.tokens for sentence in sentences] == [tuple(line.split()) for line in lines]
    assert [bool(sentence.heads) for sentence in sentences] == [False, True, False, True, False, False]
    assert sentences[1].words == ("Il", "parle", "de", "le", "projet", ".")
    assert sentences[1].token_of == (0, 1, 2, 2, 3, 4)
    assert (sentences[1].relations[2], sentences[1].heads[2]) == ("case", 4)
    assert parse(lines, "fr", stanza_dir=stanza_dir) == sentences


def test_raw_text_is_tokenised_a_line_a_sentence(stanza_dir):
    first, blank, last = parse(["L'eau du lac monte. Il pleut.", "", "Oui!"], "fr", raw=True, stanza_dir=stanza_dir)
    assert first.tokens == ("L'", "eau", "du", "lac", "monte", ".", "Il", "pleut", ".")
    assert len(first.words) == 10
    assert (blank.tokens, last.tokens) == ((), ("Oui", "!"))


def test_a_second_run_parses_nothing(stanza_dir, caplog):
    caplog.set_level(logging.INFO, "rulealign")
    write("text", "a dog barks ||| x\nthe cat sleeps ||| y\n")
    first = read_corpus("text", langs=("en", "-"), stanza_dir=stanza_dir)
    assert first.has_trees == (True, False)
    assert read_corpus("text", langs=("en", "-"), stanza_dir=stanza_dir) == first
    read_corpus("text", langs=("en", "-"), stanza_dir=stanza_dir, raw=True)
    assert [message.split(",")[0] for message in caplog.messages] == [
        f"en: parsed {n} distinct lines" for n in (2, 0, 2)
    ]


def test_a_damaged_cache_costs_only_a_note(stanza_dir, caplog):
    Path("cache").mkdir()
    write("cache/parses-v1.sqlite", "not a database" * 20)
    assert parse(["a dog barks"], "en", stanza_dir=stanza_dir)[0].heads
    assert caplog.text.count("cannot be used") == 1


def test_changed_damaged_and_missing_models(stanza_dir):
    shutil.copytree(stanza_dir, "models", copy_function=shutil.copyfile)
    models = find_models("en", "models")
    before = models.fingerprint()
    assert before == find_models("en", stanza_dir).fingerprint()
    models.files[0].write_bytes(b"damaged")
    assert models.fingerprint() != before
    with pytest.raises(RulealignError, match="cannot load its models for 'en'"):
        parse(["a"], "en", stanza_dir="models")
    with pytest.raises(RulealignError, match="no Stanza model for 'xx'"):
        parse(["a"], "xx", stanza_dir="models")


def test_official_models_are_downloaded_once(stanza_dir, tmp_path):
    served = tmp_path / "served"
    served.mkdir()
    (served / "fr").symlink_to(stanza_dir / "fr")
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=served))
    url = f"http://127.0.0.1:{server.server_port}"
    resources = json.loads((stanza_dir / "resources.json").read_text())
    write(served / "resources_test.json", json.dumps(resources | {"url": url + "/{lang}/{filename}"}))
    env = {
        "RULEALIGN_STANZA_DIR": "",
        "STANZA_RESOURCES_DIR": str(tmp_path / "official"),
        "STANZA_RESOURCES_URL": url,
        "STANZA_RESOURCES_VERSION": "test",
        "no_proxy": "127.0.0.1",
    }
    threading.Thread(target=server.serve_forever, daemon=True).start()
    try:
        first = run("parse", "-", "--lang", "fr", stdin="du pain\n", env=env)
    finally:
        server.shutdown()
        server.server_close()
    assert "1-2\tdu" in first.stdout
    assert "downloading" in first.stderr
    assert str(tmp_path / "official") in first.stderr
    assert "100%" not in first.stderr
    offline = run("parse", "-", "--lang", "fr", stdin="du vin\n", env=env)
    assert "\tvin\t" in offline.stdout
    assert "downloading" not in offline.stderr
    assert_refused(run("parse", "-", "--lang", "en", stdin="a\n", env=env), "could not download", "--stanza-dir")
