"""Describes each product's effect in sentences and small tables, the same for a terminal and a page."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from kisoku.compare.model import Cause, DayChange, Effect, Impact
from kisoku.language.values import show
from kisoku.messages import Message, say
from kisoku.messages.words import listed
from kisoku.rulebook.names import Names
from kisoku.rulebook.rules import split_path
from kisoku.writers.impact.answers import rule_blocks, rule_summary
from kisoku.writers.impact.block import Block
from kisoku.writers.impact.contracts import contract_blocks, contract_summary
from kisoku.writers.impact.rule_names import RuleNames
from kisoku.writers.impact.strikes import backtest_block, backtest_summary, ladder_block, ladder_summary

_FIGURE = re.compile(r"[+-]?[0-9][0-9,]*(\.[0-9]+)?%?")


@dataclass(frozen=True)
class Section:
    """Products on which the effect is the same, word for word."""

    effects: list[Effect]
    summary: str
    blocks: tuple[Block, ...]

    @property
    def heading(self) -> str:
        return self.names if len(self.effects) < 3 else say("impact.products", count=len(self.effects))

    @property
    def names(self) -> str:
        return listed([effect.name for effect in self.effects])

    @property
    def products(self) -> str:
        return ", ".join(effect.product for effect in self.effects)


def sections(impact: Impact, contracts: int = 3, answers: int | None = 12) -> list[Section]:
    """Those with something to show come first. `contracts` and `answers` limit the rows of their tables."""
    found: dict[object, Section] = {}
    amended = {row.rule for row in impact.differences}
    for effect in impact.effects:
        names = RuleNames(impact.names, effect.product)
        summary = _summary(effect, names)
        blocks = *_reach(effect, amended, impact.names), *_blocks(effect, names, contracts, answers)
        found.setdefault((effect.day, summary, blocks), Section([], summary, blocks)).effects.append(effect)
    return sorted(found.values(), key=lambda each: (each.effects[0].day, not each.effects[0].shows))


def coverage_words(impact: Impact) -> str:
    """Says which products were compared and found to be the same."""
    products, recorded, path = impact.coverage
    same = [name for name in products if name not in {*recorded, *(each.product for each in impact.effects)}]
    sentences = []
    if recorded:
        names = (
            [*map(impact.names.owner, recorded)]
            if len(recorded) < 4
            else [say("impact.products", count=len(recorded))]
        )
        sentences.append(say("impact.first-recorded-products", products=names))
    if same and path:
        code = "impact.no-other-under-path" if impact.effects else "impact.none-under-path"
        sentences.append(say(code, path=path))
    elif same:
        code = "impact.other-products" if impact.effects or recorded else "impact.all-products"
        which = say(code, count=len(same)) if same[1:] else impact.names.owner(same[0])
        sentences.append(say("impact.unchanged", products=which))
    return say("impact.paragraph", sentences=sentences)


def _summary(effect: Effect, names: RuleNames) -> Message:
    kind = "planned" if effect.planned else "product"
    parts: list[str] = [say(f"impact.{kind}-{effect.status}")] if effect.status != "amended" else []
    if effect.listings and effect.listings.until:
        parts += contract_summary(effect.listings, effect.day)
    parts += [*ladder_summary(effect, names), *_day_summary(effect.days), *rule_summary(effect, names)]
    parts += backtest_summary(effect.backtest) if effect.backtest else []
    if not parts and not effect.notes:
        parts.append(say("impact.nothing-found"))
    return say("impact.paragraph", sentences=[*_leads(effect), *parts, *_closing_notes(effect, names.names)])


def listed_words(since: date | None, before: date) -> Message:
    return say("impact.listed-between" if since else "impact.listed-before", since=since, before=before)


def notes(effect: Effect, names: Names) -> list[Message]:
    return [*_leads(effect), *_closing_notes(effect, names)]


def _leads(effect: Effect) -> Iterator[Message]:
    """Says what an effect is measured against, and for which contracts, where that is not the usual."""
    if effect.planned:
        yield say("impact.against-plan", day=effect.planned[0], to=effect.planned[1])
    if effect.follows:
        yield say("impact.with-earlier-phase", day=effect.follows)
    if effect.listed:
        yield say("impact.for-older", listed=listed_words(*effect.listed))


def _closing_notes(effect: Effect, names: Names) -> Iterator[Message]:
    """Says what limits an effect: in time, to some contracts, or in how far it could be followed."""
    if new := effect.new_contracts:
        code = "impact.for-new" if new.only else "impact.partly-for-new"
        yield say(code, day=new.day, rules=[names.mention(cause.rule) for cause in new.causes])
    # Contracts that keep the earlier rule do not follow a new date.
    codes = (code for code in effect.notes if code != "change-date-moved" or not (new and new.only))
    yield from (say(f"impact.note-{code}") for code in codes)
    if (listings := effect.listings) and listings.problem:
        code = "impact.compared-in-part" if listings.until else "impact.not-compared"
        yield say(code, until=listings.until, reason=listings.problem)
    ends: dict[date, list[str]] = {}
    for item, last in effect.until.items():
        if isinstance(item, Cause) and last + timedelta(1) != effect.same_from:
            ends.setdefault(last, []).append(item.rule)
    for last, rules in sorted(ends.items()):
        yield say("impact.rules-until", rules=[*map(names.mention, sorted(rules))], last=last)
    if effect.same_from:
        yield say("impact.holds-until", day=effect.day, last=effect.same_from - timedelta(1))
    if effect.differs_again:
        yield say("impact.differs-again", day=effect.differs_again)
    elif effect.same_from and not effect.listed:
        yield say("impact.same-for-new" if effect.outlives else "impact.same-from", day=effect.same_from)


def _day_summary(days: Sequence[DayChange]) -> Iterator[Message]:
    alike: dict[tuple[str, bool], list[date]] = {}
    for calendar, day, opens in days:
        alike.setdefault((calendar, opens), []).append(day)
    for (calendar, opens), named in alike.items():
        yield say("impact.days-open" if opens else "impact.days-closed", calendar=calendar, days=named)


def _reach(effect: Effect, amended: set[str], names: Names) -> Iterator[Block]:
    """Names the amended rules that reach a product from elsewhere, unless they are the whole amendment."""
    paths = (cause.rule for cause in effect.through)
    shared = [path for path in paths if path in amended and split_path(path)[0] != effect.product]
    if shared and set(shared) != amended and effect.status == "amended":
        more = [say("impact.more-rules", count=len(shared) - 3)] if len(shared) > 3 else []
        yield Block("reach", say("impact.reached-through", rules=[*map(names.mention, shared[:3]), *more]))


def _blocks(effect: Effect, names: RuleNames, contracts: int, answers: int | None) -> Iterator[Block]:
    if effect.listings:
        yield from contract_blocks(effect.listings, effect.day, contracts)
    if effect.ladders:
        yield ladder_block(effect.ladders, names)
    yield from rule_blocks(effect.rules, names, answers)
    if effect.backtest:
        yield backtest_block(effect.backtest, names)


def is_figure(cell: object) -> bool:
    return bool(_FIGURE.fullmatch(show(cell)))


def figure_columns(block: Block) -> list[bool]:
    """Whether each column holds only figures, which line up on the right."""
    columns = zip(*block.rows, strict=True)
    return [all(is_figure(cell) for cell in column if cell is not None) for column in columns]
