"""What the doubts look at: one file's changes, the products that they reach, and the file's own words."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal
from functools import cache, cached_property, partial
from typing import Any, NamedTuple

from kisoku.checks.doubts.change import Change, Sides
from kisoku.checks.doubts.reading.figures import Figure
from kisoku.checks.doubts.reading.product_names import Mention, ProductNames
from kisoku.checks.doubts.reading.prose import Prose, stems
from kisoku.compare import Comparison, Difference
from kisoku.errors import KisokuError
from kisoku.language.literals import try_value
from kisoku.language.values import Type
from kisoku.market.exchange import Exchange, Product, product_in
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Document, Finding, Place
from kisoku.rulebook.price_words import price_words
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Rule, is_product, is_shared, split_path
from kisoku.rulebook.yaml_tree import Text, placed, top_level


class Dated(NamedTuple):
    """A date in the file, under a key such as 'effective' or 'closed'."""

    key: str
    day: date
    place: Place


class Amendment:
    """One file of a record, against the same record without it."""

    def __init__(self, record: Record, document: Document) -> None:
        self.record, self.document = record, document
        # Later proposals cannot alter what this one changes, so they are kept out of the comparison.
        last = max(heading.day for heading, revision in record.revisions if revision.document == document)
        later = [heading.place.document for heading in record.proposed if heading.day > last]
        comparison = Comparison(record.without(later) if later else record, [document])
        self.before = comparison.before
        self.after = comparison.after if comparison.set_aside else Exchange(record)
        self._before_on = cache(partial(_products, self.before))
        self._after_on = cache(partial(_products, self.after))
        self.heading = comparison.headings[0]
        self.entries: list[Any] = self.stated("changes") or []
        self.changes = [change for row in comparison.differences if (change := self._change(row))]
        self.amended = [change for change in self.changes if not change.is_restated]
        self.last_day = max((change.day for change in self.changes), default=self.heading.day)
        self.names = ProductNames(
            self._every_product(), self.after.rules(self.heading.day), self._price_words
        )
        self.title, self.why = self.prose(self.stated("title")), self.prose(self.stated("why"))
        self._typical: dict[str, dict[str, list[Decimal]]] = {}

    def stated(self, key: str) -> Any:
        """Returns one of the file's own keys as it was written, or None."""
        return top_level(self.document, key)

    def prose(self, text: object) -> Prose:
        words = text if isinstance(text, Text) else placed(str(text or ""), self.heading.place)
        return Prose(words, [mention.span for mention in self.names.mentions(words)], self._price_words)

    def _price_words(self) -> list[str]:
        return [word.lower() for word in price_words(self.record)]

    def name_of(self, prose: Prose) -> Message:
        """Returns what a message calls the title or the reason."""
        return say("doubts.title" if prose is self.title else "doubts.why")

    def has_words(self, pattern: str) -> bool:
        """Whether the title or the reason uses one of some words."""
        return self.title.has(pattern) or self.why.has(pattern)

    def states(self, figure: Figure) -> bool:
        """Whether the title or the reason gives this very figure, which is good evidence that it is meant."""
        return any(each.is_exactly(figure) for prose in (self.title, self.why) for each in prose.quantities)

    @cached_property
    def named(self) -> list[Mention]:
        """The products, and the groups of products, that the title says it is about."""
        reached = {new.id for change in self.changes for _, new in change.products}
        in_paths = {word for change in self.changes for word in stems(change.local)}
        mentions = (each for each in self.names.mentions(self.title.text) if not each.is_aside)
        # A word that is in a product's name may also be in the path of a changed rule, and mean that.
        return [
            each
            for each in mentions
            if each.is_group or each.products & reached or not each.words <= in_paths
        ]

    @cached_property
    def dates(self) -> list[Dated]:
        """The file's own date, and then its other dates apart from the values of rules."""
        own = {key: self.stated(key) for key in ("effective", "as_of", "until", "published")}
        found = []
        for entry in (own, *self.entries):
            for key, text in entry.items():
                if key not in ("was", "now") and isinstance(day := _value(text, Type.DATE), date):
                    found.append(Dated(str(key), day, text.place))
        return found

    def note(self, finding: Finding) -> None:
        """Marks the changes that a finding points at as doubted."""
        places = {finding.place, *(place for _, place in finding.others)}
        for change in self.changes:
            if places & change.places:
                change.doubts.add(finding.code)

    def history(self, owner: str, local: str) -> dict[date, Rule]:
        """Returns an owner's rule after each revision before this one."""
        earlier = (rules for rules in self.record.timeline if rules.day < self.heading.day)
        same_day = (rules for rules in self.before.record.timeline if rules.day == self.heading.day)
        sets = (
            (rules.day, rules.rule_set(owner)) for rules in (*earlier, *same_day) if owner in rules.stated
        )
        return {day: each.rules[local] for day, each in sets if local in each.rules}

    @cached_property
    def products_before(self) -> list[Product]:
        """Every product as it would be on the first day without the file."""
        return [each for each in self._before_on(self.heading.day) if each.name]

    @cached_property
    def products_after(self) -> dict[str, Product]:
        """Every product as the last phase leaves it, with what other files add to it by then."""
        return {each.id: each for each in _products(Exchange(self.record), self.last_day)}

    def typical_inputs(self, product: str) -> dict[str, list[Decimal]]:
        """Returns the numbers that a product's worked examples give each input, as a guide to their scale."""
        if product not in self._typical:
            found = self._typical[product] = {}
            for _, revision in self.before.record.revisions:
                for example in revision.examples if product in revision.document.text else ():
                    for name, number in _numbers_given(example, product):
                        found.setdefault(name, []).append(number)
        return self._typical[product]

    def _every_product(self) -> list[Product]:
        # A temporary product may have ended again by the last day.
        added = (new for change in self.changes for old, new in change.products if not old)
        every = [*self.products_before, *added, *self._after_on(self.last_day)]
        return list({product.id: product for product in every}.values())

    def _change(self, row: Difference) -> Change | None:
        if not (place := self._place_of(row)):
            return None
        owner, local = split_path(row.rule)
        if owner.startswith("cycles."):
            local = f"contracts.{owner}.{local}"
        day_before = self._before_on(row.effective - timedelta(1))
        products = list(self._reached(owner, local, row, day_before))
        # What another file brings in on the same day was never in force, so this one does not amend it.
        had = {each.id for each in day_before if local in each.rules}
        is_first = row.change == "changed" and products and had.isdisjoint(new.id for _, new in products)
        old = None if is_first or row.new in self.record.supplements.own_rules else row.old
        return Change(row.rule, local, old, row.new, row.effective, place, products, row.change == "restated")

    def _place_of(self, row: Difference) -> Place | None:
        """Returns where this file makes a change, or None if another file makes it."""
        if not row.new:
            places = [repeal.path.place for path, _, repeal in self.record.repeals if path == row.rule]
        elif row.change == "restated" and row.new.restated:
            entries = self.entries if row.new.restated.place.document == self.document else []
            places = [each["restate"].place for each in entries if each.get("restate") == row.rule]
            places.append(row.new.restated.place)
        else:
            places = [row.new.place]
        return next((place for place in places if place.document == self.document), None)

    def _reached(self, owner: str, local: str, row: Difference, day_before: list[Product]) -> Iterator[Sides]:
        if not (is_product(owner) or is_shared(owner)):
            return
        older = {each.id for each in day_before}
        before = {each.id: each for each in self._before_on(row.effective) if each.id in older}
        for new in self._after_on(row.effective):
            old = before.get(new.id)
            side, rule = (new, row.new) if row.new else (old, row.old)
            own = side and side.rules.get(local)
            if new.id == owner or (is_shared(owner) and own and rule and own.original is rule.original):
                yield Sides(old, new)


def _products(exchange: Exchange, day: date) -> list[Product]:
    timeline = exchange.record.timeline
    if not timeline or day < timeline[0].day or "exchange" not in (rules := exchange.rules(day)).stated:
        return []
    return [product_in(rules, owner) for owner in rules.products]


def _value(text: object, kind: Type) -> object:
    with suppress(KisokuError):
        return try_value(text, kind) if isinstance(text, Text) else None
    return None


def _numbers_given(example: Any, product: str) -> Iterator[tuple[str, Decimal]]:
    """Yields the inputs of a worked example that are numbers, if the example is about the product."""
    if any(isinstance(each, Text) and split_path(each)[0] == product for each in example.values()):
        for case in (example, *example.get("cases", ())):
            for name, text in case.get("input", {}).items():
                if isinstance(number := _value(text, Type.NUMBER), Decimal):
                    yield str(name), number
