"""Works out what a binding shows, from the rules of a day."""

from collections import Counter
from collections.abc import Iterable, Sequence

from kisoku.language.literals import narrow
from kisoku.messages import say
from kisoku.messages.words import listed
from kisoku.rulebook.clauses.bindings import Binding, Source, outline_of, pieces_of
from kisoku.rulebook.clauses.spelling import as_number, in_digits, is_single_value, spelt_like
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.names import Names
from kisoku.rulebook.rules import Listing, Note, Reasons, Rule, Table, Unknown, split_path


def value_words(rule: Rule) -> str:
    """Writes a whole rule for a sentence. A table loses the name of its input, which the sentence gives."""
    match rule.body:
        case Table(_, bands):
            return "; ".join(f"{band.words}: {_tidy(band.then)}" for band in bands)
        case Listing(entries):
            return listed(entries)
        case Note() | Unknown():
            return rule.text
    return _tidy(rule.text)


def rule_words(rule: Rule) -> str:
    """Writes a whole rule where no sentence introduces it, so a table keeps the name of its input."""
    words = value_words(rule)
    return f"{_tidy(rule.body.by)} {words}" if isinstance(rule.body, Table) else words


def _fits(old: Rule, new: Rule) -> bool:
    """Whether a rule's new value can stand in a sentence where its old one did. A formula is no number."""
    if isinstance(old.body, Table) and isinstance(new.body, Table):
        return old.body.by == new.body.by
    if isinstance(new.body, Unknown | Reasons | Table):
        return type(old.body) is type(new.body)
    return is_single_value(narrow(new.text)) or not is_single_value(narrow(old.text))


def _tidy(text: str) -> str:
    text = " ".join(narrow(text).split())
    number = as_number(text)
    return text.replace("_", " ") if number is None else in_digits(number)


def shows_change(pieces: Iterable[int | None], old: Rule | None, new: Rule | None) -> bool:
    """Tells whether bindings to these pieces of a rule show all that differs between two versions of it."""
    wanted = set(pieces)
    if not (old and new and wanted):
        return False
    if None in wanted:
        return _fits(old, new)
    if outline_of(old.text) != outline_of(new.text):
        return False
    before, after = ([_tidy(each[1]) for each in pieces_of(rule.text)] for rule in (old, new))
    pairs = list(zip(before, after, strict=True))
    # A table gives each edge twice, and a reason repeats its limit.
    shown = {pairs[piece - 1] for piece in wanted if piece and piece <= len(pairs)}
    return all(was == now or (was, now) in shown for was, now in pairs)


class Filler:
    """Fills in the bindings of words that were `written` for one set of rules, with the values of `now`."""

    def __init__(self, products: Sequence[str], written: InForce, now: InForce, names: Names) -> None:
        self._products, self._written, self._now, self._names = products, written, now, names

    def paths(self, binding: Binding) -> list[str]:
        return [path for source in binding.sources for path in source.paths(self._products)]

    def text(self, binding: Binding) -> str | None:
        """None where the rules no longer hold such a value. Products that differ from the rest are named."""
        values = self._values(binding)
        counts = Counter(value for _, value in values if value)
        if not counts:
            return None if values else say("clauses.not-on-record")
        usual = counts.most_common(1)[0][0]
        others = [
            say("clauses.exception", owner=self._names.owner(owner), value=value or say("clauses.amended"))
            for owner, value in dict.fromkeys(values)
            if value != usual and (value or not any(each == owner and other for each, other in values))
        ]
        return say("clauses.with-exceptions", value=usual, others=others) if others else usual

    def _values(self, binding: Binding) -> list[tuple[str, str | None]]:
        """Gives the value for each owner whose rules the binding names."""
        terms = [
            [Source(path, source.piece) for source in term.sources for path in source.paths(self._products)]
            for term in binding.terms
        ]
        found = []
        for at in range(max(map(len, terms)) if all(terms) else 0):
            sources = [each[min(at, len(each) - 1)] for each in terms]
            if any(rules.rule(each.path) for each in sources for rules in (self._now, self._written)):
                value = self._value(sources[0]) if binding.is_plain else self._sum(binding, sources)
                owner = split_path(max(terms, key=len)[at].path)[0]
                text = value and binding.sample and spelt_like(value, binding.sample)
                found.append((owner, text or value))
        return found

    def _sum(self, binding: Binding, sources: Sequence[Source]) -> str | None:
        total = binding.constant
        for term, source in zip(binding.terms, sources, strict=True):
            if (number := as_number(self._value(source) or "")) is None:
                return None
            total += term.factor * number
        return in_digits(total)

    def _value(self, source: Source) -> str | None:
        rule, first = self._now.rule(source.path), self._written.rule(source.path)
        if not rule or not _fits(first or rule, rule):
            return None
        if not source.piece:
            return value_words(rule)
        pieces = pieces_of(rule.text)
        if source.piece > len(pieces) or (first and outline_of(first.text) != outline_of(rule.text)):
            return None
        return _tidy(pieces[source.piece - 1][1])
