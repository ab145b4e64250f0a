"""A glossary with a store's decisions applied."""

from collections.abc import Iterable, Iterator, Mapping

from rulealign.applications.concordance.store.dictionary import Decision, entry_key
from rulealign.applications.glossary.terms import Term
from rulealign.corpora.formats.dictionaries.reading import Entry


def decided_terms(terms: Iterable[Term], decisions: Mapping[Entry, Decision]) -> Iterator[Term]:
    """Yield the terms as edited, less the rejected ones. Of two that an edit makes alike, the first is kept."""
    accepted, written = {entry_key(*one.text) for one in decisions.values() if one.accepted}, set()
    for term in terms:
        if decisions:
            decision = decisions.get(entry_key(term.source, term.target))
            if decision and not decision.accepted:
                continue
            if decision:
                term = term._replace(source=decision.text[0], target=decision.text[1])
            if (key := entry_key(term.source, term.target)) in written:
                continue
            if key in accepted:
                written.add(key)
        yield term


def uncounted(entry: Entry) -> Term:
    """Return the row of an entry that the links no longer give."""
    return Term(*entry, 0, 0.0, 0.0, "", "", "", "")
