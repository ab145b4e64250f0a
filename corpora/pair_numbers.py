"""Pair numbers as naacl files spell them. The HLT/NAACL 2003 scorer compares them as strings, so `1` is not `0001`."""


class _Spelled(int):
    """A number that keeps its digits as they were written. It is an int in every other way, and can be pickled."""

    digits: str


def pair_number(digits: str) -> int:
    """Return the value of `digits`, as a number that `pair_label` spells in the same way."""
    if pair_label(plain := int(digits)) == digits:
        return plain  # which takes far less memory
    number = _Spelled(digits)
    number.digits = digits
    return number


def pair_label(number: int) -> str:
    """Return a pair's number as its corpus wrote it, or else padded to four digits, as in the shared task's gold."""
    return number.digits if isinstance(number, _Spelled) else f"{number:04}"
