"""Finds the numbered clauses in a citation, even where the regulation's clauses are not on record."""

import re
from functools import lru_cache
from itertools import takewhile

from kisoku.language.literals import narrow
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.clauses.numbers import Key, key_from, numbers_in

_START = re.compile(
    r"(?:,\s*|\s+)(?:(?:Rule|Article|Section)s?\s+(?=\d)|(?=[IVX]+(?:\.\d|$|,)))", re.IGNORECASE
)
_EDITION = re.compile(r" \(?(as )?of [0-9]{4}-[0-9]{2}-[0-9]{2}\)?")


@lru_cache(maxsize=4096)
def clauses_in(cite: str) -> list[ClauseId]:
    found: list[ClauseId] = []
    for source in narrow(cite).split(";"):
        if start := _START.search(source):
            regulation = _EDITION.sub("", source[: start.start()]).strip(" ,")
            for number, ends_range in numbers_in(source[start.end() :]):
                if key := key_from(tuple(takewhile(lambda label: label.kind != "word", number))):
                    between = _between(found[-1].key, key) if ends_range and found else []
                    found += [ClauseId(regulation, each) for each in (*between, key)]
    return found


def _between(first: Key, last: Key) -> list[Key]:
    if first[:-1] != last[:-1] or not all(re.fullmatch("[0-9]{1,2}", key[-1]) for key in (first, last)):
        return []
    return [(*last[:-1], str(number)) for number in range(int(first[-1]) + 1, int(last[-1]))]


def overlap(some: list[ClauseId], others: list[ClauseId]) -> bool:
    """Whether a clause of one list is, or is inside, a clause of the other."""
    return any(one.holds(other) or other.holds(one) for one in some for other in others)
