"""Finds the products that a heading or a table's cell names."""

import re
from collections.abc import Mapping

from kisoku.language.literals import narrow

_KINDS_OF_PRODUCT = re.compile(r" (?:options|futures)$")


def products_named(text: str, names: Mapping[str, str]) -> set[str]:
    """An index's name alone stands for all of its products."""
    text = " ".join(re.findall(r"\w+", narrow(text).lower()))
    if len(text) > 100:
        return set()
    full = {product: " ".join(re.findall(r"\w+", name.lower())) for product, name in names.items()}
    short = {product: _KINDS_OF_PRODUCT.sub("", name) for product, name in full.items()}
    if text in short.values():
        return {product for product, name in full.items() if f"{name} ".startswith(f"{text} ")}
    found = set()
    for name in sorted({*full.values(), *short.values()}, key=len, reverse=True):
        if f" {name} " in f" {text} ":
            found |= {product for product in names if name in (full[product], short[product])}
            text = f" {text} ".replace(f" {name} ", " | ")
    return found
