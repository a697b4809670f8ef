"""Shows and compares the values of rules in the form that a proposal's YAML gives them."""

from collections.abc import Mapping
from typing import Any

from kisoku.readers.word.figures import find_figures

_NOT_THE_VALUE = {"about", "cite", "grade", "grades", "inputs", "name", "unit"}


def value_text(data: Any) -> str:
    """Writes a value that is data for YAML on one line."""
    if isinstance(data, Mapping):
        keys = sorted(
            data.keys() - _NOT_THE_VALUE,
            key=lambda key: (key == "then", key not in ("by", "from", "above"), key),
        )
        return " ".join(
            value_text(data[key]) if key in ("bands", "value") else f"{key} {value_text(data[key])}"
            for key in keys
        )
    return "; ".join(map(value_text, data)) if isinstance(data, list) else " ".join(str(data or "").split())


def same_value(one: Any, other: Any) -> bool:
    """Compares numbers by their values, so that 1,000 is 1000 and 12 months are 1 year."""

    def parts(data: Any) -> tuple[list[str], list[object]]:
        text = value_text(data)
        figures = find_figures(text)
        for figure in reversed(figures):
            text = f"{text[: figure.start]} # {text[figure.end :]}"
        words = [word.removesuffix("s") for word in text.split()]
        return words, [(each.kind, each.value) for each in figures]

    return parts(one) == parts(other)
