"""A guess at an amendment of one product, and the exchange as it would be if the guess were true."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from itertools import accumulate
from typing import NamedTuple

from kisoku.market.contracts.listing import listing_eras
from kisoku.market.exchange import Era, Exchange, Product, calendars_in, era_index, product_on
from kisoku.market.views import PATHS
from kisoku.rulebook.findings import Document, Place
from kisoku.rulebook.in_force import resolved
from kisoku.rulebook.rule_set import RuleSet
from kisoku.rulebook.rules import Body, Heading, Listing, Rule, Table, body_text, is_under
from kisoku.rulebook.yaml_tree import Text, placed

GRADE, CYCLES = "observed", PATHS.contracts.cycles.local
_NOWHERE = Place(Document("guess", ""))


def text(words: object) -> Text:
    """A rule's text that comes from no file."""
    return placed(str(words), _NOWHERE)


def list_of(entries: Iterable[object]) -> Listing:
    return Listing(tuple(map(text, entries)))


def with_answer(table: Table, at: int, answer: str) -> Table:
    """The table with another answer in one band."""
    band = table.bands[at]._replace(then=text(answer))
    return table._replace(bands=(*table.bands[:at], band, *table.bands[at + 1 :]))


class Edit(NamedTuple):
    """A new value for a rule, or None to repeal a rule or a group.

    `size` is about 1 for a value that was guessed, and 0 for one that only follows from another edit. A small
    fraction is added for a less likely value, so that the likelier of two guesses that fit is chosen.
    """

    local: str
    body: Body | None
    size: float = 1


class Guess(NamedTuple):
    """An amendment that may have taken effect on `day`."""

    day: date
    edits: tuple[Edit, ...] = ()
    for_new_contracts: bool = False

    @property
    def size(self) -> float:
        return sum(edit.size for edit in self.edits) + (0.25 if self.for_new_contracts else 0)

    @property
    def values_changed(self) -> int:
        """Its size, without the fractions that choose between likely and unlikely values."""
        return int(self.size)

    def plus(self, *edits: Edit) -> "Guess":
        """The guess with more edits, which replace any of the same rules."""
        return self._replace(edits=tuple({edit.local: edit for edit in (*self.edits, *edits)}.values()))


class Supposed(Exchange):
    """The exchange with some guesses about one product. Only that product's eras may be asked for."""

    def __init__(self, real: Exchange, owner: str, eras: Sequence[Era] | None = None) -> None:
        super().__init__(real.record, real.rules_of)
        self.owner = owner
        self._eras[owner] = list(listing_eras(real, owner) if eras is None else eras)

    @property
    def known_from(self) -> date:
        """The first day from which the product can be amended."""
        return self.first_day(self.owner) if self.owner in self.product_ids else date.max

    def on(self, day: date) -> Product | None:
        return product_on(self.eras(self.owner), day)

    def supposing(self, guess: Guess) -> "Supposed":
        """The exchange with one more guess. An edit lasts until a revision on record changes its rule."""
        if not guess.edits:
            return self
        eras, edits = self.eras(self.owner), guess.edits
        at = era_index(eras, guess.day)
        current = (
            eras[at]._replace(start=guess.day) if at >= 0 else Era(guess.day, self._without_rules(guess.day))
        )
        found = [era for era in eras if era.start < guess.day]
        for era in (current, *eras[at + 1 :]):
            edits = tuple(edit for edit in edits if _is_unchanged(edit.local, current.product, era.product))
            found.append(self._amended(era, guess._replace(edits=edits)) if edits else era)
        return Supposed(self, self.owner, found)

    def rule(self, local: str, day: date) -> Rule | None:
        product = self.on(day)
        return product.rules.get(local) if product else None

    def additions(self, guess: Guess) -> dict[str, dict[str, Body]]:
        """A guess's new rules, under the widest new group that holds each, such as a cycle."""
        before, found = self.on(guess.day), dict[str, dict[str, Body]]()
        known = [*before.rules, f"{CYCLES}."] if before else []
        for local, body, _ in guess.edits:
            if body is not None and local not in known:
                groups = ("", *accumulate(local.split("."), "{}.{}".format))
                new = next(group for group in groups if not any(is_under(name, group) for name in known))
                found.setdefault(f"{self.owner}.{new}".rstrip("."), {})[local[len(new) :].lstrip(".")] = body
        return found

    def revised_on(self, local: str, day: date) -> date | None:
        """The first later day on which a revision on record changes a rule."""
        later = (era for era in self.eras(self.owner) if era.start > day)
        return next((era.start for era in later if not _is_unchanged(local, self.on(day), era.product)), None)

    def _without_rules(self, day: date) -> Product:
        rules = self.rules(day)
        return Product(RuleSet(self.owner, {}, rules.calendars, {}), calendars_in(rules))

    def _amended(self, era: Era, guess: Guess) -> Era:
        assert era.product is not None
        limit = guess.day if guess.for_new_contracts else date.min
        kept = {before: self._edited(old, guess) if before > limit else old for before, old in era.kept}
        if guess.for_new_contracts:
            kept.setdefault(limit, era.product_for(limit) or era.product)
        return Era(era.start, self._edited(era.product, guess), tuple(sorted(kept.items())))

    def _edited(self, product: Product, guess: Guess) -> Product:
        heading, own = Heading(guess.day, False, "", _NOWHERE), dict[str, Rule | None](product.rules)
        for local, body, _ in guess.edits:
            if body is None:
                own |= {name: None for name in own if is_under(name, local)}
            elif old := product.rules.get(local):
                own[local] = replace(old, body=body, grades=(), copy_of=None)
            else:
                own[local] = Rule(f"{self.owner}.{local}", body, "", GRADE, "", {}, heading, _NOWHERE)
        # The product's rules already hold what it inherits. A new cycle still needs its definition.
        cycles = {
            name: rules for name, rules in self.rules(guess.day).stated.items() if name.startswith("cycles.")
        }
        rules = resolved({**cycles, self.owner: own}, self.owner)
        return Product(RuleSet(self.owner, rules, product.rule_set.calendars, {}), product.calendars)


def _is_unchanged(local: str, first: Product | None, later: Product | None) -> bool:
    if first is None or later is None:
        return False
    one, other = (each.rules.get(local) for each in (first, later))
    return one is other or (one and body_text(one.body)) == (other and body_text(other.body))
