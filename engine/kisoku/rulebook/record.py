"""All the revisions in order, and the rules in force on any date."""

from bisect import bisect_right
from collections.abc import Collection, Sequence
from copy import copy
from datetime import date
from functools import cached_property, lru_cache
from itertools import groupby, pairwise

from kisoku.errors import NotOnRecord
from kisoku.messages import say
from kisoku.rulebook.amending import Amender
from kisoku.rulebook.changes import Add, target_of
from kisoku.rulebook.findings import Document, Finding, errors_in
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.revision import read_revision
from kisoku.rulebook.rules import Heading
from kisoku.rulebook.schedule import Step, in_order


class Record:
    """The rules over time. If `findings` holds errors of form or history, the rest is a best effort.

    `revisions` has every dated step of every file, apart from those whose key is in `left_out`. With
    `listed_before`, the rules are those of the contracts that were first listed before that day. `base` is
    a record that starts with the same steps, so that those need not be applied again.
    """

    is_partial = False  # True once files or steps are left out, so that the rest may not apply

    def __init__(
        self,
        documents: Sequence[Document],
        proposals: Sequence[Document] = (),
        left_out: frozenset[object] = frozenset(),
        listed_before: date = date.max,
        base: "Record | None" = None,
    ) -> None:
        self.documents, self.proposals, self._left_out = tuple(documents), tuple(proposals), left_out
        self._listed_before, self._proposals = listed_before, frozenset(proposals)
        read = [read_revision(document) for document in (*documents, *proposals)]
        self.findings = [finding for revision in read for finding in revision.findings]
        self.whole = all(revision.whole and revision.heading for revision in read[: len(documents)])
        dated = [step for revision in read for step in revision.steps if step[0].key not in left_out]
        self.revisions, misdated = in_order(self._on_record(dated), self.proposals)
        self.timeline: list[InForce] = []
        self.steps: list[InForce] = []  # after each amendment, even where a day has several
        amender = Amender(self.proposals, [revision for _, revision in self.revisions], listed_before)
        self._days = [list(steps) for _, steps in groupby(self.revisions, key=lambda step: step[0].day)]
        self._states: list[Amender] = []  # after each day, for another record to start from
        if self.whole:
            base = base or (own_record(self.documents) if proposals else None)
            for steps in self._days[self._resume(amender, base) if base else 0 :]:
                self._apply(amender, steps)
        self.findings += [*misdated, *amender.findings]
        self.repeals, self.supplements = amender.repeals, amender.supplements
        # Past a limit, the rest of a file is left unread.
        self.whole = self.whole and all(finding.code != "limit" for finding in amender.findings)

    def _resume(self, amender: Amender, base: "Record") -> int:
        """Takes over another record's first days, while both have the same steps. Returns how many."""
        if not base.whole or amender.supplements.own_products != base.supplements.own_products:
            return 0
        days = 0
        for rules, ours, theirs in zip(base.timeline, self._days, base._days, strict=False):
            if ours != theirs or rules.day >= min(self._listed_before, base._listed_before):
                break
            days += 1
        # The wording of an error may depend on the later files.
        if not days or errors_in(base._states[days - 1].findings):
            return 0
        self.timeline, self._states = base.timeline[:days], base._states[:days]
        self.steps = base.steps[: base.steps.index(self.timeline[-1]) + 1]
        amender.resume(self._states[-1])
        return days

    def _apply(self, amender: Amender, steps: list[Step]) -> None:
        """Applies one day's steps."""
        unamended, last = None, None
        for heading, revision in steps:
            only_records = heading.as_of and all(isinstance(each, Add) for each in revision.changes)
            if last and (last.ends or not only_records):
                self.steps.append(InForce(last.day, amender.snapshot(), last))
            if last and last.as_of and not heading.as_of:
                unamended = self.steps[-1]
            amender.apply(revision, last := heading)
        self.timeline.append(InForce(heading.day, amender.snapshot(), heading, unamended))
        self.steps.append(self.timeline[-1])
        self._states.append(Amender((), ()))
        self._states[-1].resume(amender)

    def _on_record(self, dated: list[Step]) -> list[Step]:
        """Leaves out proposals that are older than every revision: there is nothing for them to amend."""
        first = min(
            (h.day for h, revision in dated if revision.document not in self._proposals), default=date.min
        )
        early = [heading for heading, _ in dated if heading.day < first and heading.step == "start"]
        for heading in early:
            message = say("bad-value.before-record", day=heading.day, first=first)
            self.findings.append(Finding(message, heading.place))
        documents = [heading.place.document for heading in early]
        return [step for step in dated if step[0].day >= first and step[1].document not in documents]

    @cached_property
    def proposed(self) -> list[Heading]:
        """The heading of each proposal's first step, in order."""
        starts = (heading for heading, _ in self.revisions if heading.step == "start")
        return [heading for heading in starts if heading.place.document in self._proposals]

    @property
    def first_proposed(self) -> date:
        """The first day on which the proposals change anything."""
        return min((heading.day for heading in self.proposed), default=date.max)

    @cached_property
    def earlier_contracts(self) -> dict[date, "Record"]:
        """For each day with a change for new contracts, the record of those first listed before it."""
        targets = ((h.day, target_of(change)) for h, step in self.revisions for change in step.changes)
        days = dict.fromkeys(day for day, target in targets if target and target[1].new_contracts)
        return {day: Record(self.documents, self.proposals, self._left_out, day, self) for day in days}

    def until(self, day: date) -> "Record":
        """Returns the record as if nothing had been revised after a day."""
        earlier = copy(self)
        earlier.timeline = [rules for rules in self.timeline if rules.day <= day]
        earlier.steps = [rules for rules in self.steps if rules.day <= day]
        return earlier

    def without(self, parts: Collection[Document | Heading]) -> "Record":
        """Returns the record as if some files or steps had never been written. The rest apply if they can."""
        gone = set(parts)
        files = ([each for each in some if each not in gone] for some in (self.documents, self.proposals))
        steps = {part.key for part in parts if isinstance(part, Heading)}
        documents, proposals, left_out = tuple(next(files)), next(files), self._left_out | steps
        if proposals or left_out or documents != self.documents:
            record = Record(documents, proposals, left_out, base=self)
        else:
            record = copy(own_record(documents))
        record.is_partial = True
        return record

    def on(self, day: date) -> InForce:
        index = bisect_right(self.timeline, day, key=lambda rules: rules.day)
        if not index:
            raise NotOnRecord(say("rulebook.before-record", day=day, first=self.timeline[0].day))
        return self.timeline[index - 1]

    def ended_by(self, path: str, rules: InForce, since: InForce | None = None) -> Heading | None:
        """Returns the end of a temporary change, if that is what last changed a rule after `since`."""
        if not self._has_ends:
            return None
        for after, before in pairwise(reversed(self.steps[: self.steps.index(rules) + 1])):
            if since and (after is since or after.day < since.day):
                break
            if before.rule(path) is not after.rule(path):
                return after.heading if after.heading.ends else None
        return None

    @cached_property
    def _has_ends(self) -> bool:
        return any(heading.ends for heading, _ in self.revisions)


@lru_cache(maxsize=8)
def own_record(documents: tuple[Document, ...]) -> Record:
    """The record of some rulebooks with no proposal, which every proposal to them starts from."""
    return Record(documents)
