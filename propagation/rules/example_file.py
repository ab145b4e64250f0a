"""examples.json: what each rule did in the corpus. It illustrates the rules, and changes no link."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from rulealign.corpora.bitext import Sentence
from rulealign.corpora.formats.conllu import conllu_lines, read_conllu
from rulealign.corpora.io.files import read_bytes
from rulealign.propagation.rules.rule import Example, Rule, Usage
from rulealign.runtime.errors import FileError, first_line
from rulealign.runtime.notes import log

EXAMPLES_VERSION = 1


def examples_text(rules: Sequence[Rule]) -> str:
    """Return the text of examples.json. Usage is keyed by clause, so editing rules.pl cannot attach it to another."""
    sentences: dict[Sentence, int] = {}

    def record(example: Example) -> list[object]:
        return [*(sentences.setdefault(side, len(sentences)) for side in example[:2]), *example[2:]]

    usages = {
        _key(rule): rule.usage._asdict() | {"examples": list(map(record, rule.usage.examples))}
        for rule in rules
        if rule.usage
    }
    texts = ["\n".join(conllu_lines([sentence])) for sentence in sentences]
    return json.dumps({"format_version": EXAMPLES_VERSION, "rules": usages, "sentences": texts}, ensure_ascii=False)


def with_usage(rules: Sequence[Rule], path: Path) -> Sequence[Rule]:
    """Return the rules with their usage read from `path`, or unchanged if the file is missing or damaged."""
    if not path.exists():
        return rules
    try:
        stored = json.loads(read_bytes(path))
        if stored["format_version"] > EXAMPLES_VERSION:
            raise ValueError("a later rulealign wrote it")
        sentences = [read_conllu(text.split("\n"), path)[0] for text in stored["sentences"]]
        usages = {clause: _usage(record, sentences) for clause, record in stored["rules"].items()}
    except (FileError, ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError) as error:
        log.warning(
            f"{path} cannot be read ({first_line(error)}), so the rules have no examples. Restore or delete it."
        )
        return rules
    return [replace(rule, usage=usages.get(_key(rule))) for rule in rules]


def _key(rule: Rule) -> str:
    """A corpus may teach a clause that the general theory has too."""
    return f"general: {rule}" if rule.general else str(rule)


def _usage(record: Mapping[str, Any], sentences: Sequence[Sentence]) -> Usage:
    examples = []
    for source, target, (s, t), (first, second), (left, right) in record["examples"]:
        for side, words in (source, [s, first, *left]), (target, [t, second, *right]):
            if not all(type(word) is int and 0 <= word < len(sentences[side].words) for word in words):
                raise ValueError("an example's words are out of range")
        walked = tuple(left), tuple(right)
        examples.append(Example(sentences[source], sentences[target], (s, t), (first, second), walked))
    return Usage(int(record["links"]), tuple((str(s), str(t)) for s, t in record["word_pairs"]), tuple(examples))
