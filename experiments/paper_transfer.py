"""Rules learned on one corpus and tried on another, whose own lexicon stays fixed."""

from collections.abc import Hashable, Set

from paper_protocol import (
    METHODS,
    PAGE,
    SUMMARY_HEADER,
    TRAINING_PAIRS,
    hansard_text,
    hlt_links,
    learned,
    lexicon,
    links_by,
    summary,
    training,
)
from public_data import hansard, pud, unseen_hansard
from report import write_table

from rulealign import Rule
from rulealign.corpora.link_sets import LinkSet


def rule_sets(method: str) -> dict[str, tuple[Rule, ...]]:
    """Return the rules learned from each corpus. A second Hansard sample shows how much they vary within one corpus."""
    second = unseen_hansard()[TRAINING_PAIRS : 2 * TRAINING_PAIRS]
    corpora = {"Hansard": training(), "other Hansard": second, "PUD": pud()}
    return {name: learned(corpus, method).rules for name, corpus in corpora.items()}


def cells(links: LinkSet) -> set[tuple[int, int, int]]:
    return {(index, *cell) for index, pair in links.pairs.items() for cell in pair.sure}


def dice(one: Set[Hashable], other: Set[Hashable]) -> float:
    return 200 * len(one & other) / (len(one) + len(other))


def clauses(rules: tuple[Rule, ...]) -> set[frozenset[str]]:
    """Return each rule's body as a set of literals, so that their order does not matter."""
    return {frozenset(f"{str(rule).partition(':- ')[2].rstrip('.')}, ".split("), ")) for rule in rules}


def accuracy_rows(method: str) -> list[list[object]]:
    sources = {"nowhere": (), **rule_sets(method)}
    return [[f"`{method}`", name, len(rules), *summary(hlt_links(method, rules))] for name, rules in sources.items()]


def agreement_rows(method: str) -> list[list[object]]:
    """Return the agreement table's rows. Most links need no rule, so it also compares just those that rules change."""
    sets = rule_sets(method)
    rows: dict[str, list[object]] = {
        name: [f"`{method}`", name, len(clauses(sets[name]) & clauses(sets["Hansard"]))]
        for name in ("other Hansard", "PUD")
    }
    for text, pairs in (pud(), pud()), (hansard_text(), hansard("test")):
        model = lexicon(text, method)
        bare = cells(links_by(model, (), pairs))
        made = {name: cells(links_by(model, rules, pairs)) for name, rules in sets.items()}
        for name, row in rows.items():
            row += [dice(made[name], made["Hansard"]), dice(made[name] ^ bare, made["Hansard"] ^ bare)]
    return list(rows.values())


def transfer_tables() -> None:
    header = ["method", "rules from", "rules", *SUMMARY_HEADER]
    write_table("transfer", header, [row for method in METHODS for row in accuracy_rows(method)], PAGE)
    header = ["method", "Hansard's rules beside those of", "shared clauses"]
    header += ["on PUD: links", "changes", "on the test pairs: links", "changes"]
    write_table("agreement", header, [row for method in METHODS for row in agreement_rows(method)], PAGE)
