"""The settings of learning, checked once and recorded in the model."""

from dataclasses import dataclass

from rulealign.corpora.errors import RulealignError

METHODS = ("paper",)
NEGATIVES = ("implied", "none")
# The search grows steeply with the length of a clause.
MAX_CLAUSE_LENGTH = 8


@dataclass(frozen=True)
class Settings:
    method: str = "paper"
    max_rules: int | None = None
    clause_length: int = 5
    min_support: int | None = None
    noise: float = 0.4
    negatives: str = "implied"

    def __post_init__(self) -> None:
        for name, valid, remedy in (
            ("method", self.method in METHODS, " or ".join(METHODS)),
            ("max_rules", self.max_rules is None or self.max_rules >= 0, "0 or more"),
            ("clause_length", 2 <= self.clause_length <= MAX_CLAUSE_LENGTH, f"2 to {MAX_CLAUSE_LENGTH}"),
            ("min_support", self.min_support is None or self.min_support >= 1, "1 or more"),
            ("noise", 0 <= self.noise < 1, "at least 0 and under 1"),
            ("negatives", self.negatives in NEGATIVES, " or ".join(NEGATIVES)),
        ):
            if not valid:
                raise RulealignError(f"--{name.replace('_', '-')} cannot be {getattr(self, name)!r}. Give {remedy}.")
