"""Which modules of compiled kernels the weighted method needs, so that a first run can compile them all at once."""

_SCORING = [
    *("lexical.hmm.count_kernels", "lexical.hmm.emission_kernels", "lexical.hmm.posterior_kernels"),
    *("propagation.rules.rival_kernels", "propagation.weighted.first_pass_kernels"),
    "propagation.weighted.context_kernels",
]


def kernel_modules(rules: bool, learning: bool) -> list[str]:
    needed = {
        "lexical.hmm.training_kernels": learning,
        "propagation.rules.matcher_kernels": rules,
        "ilp.weight_kernels": rules and learning,
    }
    return [f"rulealign.{name}" for name in [*_SCORING, *filter(needed.get, needed)]]
