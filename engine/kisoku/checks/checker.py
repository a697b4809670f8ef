"""Runs all the checks of a record, in an order that lets each rely on the ones before it."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from functools import lru_cache
from itertools import pairwise

from kisoku.checks.behaviour import behaviour_findings
from kisoku.checks.dates import as_of_findings, calendar_findings, date_findings
from kisoku.checks.form import code_findings, form_findings, like_findings
from kisoku.checks.locating import at_its_cause, changes_reaching, with_its_step
from kisoku.market.contracts.listing import listing_eras
from kisoku.market.exchange import Exchange, product_in
from kisoku.messages import say
from kisoku.rulebook.findings import Finding, Place, errors_in
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import is_product, is_shared

_behaviour = lru_cache(maxsize=4096)(behaviour_findings)
# These findings are reported once for each change, with a list of the products that it reaches.
_BY_PRODUCT = ("terms-change.reaches", "changes-the-past.reaches", "closed-day.reaches")


class Checker:
    """Finds every fault but those of worked examples. Rules in force before `since` are taken as sound."""

    def __init__(self, record: Record, since: date = date.min) -> None:
        self.record, self.since = record, since
        self.findings = list(record.findings)
        self.broken: set[str] = set()  # the owners whose rules cannot be run
        self._seen: set[Finding] = set()
        self._by_product: dict[tuple[Place, str], tuple[Finding, list[str]]] = {}
        self.runnable = record.whole and self._check_form()
        # Whether every change applies and every rule compiles, whatever the rules go on to do.
        self.is_well_formed = self.runnable and not self.broken and not errors_in(record.findings)
        if self.runnable:
            self.exchange = Exchange(record)
            self._check_behaviour()
            self.findings += [
                *self._gathered_findings(),
                *date_findings(self.exchange),
                *as_of_findings(self.exchange),
                *self._calendar_findings(),
            ]

    def _check_form(self) -> bool:
        sound: InForce | None = None
        for rules in self.record.timeline:
            if "exchange" not in rules.stated:
                place = next(each.place for each, _ in self.record.revisions if each.day == rules.day)
                self.findings.append(Finding(say("missing-rule.exchange", day=rules.day), place))
                return False
            if rules.day < self.since:
                sound = rules
                continue
            for owner in rules.stated:
                found = list(like_findings(rules, owner))
                if not (found or (sound and sound.rule_set(owner) is rules.rule_set(owner))):
                    found = form_findings(rules.rule_set(owner))
                self._report(found, owner, rules.day)
                if errors_in(found):
                    self.broken.add(owner)
            for owner, finding in code_findings(rules):
                self._report([finding], owner, rules.day)
        return all(is_product(owner) or is_shared(owner) for owner in self.broken)

    def _check_behaviour(self) -> None:
        for owner in (owner for owner in self.exchange.product_ids if owner not in self.broken):
            if not self._may_change(owner):
                continue
            stated = self.exchange.eras(owner)
            if stated[-1].start < self.since:
                continue
            eras = listing_eras(self.exchange, owner)
            for index, era in enumerate(stated):
                if era.start >= self.since:
                    so_far = eras[: max(len(eras) - len(stated) + index + 1, 0)] or [era]
                    found = _behaviour(tuple(so_far), era.start, era.start >= self.record.first_proposed)
                    self._report(found, owner, era.start)
                    if any(finding.code in ("rule-fails", "count-not-met") for finding in found):
                        self.broken.add(owner)
                        break

    def _may_change(self, owner: str) -> bool:
        """Whether a product's rules or calendars change from `since` on. Earlier eras are not built."""
        timeline = self.record.timeline
        at = bisect_left(timeline, self.since, key=lambda rules: rules.day)
        if not at or self.record.earlier_contracts:
            return True
        versions = {
            product_in(rules, owner) if owner in rules.stated else None for rules in timeline[at - 1 :]
        }
        return len(versions) > 1

    def _report(self, found: Iterable[Finding], owner: str, day: date) -> None:
        """Adds each finding once, in the revision that brought it on."""
        changes = None
        for finding in found:
            key = replace(finding, witness="")
            if key in self._seen:
                continue
            changes = changes_reaching(self.record, owner, day) if changes is None else changes
            moved = with_its_step(at_its_cause(finding, changes), self.record, day)
            if f"{finding.code}.reaches" in _BY_PRODUCT:
                self._by_product.setdefault((moved.place, moved.full_message), (moved, []))[1].append(owner)
            else:
                self._seen.add(key)
                self.findings.append(moved)

    def _gathered_findings(self) -> Iterator[Finding]:
        for finding, owners in self._by_product.values():
            message = say(f"{finding.code}.reaches", cause=finding.full_message, products=owners)
            yield replace(finding, full_message=message)

    def _calendar_findings(self) -> Iterator[Finding]:
        for before, rules in pairwise(self.record.timeline):
            for name in set(before.calendars) & set(rules.calendars):
                for finding in calendar_findings(before, rules, name):
                    yield at_its_cause(finding, changes_reaching(self.record, f"calendars.{name}", rules.day))
