"""Groups the rows of a redline, in the same way for a terminal and a page."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

from kisoku.compare.diff import Difference
from kisoku.messages import Message, say
from kisoku.rulebook.names import Names
from kisoku.rulebook.rules import Heading, is_product, split_path

_FOLDED_FROM = 6  # rules
_MOST_NAMED = 4


def by_day(
    differences: Sequence[Difference], fold: bool = True
) -> Iterator[tuple[date, list[Difference], str]]:
    """Yields each day's rows. With `fold`, many first recorded rules become one sentence."""
    for day, group in groupby(sorted(differences, key=lambda row: row.effective), lambda row: row.effective):
        rows = list(group)
        first = [split_path(row.rule)[0] for row in rows if row.change == "first recorded"]
        if not fold or len(first) < _FOLDED_FROM:
            yield day, rows, ""
            continue
        owners = list(dict.fromkeys(first))
        sentence = say("impact.first-recorded-rules", count=len(first), owners=_named(owners, rows[0].names))
        yield day, [row for row in rows if row.change != "first recorded"], sentence


def _named(owners: Sequence[str], names: Names) -> list[str]:
    """Names a few owners. Of many it names only the products, and of many products it gives the number."""
    if len(owners) <= _MOST_NAMED:
        return list(map(names.owner, owners))
    products = [names.owner(owner) for owner in owners if is_product(owner)]
    shared = [say("impact.shared-rules")] if len(products) < len(owners) else []
    if len(products) > _MOST_NAMED:
        return [say("impact.products", count=len(products)), *shared]
    return [*products, *shared]


def step_notes(step: Heading) -> list[Message]:
    """Says when a revision was published, who adopted it, and why it was made."""
    if step.ends:
        return [say("compare.ended", title=step.name)]
    published = [say("answers.published", day=step.published)] if step.published else []
    return [*published, *step.who_and_why]


def day_notes(rows: Sequence[Difference]) -> Iterator[Message]:
    """The same for the revisions behind one day's rows. Where there are several, each is named."""
    steps = dict.fromkeys(row.step for row in rows)
    for step in steps:
        if (notes := step_notes(step)) and len(steps) > 1 and not step.ends:
            yield say("answers.of-revision", title=step.name, notes=notes)
        else:
            yield from notes


def other_changes(row: Difference) -> Iterator[tuple[str, str | None, str | None]]:
    """Yields what differs in a rule and does not show in its text: its inputs, or how it is described."""
    if not (row.old and row.new):
        return
    for name in {**row.old.inputs, **row.new.inputs}:
        was, now = (rule.inputs[name].words if name in rule.inputs else None for rule in (row.old, row.new))
        if was != now:
            yield f"input {name}", was, now
    if row.was == row.now and row.old.extent != row.new.extent:
        was, now = (", ".join(rule.limits) or say("answers.unlimited") for rule in (row.old, row.new))
        yield "applies", was, now
    for name in ("cite", "grade", "about") if row.change == "restated" else ():
        if (was := getattr(row.old, name)) != (now := getattr(row.new, name)):
            yield name, was, now
