"""A word aligner for small corpora that says why it linked two words.

The names in `__all__` are public. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from rulealign.runtime.version import __version__

if TYPE_CHECKING:
    from rulealign.aligning import align, write_links
    from rulealign.corpora.alignment import Alignment, Link, Reason
    from rulealign.corpora.bitext import Bitext, Sentence
    from rulealign.corpora.formats.sentence_pairs import SentencePair
    from rulealign.documents import align_sentences
    from rulealign.evaluation.scores import Scores
    from rulealign.explaining import explain
    from rulealign.explanation import Explanation
    from rulealign.learning import learn
    from rulealign.loading import load_model
    from rulealign.models.model import Model
    from rulealign.propagation.rules.rule import Rule
    from rulealign.reading import parse, read_corpus
    from rulealign.runtime.errors import RulealignError
    from rulealign.scoring import evaluate

__all__ = [
    "Alignment",
    "Bitext",
    "Explanation",
    "Link",
    "Model",
    "Reason",
    "Rule",
    "RulealignError",
    "Scores",
    "Sentence",
    "SentencePair",
    "__version__",
    "align",
    "align_sentences",
    "evaluate",
    "explain",
    "learn",
    "load_model",
    "parse",
    "read_corpus",
    "write_links",
]

# A name's module is imported when the name is first used, so that `rulealign --help` loads none of them.
_HOMES = {
    "Alignment": "corpora.alignment",
    "Bitext": "corpora.bitext",
    "Explanation": "explanation",
    "Link": "corpora.alignment",
    "Model": "models.model",
    "Reason": "corpora.alignment",
    "Rule": "propagation.rules.rule",
    "RulealignError": "runtime.errors",
    "Scores": "evaluation.scores",
    "Sentence": "corpora.bitext",
    "SentencePair": "corpora.formats.sentence_pairs",
    "align": "aligning",
    "align_sentences": "documents",
    "evaluate": "scoring",
    "explain": "explaining",
    "learn": "learning",
    "load_model": "loading",
    "parse": "reading",
    "read_corpus": "reading",
    "write_links": "aligning",
}

if not TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        import_module(f"{__name__}.notebook")
        value = globals()[name] = getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
        return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
