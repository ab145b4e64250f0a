"""The settings of learning, checked once and recorded in the model."""

from dataclasses import asdict, dataclass

from rulealign.runtime.errors import RulealignError

METHODS = ("weighted", "paper")
SEEDS = ("jaccard", "anymalign")
NEGATIVES = ("implied", "none")
# Settings that one method alone has a use for.
_OWNERS = {"noise": "paper", "negatives": "paper", "seeds": "paper", "gold": "weighted", "encoder": "weighted"}
_LATER = ("gold_from_zero", "gold_swapped", "gold_first", "seeds", "samples", "seconds", "seed")
# The search grows steeply with the length of a clause.
MAX_CLAUSE_LENGTH = 8
# How many rules the weighted method keeps by default.
WEIGHTED_RULES = 100


@dataclass(frozen=True)
class Settings:
    method: str = "weighted"
    max_rules: int | None = None
    clause_length: int = 5
    min_support: int | None = None
    noise: float = 0.4
    negatives: str = "implied"
    gold: str | None = None
    gold_from_one: bool = False
    encoder: str | None = None
    rules: str | None = None
    gold_from_zero: bool = False
    gold_swapped: bool = False
    gold_first: int | None = None
    seeds: str = "jaccard"
    samples: int | None = None
    seconds: float | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        for name, valid, remedy in (
            ("method", self.method in METHODS, " or ".join(METHODS)),
            ("max_rules", self.max_rules is None or self.max_rules >= 0, "0 or more"),
            ("clause_length", 2 <= self.clause_length <= MAX_CLAUSE_LENGTH, f"2 to {MAX_CLAUSE_LENGTH}"),
            ("min_support", self.min_support is None or self.min_support >= 1, "1 or more"),
            ("noise", 0 <= self.noise < 1, "at least 0 and under 1"),
            ("negatives", self.negatives in NEGATIVES, " or ".join(NEGATIVES)),
            ("seeds", self.seeds in SEEDS, " or ".join(SEEDS)),
        ):
            if not valid:
                raise RulealignError(f"--{name.replace('_', '-')} cannot be {getattr(self, name)!r}. Give {remedy}.")
        for name, owner in _OWNERS.items():
            if self.method != owner and getattr(self, name) != getattr(Settings, name):
                raise RulealignError(f"--{name} is a setting of the {owner} method. Drop it, or pass --method {owner}.")
        for name in "samples", "seconds", "seed":
            if self.seeds != "anymalign" and getattr(self, name) != getattr(Settings, name):
                raise RulealignError(f"--{name} is a setting of Anymalign. Drop it, or pass --seeds anymalign.")

    def recorded(self) -> dict[str, object]:
        """For model.json. Earlier releases refuse a setting that they do not know, so those are left out if unused."""
        return {
            name: value
            for name, value in asdict(self).items()
            if name not in _LATER or value != getattr(Settings, name)
        }
