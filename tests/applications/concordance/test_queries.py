"""What a query matches: prefixes, inflected forms, and words inside text that has no spaces."""

import json
from dataclasses import replace

import pytest
from support import run

from rulealign import Bitext, RulealignError, Sentence
from rulealign.applications.concordance.search import search
from rulealign.applications.concordance.store.file import Store
from rulealign.applications.concordance.store.new_pairs import NewPairs


def store_of(sources, targets=None):
    """A store in which every source token is linked to the first target token."""
    sources = [Sentence.from_text(s) if isinstance(s, str) else s for s in sources]
    bitext = Bitext(tuple(sources), tuple(map(Sentence.from_text, targets or ["translated"] * len(sources))))
    store = Store.create("store.db")
    pairs = NewPairs()
    with store.writing() as database:
        pairs.add(bitext, [[(n, 0, 1.0) for n in range(len(s.tokens))] for s in sources])
        pairs.write(database, "text", 1, False)
    return store


def found(store, query, **flags):
    with store.reading() as database:
        return search(database, query, **{"examples": 50, **flags})


def marks(store, query, **flags):
    """The marked text of each hit that has a translation, in the store's order."""
    answer = found(store, query, filtered=False, **flags)
    examples = sorted((e for t in answer.translations for e in t.examples), key=lambda example: example.pair)
    assert len(examples) == answer.hits
    return [example.source[slice(*example.source_span)] for example in examples]


@pytest.mark.parametrize(
    ("words", "query"),
    [
        ("ตำรวจ จับ ผู้ ต้องสงสัย เมื่อ วาน", "ผู้ต้องสงสัย"),
        ("ฉัน ไป โรงเรียน ทุก วัน", "เรียน"),
        ("新しい コンピューター ウイルス が 見つかっ た", "ウイルス"),
        ("これ は NHK ニュース です", "NHK"),
        ("รัฐ หลุย เซี ยน่ า", "หลุยเซียน่า"),
        ("室町 幕府 の 将軍", "幕府"),
        ("中国 经济 发展 很 快", "经济发展"),
        ("나 는 학교 에서 공부 한다", "학교"),
        ("나 는 학교 에서 공부 한다", "학교에서"),
        ("ຂ້ອຍ ໄປ ໂຮງຮຽນ ທຸກ ມື້", "ໂຮງຮຽນ"),
        ("ខ្ញុំ ទៅ សាលារៀន រាល់ ថ្ងៃ", "សាលារៀន"),
        ("ကျွန်တော် ကျောင်း ကို သွား သည်", "ကျောင်း"),
    ],
)
def test_a_word_is_found_and_marked_however_the_text_was_split(words, query):
    line = words.replace(" ", "")
    store = store_of([words, line, Sentence.from_text(line, raw=True), "other"])
    assert [mark.replace(" ", "") for mark in marks(store, query)] == [query] * 3


@pytest.mark.parametrize(
    ("text", "query", "marked"),
    [
        ("(L'été-là),", "ete", "été"),
        ("これはｶﾞｲﾄﾞです", "ガイド", "ｶﾞｲﾄﾞ"),
        ("これはか\u3099っこうです", "がっこう", "か\u3099っこう"),
        ("ខ្ញុំ\u200bទៅ\u200bសាលា\u200bរៀន", "ទៅសាលា", "ទៅ\u200bសាលា"),
        ("ดื่มน\u0e4d\u0e49าเย็น", "น้ำ", "น\u0e4d\u0e49า"),
        ("EU는 크다", "eu", "EU"),
        ("あ" * 3000 + "幕府だ", "幕府", "幕府"),
    ],
    ids=range(7),
)
def test_a_match_within_a_token_is_marked_as_written(text, query, marked):
    assert marks(store_of([text]), query) == [marked]


@pytest.mark.parametrize(
    "words",
    ["ปา ป่า ป้า ปี ปู เปา", "かき かぎ がき", "ハン バン パン", "कल काल कुल कील", "ज़रा जरा", "불 부 북", "ကျား ကြား ကား"],
)
def test_vowels_tones_and_voicing_keep_words_apart(words):
    store = store_of(words.split())
    assert [marks(store, word) for word in words.split()] == [[word] for word in words.split()]


def test_a_korean_noun_is_found_with_its_particles_but_not_across_two_words():
    store = store_of(["학교에서 만나요", "그 대학교는 크다", "수학 교사가 왔다"])
    assert marks(store, "학교") == ["학교"] * 2
    assert found(store, "학교").translations[0].count == 2
    assert marks(store, "수학교사") == ["수학 교사"] and marks(store, "학교는 크다") == ["학교는 크다"]


def test_a_word_within_a_clause_is_translated_by_what_occurs_with_it():
    sources = ["ตำรวจจับผู้ต้องสงสัย", "เขาโทรหาตำรวจเมื่อวาน", "เขาไปโรงเรียนเมื่อวาน"]
    store = store_of(sources, ["then police held a suspect", "he called police yesterday", "he left yesterday"])
    assert [(t.translation, t.count) for t in found(store, "ตำรวจ").translations] == [("police", 2)]


def test_a_star_ends_a_prefix_anywhere_in_a_phrase():
    store = store_of(["Economic growth", "the economy grows", "économies", "uneconomic", "a * b", "室町幕府"])
    assert marks(store, "econom*") == marks(store, "“econom*”") == ["Economic", "economy", "économies"]
    assert marks(store, "econom* growth") == ["Economic growth"]
    assert found(store, "econom* gro*").forms == ["economic growth", "economy grows"]
    assert marks(store, "a * b") == ["a * b"] and marks(store, "幕*") == ["幕"] and marks(store, "econom") == []
    with pytest.raises(RulealignError, match="over 10 words"):
        found(store, "a* " * 11)


@pytest.mark.parametrize(
    ("forms", "others"),
    [
        ("library libraries", "liberty librarianship"),
        ("walk walked walking", "wall sidewalk"),
        ("книга книги книгу", "князь"),
        ("ház házat", "hány"),
        ("किताब किताबें", "कितना"),
        ("공부하다 공부하고", "공원"),
        ("食べる 食べた", "食堂"),
    ],
)
def test_without_a_parser_forms_are_found_by_their_endings(forms, others):
    forms = forms.split()
    store = store_of(forms + others.split())
    assert marks(store, forms[0]) == forms[:1]
    assert marks(store, forms[0], lemma=True) == found(store, forms[0], lemma=True).forms == forms
    assert forms[0] in marks(store, forms[1], lemma=True)


def test_a_frequent_short_word_is_no_form_and_the_other_side_does_not_win():
    store = store_of(["parler", "parle", *["par"] * 10], ["x", "y", *["parley"] * 10])
    assert found(store, "parler", lemma=True).forms == ["parler", "parle"]


def test_with_a_parser_forms_are_found_by_lemma():
    def tagged(text, lemmas):
        sentence = Sentence.from_text(text)
        return replace(sentence, lemmas=tuple(lemmas.split()), tags=("VERB",) * len(sentence.tokens))

    rows = [
        ("went home", "go home"),
        ("goes home", "go home"),
        ("god", "god"),
        ("行っ た", "行く た"),
        ("行 を", "行 を"),
    ]
    store = store_of([*(tagged(*row) for row in rows), "gos"])
    assert marks(store, "go", lemma=True) == ["went", "goes", "gos"]
    assert marks(store, "went home", lemma=True) == ["went home", "goes home"]
    assert marks(store, "行く", lemma=True) == ["行っ"]


def test_forms_outside_the_sample_are_listed(monkeypatch):
    monkeypatch.setattr("rulealign.applications.concordance.search.SAMPLE", 2)
    answer = found(store_of(["Été"] * 5 + ["étés"]), "ete", lemma=True)
    assert (answer.examined, answer.forms) == (2, ["été", "étés"])


def test_the_command_says_which_forms_it_found():
    store = store_of(["books", "books", "book"])
    assert "Forms: books, book." in run("search", store.path, "book", "--lemma").stdout
    assert json.loads(run("search", store.path, "boo*", "--json").stdout)["forms"] == ["books", "book"]
