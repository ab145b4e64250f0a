"""Rebuild the bundled model, en-fr, from the 25,000 Hansard pairs less any that is also a test pair."""

from dataclasses import replace
from pathlib import Path

from ordinary_french import ordinary
from public_data import hansard

import rulealign

FOLDER = Path(__file__).resolve().parent.parent / "api" / "data" / "models" / "en-fr"


def text_of(pair: tuple[rulealign.Sentence, rulealign.Sentence]) -> tuple[str, ...]:
    return tuple(" ".join(side.tokens).casefold() for side in pair)


def main() -> None:
    test, train = set(map(text_of, hansard("test"))), hansard("train")
    train = train.select([index for index, pair in enumerate(train) if text_of(pair) not in test])
    # Every other pair is respelled, so that the model knows both spellings.
    targets = tuple(ordinary(sentence) if index % 2 else sentence for index, sentence in enumerate(train.target))
    model = rulealign.learn(rulealign.Bitext(train.source, targets, train.languages))
    # Examples quote the corpus. The model is to hold no sentence of it, only words.
    rules = [replace(rule, example="", usage=rule.usage._replace(examples=())) for rule in model.rules]
    replace(model, rules=rules).save(FOLDER)
    print(f"{FOLDER.name}: {len(train):,} pairs, {sum(file.stat().st_size for file in FOLDER.iterdir()):,} bytes")


if __name__ == "__main__":
    main()
