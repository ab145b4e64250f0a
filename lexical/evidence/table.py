"""The kinds of evidence that a model can have beside its lexicon. docs/extending.md shows how to add one."""

from importlib import import_module

from rulealign.lexical.evidence.source import EvidenceSource

# Each is a module of this folder and a class in it. A link's reason is the first kind that supports it.
_CLASSES = [
    "dictionary.Dictionary",
    "encoder.Encoder",
]

KINDS: dict[str, type[EvidenceSource]] = {
    kind.name: kind
    for module, _, name in (entry.partition(".") for entry in _CLASSES)
    for kind in [getattr(import_module(f"{__package__}.{module}"), name)]
}
