"""One rule that a proposal changes, with the products that it reaches."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import NamedTuple

from kisoku.checks.doubts.reading.figures import Figure, figures_in
from kisoku.checks.doubts.reading.pairing import paired
from kisoku.checks.doubts.reading.pairs import Pairing
from kisoku.compare import Case, Search, Versions
from kisoku.language.compiled import subterms
from kisoku.language.values import Type
from kisoku.market.exchange import Product
from kisoku.market.views import DESCRIPTIVE_KEYS
from kisoku.rulebook.findings import Place
from kisoku.rulebook.rules import Rule, split_path
from kisoku.rulebook.schema import rule_spec

# The doubts which say that a new value itself may be wrong.
ABOUT_A_VALUE = ("odd-size", "odd-unit", "odd-time", "table-shape", "off-step", "title-disagrees")


class Sides(NamedTuple):
    """One product without the file and with it. `old` is None for a new product."""

    old: Product | None
    new: Product


@dataclass(eq=False)
class Change:
    """One rule that the file adds, changes, restates or repeals. `local` is its path within a product."""

    path: str
    local: str
    old: Rule | None
    new: Rule | None
    day: date
    place: Place
    products: list[Sides]
    is_restated: bool = False
    doubts: set[str] = field(default_factory=set)  # the codes of the doubts about it so far

    @property
    def owner(self) -> str:
        return split_path(self.path)[0]

    @property
    def is_doubted(self) -> bool:
        """Whether its new value is in question, so that nothing should be brought into line with it."""
        return not self.doubts.isdisjoint(ABOUT_A_VALUE)

    @property
    def key(self) -> str:
        return self.local.rpartition(".")[2]

    @property
    def group(self) -> str:
        return self.local.rpartition(".")[0]

    @property
    def sides(self) -> tuple[Product | None, Product | None]:
        """The first product that it reaches, without the file and with it."""
        return self.products[0] if self.products else (None, None)

    @cached_property
    def is_prose(self) -> bool:
        """Whether the rule is a name, a code or the like, and so is not read as a formula."""
        spec = rule_spec(self.path)
        return bool(spec and spec.kind is Type.TEXT)

    @cached_property
    def pairing(self) -> Pairing:
        if self.is_prose or self.is_restated:
            return Pairing()
        if self.old and self.new:
            return paired(self.old.body, self.new.body)
        return Pairing(added=self.figures(self.new))

    @cached_property
    def places(self) -> set[Place]:
        """Every place at which a finding about it may point."""
        figures, turns = self.pairing.new_figures, self.pairing.turns
        return {self.place, *(each.place for each in figures), *(each.place for each in turns)}

    def is_linked_to(self, local: str, product: Product) -> bool:
        """Whether this rule uses another rule of a product, or is used by it."""
        reach = product.rule_set.reach
        return self.local in product.rules and (local in reach(self.local) or self.local in reach(local))

    def figures(self, rule: Rule | None) -> list[Figure]:
        return figures_in(rule.body) if rule and not self.is_prose else []

    @cached_property
    def product(self) -> Product | None:
        """One of the products that have the new rule, in which to run it."""
        return next((new for _, new in self.products if self.local in new.rules), None)

    @cached_property
    def kind(self) -> Type | None:
        return self.product.rule_set.compiled(self.local).kind if self.product else None

    @cached_property
    def cases(self) -> list[Case]:
        """The old and the new answers for a spread of inputs, if the rule is on both sides."""
        old, new = self.sides
        if not (self.old and self.new and old and new and self.local in old.rules):
            return []
        versions = Versions(old, new, self.local)
        if not versions.inputs:
            return [versions.run({})]
        search = Search(versions, self.day)
        return search.samples(search.everything, 400)

    @cached_property
    def is_trigger(self) -> bool:
        return any(
            tier.top_up_at.local == self.local for _, new in self.products for tier in new.strikes.tiers
        )

    @property
    def repeats_others(self) -> bool:
        """Whether the rule follows from others, as a total does. `checks/agreement.py` checks these."""
        return self.key in DESCRIPTIVE_KEYS or self.is_trigger

    @cached_property
    def is_step(self) -> bool:
        """Whether the rule is a tick or an interval, which other values must be multiples of."""
        if not (product := self.product):
            return False
        intervals = [product.strikes.wide.interval, *(each.interval for each in product.strikes.ladders)]
        steps = [each.compiled for each in (product.tick_size, *intervals) if each]
        for local in product.rules:
            terms = (each.term for each in subterms(product.rule_set.compiled(local)))
            steps += [term.parts[-1] for term in terms if term.form in ("round", "multiple_of")]
        own = product.rule_set.compiled(self.local)
        return any(own in (step, *(step.term.parts if step.term.form == "bounded" else ())) for step in steps)
