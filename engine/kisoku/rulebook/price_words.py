"""The words that stand beside a price in a sentence: the rulebooks' price units, under all their names."""

from kisoku.language.japanese import one_line
from kisoku.rulebook.interning import kept_on_argument
from kisoku.rulebook.record import Record
from kisoku.rulebook.sections import stated_sections
from kisoku.rulebook.terms import terms_of


@kept_on_argument
def price_words(record: Record) -> tuple[str, ...]:
    """Lists each unit under `price_units`, with the other names that `terms` gives it.

    The words are singular, so "dollars" gives "dollar", and "USD" too if that is a name of the same term.
    """
    sections = stated_sections(record, "price_units")
    units = {_singular(one_line(unit)) for section in sections for unit in section.values()}
    words, lowered = set(units), {unit.lower() for unit in units}
    for term in terms_of(record):
        names = [_singular(name) for name in term.names]
        if lowered.intersection(map(str.lower, names)):
            words.update(names)
    return tuple(sorted(filter(None, words)))


def _singular(word: str) -> str:
    return word.removesuffix("s")
