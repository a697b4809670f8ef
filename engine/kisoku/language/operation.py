"""The shape that every operator has: a result type, a function, and a sentence for explanations."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from kisoku.language.compiled import fits
from kisoku.language.problems import wrong_type
from kisoku.language.values import Type


class Operation(NamedTuple):
    kind: Type
    apply: Callable[..., Any]  # takes the calendar, if the phrase has one, then the operands
    say: Callable[..., str] | None = None  # takes the result, then the same


# Given a phrase's own words and its operands' types.
Operator = Callable[[Sequence[str], Sequence[Type]], Operation]


def expect(phrase: str, kind: Type, *wanted: Type) -> None:
    if not any(fits(kind, one) for one in wanted):
        raise wrong_type(f"'{phrase}' needs {' or '.join(one.noun for one in wanted)}, not {kind.noun}.")
