"""Compares the text of the rules: between two dates, or from each revision to the next."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date

from kisoku.market.views import ProductView
from kisoku.messages import Message, Rows, say
from kisoku.rulebook.in_force import InForce, lineage
from kisoku.rulebook.names import NamedRow, Names, names_of
from kisoku.rulebook.paths import rules_under
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import UNLIMITED, Extent, Heading, Rule, Unknown, is_same, split_path


@dataclass(frozen=True)
class Difference(NamedRow):
    """`change` is changed, added, repealed, restated or first recorded. `step` is the one that made it."""

    rule: str
    change: str
    was: str | None
    now: str | None
    effective: date
    cite: str
    old: Rule | None = field(repr=False, compare=False)
    new: Rule | None = field(repr=False, compare=False)
    step: Heading = field(repr=False, compare=False)
    extent: Extent = field(repr=False, compare=False)
    names: Names = field(repr=False, compare=False)

    @property
    def source(self) -> Rule | None:
        return self.new or self.old

    @property
    def until(self) -> date | None:
        return self.extent.until

    @property
    def applies_to(self) -> str | None:
        return self.extent.applies_to

    @property
    def limits(self) -> list[Message]:
        return self.extent.words((self.new.revision if self.new else self.step).day)

    @property
    def published(self) -> date | None:
        return self.step.published

    @property
    def why(self) -> str | None:
        if self.step.ends:
            return say("compare.ended", title=self.step.name)
        return "; ".join(self.step.reasons) or None

    @property
    def by(self) -> str | None:
        return self.step.adoption.by if self.step.adoption else None

    @property
    def reviewed_by(self) -> str | None:
        return self.step.adoption.reviewed_by or None if self.step.adoption else None

    @property
    def is_amendment(self) -> bool:
        """False for what only the earliest text held brings."""
        return self.change != "first recorded" and not (self.change == "restated" and self.step.as_of)


def is_restated(old: Rule | None, new: Rule | None) -> bool:
    """Whether a rule keeps its value, and has been given another citation, grade or description."""
    return bool(old and new and old.restated != new.restated and is_same(old, new))


def differences_between(record: Record, first: date, last: date, path: str = "") -> Iterator[Difference]:
    """A rule that is first recorded between the two days starts from that text, which is no amendment."""
    earliest: dict[str, Rule | None] = {}
    for row in history(record, path, first, last):
        earliest.setdefault(row.rule, row.new if row.change == "first recorded" else row.old)
    texts = {name: rule for name, rule in earliest.items() if rule and rule.revision.as_of}
    return differences(record, record.on(first), record.on(last), path, texts)


def _repealed_inherited(rules: InForce) -> list[str]:
    """Returns the paths at which a product has repealed a rule that it only inherited."""
    return [
        f"{owner}.{local}" for owner, own in rules.stated.items() for local, rule in own.items() if not rule
    ]


def differences(
    record: Record, before: InForce | None, after: InForce, path: str = "", earliest: Mapping[str, Rule] = {}
) -> Iterator[Difference]:
    """Compares `before` with `after`, which is of `record`. `earliest` fills in what `before` lacks."""
    old_rules, new_rules = rules_under(before, path), rules_under(after, path)
    blocked = [*_repealed_inherited(before), *_repealed_inherited(after)] if before and not path else []
    for name in dict.fromkeys([*old_rules, *new_rules, *earliest, *blocked]):
        old = old_rules.get(name) or (before.rule(name) if before else None)
        new = new_rules.get(name) or after.rule(name)
        if not old and not is_same(earliest.get(name), new):
            old = earliest.get(name)
        if old is new:
            continue
        if old and new and _fills_gap(old, new):
            old = None
        # A rule that has returned is dated by its own revision, where that too is being compared.
        is_later = new and before and new.revision.day > before.day
        ended = None if is_later else record.ended_by(name, after, before)
        if new and not old:
            step = ended or _since(after, name, new).revision
            change, cite, extent = "first recorded" if step.as_of else "added", new.cite, new.extent
        elif old and not new:
            change, (step, cite, extent) = "repealed", _repeal(record, after, name, old, ended)
        elif old and new and (not is_same(old, new) or old.extent != new.extent):
            change, step, cite, extent = "changed", ended or new.revision, new.cite, new.extent
        elif new and is_restated(old, new) and (restated := ended or new.restated):
            change, step, cite, extent = "restated", restated, new.cite, UNLIMITED
        else:
            continue
        was, now = (rule.text if rule else None for rule in (old, new))
        yield Difference(name, change, was, now, step.day, cite, old, new, step, extent, names_of(record))


def _fills_gap(old: Rule, new: Rule) -> bool:
    """Whether an earliest text gives what another of the same day left unknown, which is no change."""
    are_texts = old.revision.as_of and new.revision.as_of and old.revision.day == new.revision.day
    return are_texts and isinstance(old.body, Unknown) and not isinstance(new.body, Unknown)


def _since(rules: InForce, path: str, rule: Rule) -> Rule:
    """An inherited rule reaches a product only once the product takes it."""
    (owner, local), written = split_path(path), rule.original.path
    if written == path:
        return rule
    product, is_of_cycle = ProductView(rules.rule_set(owner)), written.startswith("cycles.")
    link = product.contracts.cycles[local.split(".")[2]].count if is_of_cycle else product.like
    return max(rule, link.rule if link else rule, key=lambda each: each.revision.day)


def _repeal(
    record: Record, after: InForce, path: str, old: Rule, ended: Heading | None
) -> tuple[Heading, str, Extent]:
    if ended:
        return ended, old.cite, UNLIMITED
    for gone, heading, repeal in reversed(record.repeals):
        if gone in (path, old.path) and heading.day <= after.day:
            return heading, repeal.cite, repeal.extent
    likes = (after.stated.get(name, {}).get("like") for name in lineage(after.stated, split_path(path)[0]))
    like = max(filter(None, likes), key=lambda rule: rule.revision.day, default=old)
    return like.revision, like.cite, like.extent


def history(
    record: Record, path: str = "", since: date = date.min, until: date = date.max
) -> list[Difference]:
    """Returns each revision's differences from the one before it, for those after `since`."""
    pairs = zip([None, *record.steps], record.steps, strict=False)
    return [
        difference
        for before, after in pairs
        if since < after.day <= until
        for difference in differences(record, before, after, path)
    ]


def list_changes(record: Record, before: date, after: date, path: str) -> Rows[Difference]:
    first, last = sorted((before, after))
    notices = [say("lookup.date-order", first=first, last=last)] if before > after else []
    rows = list(differences_between(record, first, last, path))
    if restated := [row.rule for row in rows if row.change == "restated" and not row.is_amendment]:
        rows = [row for row in rows if row.rule not in restated]
        notices.append(say("lookup.restated", rules=restated))
    steps = history(record, path, first, last)
    counts = Counter(each.rule for each in steps if each.change not in ("first recorded", "restated"))
    if repeated := [rule for rule, count in counts.items() if count > 1]:
        notices.append(say("lookup.changed-twice", rules=repeated))
    if not rows:
        code = "lookup.compared-under" if path else "lookup.compared-all"
        notices.append(say(code, path=path, first=first, last=last))
    return Rows(rows, notices)
