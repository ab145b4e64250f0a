"""A word aligner for small corpora that says why it linked two words.

The names in `__all__` are public. Every submodule is internal.
"""

from rulealign.aligning import align, write_links
from rulealign.corpora.alignment import Alignment, Link, Reason
from rulealign.corpora.bitext import Bitext, Sentence
from rulealign.corpora.errors import RulealignError
from rulealign.evaluation.scores import Scores
from rulealign.explaining import explain
from rulealign.explanation import Explanation
from rulealign.learning import learn
from rulealign.model import Model, load_model
from rulealign.propagation.rules import Rule
from rulealign.reading import parse, read_corpus
from rulealign.scoring import evaluate
from rulealign.version import __version__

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
    "__version__",
    "align",
    "evaluate",
    "explain",
    "learn",
    "load_model",
    "parse",
    "read_corpus",
    "write_links",
]
