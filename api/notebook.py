"""Make alignments and rule sets draw themselves in a notebook. Importing this module adds the methods.

They are added here so that the data model need not import `display`.
"""

from rulealign.corpora.alignment import Alignment
from rulealign.display.pair_drawing import alignment_svg
from rulealign.display.rule_drawing import rules_html
from rulealign.propagation.rules.rule_set import RuleSet

Alignment._repr_svg_ = alignment_svg  # type: ignore[attr-defined]
RuleSet._repr_html_ = lambda rules: rules_html(rules.ranked())  # type: ignore[attr-defined]
