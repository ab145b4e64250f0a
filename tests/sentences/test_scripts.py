"""Sentences and words in scripts other than Latin."""

from pathlib import Path

import pytest

from rulealign import align_sentences
from rulealign.corpora.tokenise import tokenise, untokenised
from rulealign.parsing.splitting import split_document
from rulealign.sentences.boundaries import choose_boundaries

CASES = Path(__file__).parent.parent / "cases"


@pytest.mark.parametrize(
    ("english", "name", "endings"),
    [
        ("three", "georgian", ". . ."),
        ("three", "burmese", "။ ။ ။"),
        ("three", "burmese-two-commas", "၊၊ ၊၊ ၊၊"),
        ("three", "thai", "มาก เรือ หนึ่ง"),
        ("three", "armenian-colon", ": : :"),
        ("three", "amharic-no-space", "። ። ።"),
        ("three", "amharic-two-marks", "፡፡ ፡፡ ፡፡"),
        ("question", "greek-question", "; . ."),
        ("three", "footnotes.fr", ".[1] .[2][3] ."),
        ("quote", "straight-quote.zh", '。" 。 。'),
        ("quote", "nested-quote.zh", "。’” 。 。"),
    ],
)
def test_three_pairs(english, name, endings):
    pairs = align_sentences(CASES / f"{english}.en.txt", CASES / f"{name}.txt", jobs=1)
    assert [pair[3:5] for pair in pairs] == [((n,), (n,)) for n in range(3)]
    assert all(pair.target.endswith(end) for pair, end in zip(pairs, endings.split(), strict=True))


@pytest.mark.parametrize(
    "sentences",
    [
        ["He said: Go; Stay.", "Then:"],
        ["Он сказал: Уходи.", "Вот список:"],
        ["မြစ်က ကျယ်တယ်၊ ရွာက ရှိတယ်။", "ရွာက ရှိတယ်။"],
        ["Ժամը 10:30 է:", "Գետը լայն է։"],
        ["नदी चौड़ी है|", "गाँव उस पार है|"],
        ["ང་འགྲོ།", "ཁོ་ཡོང།"],
        ["他来了。", '"你好。"', "她走了。"],
    ],
)
def test_marks_that_end_sentences_and_marks_that_do_not(sentences):
    text = ("" if "。" in sentences[0] else " ").join(sentences)
    assert split_document([text]).texts == sentences


def test_thai_is_cut_where_the_other_side_is():
    thai = ["แม่น้ำ สายนี้ กว้างมาก", "พวกเรา ข้ามแม่น้ำ ด้วยเรือ 3 ลำ ทุกวัน ตอนเช้า"]
    split = split_document([" ".join(thai)])
    english = split_document(["This river is very wide. We cross the river in 3 boats every day in the morning."])
    assert choose_boundaries(split, english).texts == thai
    assert " ".join(choose_boundaries(split, split).texts) == " ".join(thai)


def test_raw_words():
    def targets(name):
        return [tokenise(line.split("|||")[1]) for line in (CASES / name).read_text(encoding="utf-8").splitlines()]

    assert targets("raw-ukrainian.txt") == [["П'ять", "човнів", "тут", "."], ["Сім’я", "вдома", "."]]
    (thai,) = targets("raw-thai.txt")
    assert thai[-4:] == ["ข้าม", "แม่น้ำ", "ด้วย", "เรือ"]
    assert "no spaces" in untokenised([["".join(thai)]])
    assert untokenised([thai]) is None
