"""Applies one step's changes to the rules before it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import accumulate

from kisoku.messages import say
from kisoku.rulebook import sizes
from kisoku.rulebook.changes import Add, Amend, Change, Expire, Repeal, Restate, target_of
from kisoku.rulebook.conflicts import Conflicts
from kisoku.rulebook.findings import Document, Fault, Finding, Place
from kisoku.rulebook.in_force import RulesByOwner, in_effect, inherited, lineage, resolved
from kisoku.rulebook.interning import interned
from kisoku.rulebook.reach import reach_findings
from kisoku.rulebook.revision import OWN_CALENDAR, Revision, amended, restated
from kisoku.rulebook.rules import (
    UNLIMITED,
    Body,
    Extent,
    Heading,
    Listing,
    Rule,
    Unknown,
    is_product,
    is_same,
    is_shared,
    is_under,
    split_path,
)
from kisoku.rulebook.schema import no_citation
from kisoku.rulebook.stated import Nothing, Period, StatedRules
from kisoku.rulebook.supplements import SESSIONS, Supplements, gives_way, is_replaced_session, whole_sessions
from kisoku.rulebook.yaml_tree import placed

_DESCRIPTION = ("cite", "cites", "grade", "grades", "about")


def _with_groups(path: str) -> Iterator[str]:
    return accumulate(path.split("."), "{}.{}".format)


@interned(1024)
def _at_path(rule: Rule, path: str) -> Rule:
    return replace(rule, path=path)


def _is_stale_list(old: Rule, was: Body, new: Rule) -> bool:
    are_lists = all(isinstance(body, Listing) for body in (old.body, was, new.body))
    return are_lists and not old.path.endswith(".like") and not old.says(was)


@interned(1024)
def _on_other_list(new: Rule, was: Body, old: Rule) -> Rule:
    """Makes a change's additions and removals to another list than the one that it quotes.

    A comparison leaves a revision out. A later one repeats the whole list, and must not bring that one back.
    """
    assert isinstance(was, Listing)
    kept = [entry for entry in new.entries if entry in old.entries or entry not in was.entries]
    others = [entry for entry in old.entries if entry not in was.entries and entry not in kept]
    return replace(new, body=Listing((*kept, *others))) if kept or others else new


def _period(extent: Extent, place: Place) -> Period | None:
    return (place.document, extent.until) if extent.until else None


class Amender:
    """Applies steps in order, for the contracts that are first listed before `listed_before`."""

    def __init__(
        self, proposals: Collection[Document], revisions: Sequence[Revision], listed_before: date = date.max
    ) -> None:
        self._rules, self._proposals, self._listed_before = StatedRules(), proposals, listed_before
        self.stated = self._rules.by_owner
        self.findings: list[Finding] = []
        self.repeals: list[tuple[str, Heading, Repeal]] = []
        self._conflicts = Conflicts(self.stated, self.repeals, self.findings, proposals, revisions)
        self.supplements = Supplements(revisions)
        self._changed: dict[str, Place] = {}
        self._groups: dict[str, str] = {}  # each group that the step has touched, with a rule in it
        self._written: list[Rule] = []
        self._borrowed: dict[tuple[str, str], Rule] = {}  # inherited rules that an heir has restated
        self._kept: dict[str, str] = {}  # each rule that these contracts keep, with its successor's citation

    def resume(self, other: "Amender") -> None:
        """Starts from where another has got to, and leaves that one as it is."""
        self._rules.resume(other._rules)
        self.supplements.resume(other.supplements)
        self.repeals += other.repeals
        self.findings += other.findings
        self._borrowed, self._kept = dict(other._borrowed), dict(other._kept)

    def snapshot(self) -> RulesByOwner:
        return self._rules.snapshot()

    def apply(self, revision: Revision, heading: Heading) -> None:
        self._changed, self._groups, self._written = {}, {}, []
        owners = {owner for owner, rules in self.stated.items() if any(rules.values())}
        for index, change in enumerate(revision.changes):
            try:
                if not self._reaches(change, heading, owners):
                    continue
                if isinstance(change, Add):
                    self._add(change, revision)
                elif isinstance(change, Amend):
                    self._amend(change, revision, index)
                elif isinstance(change, Repeal):
                    self._repeal(change, heading)
                elif isinstance(change, Restate):
                    self._restate(change, revision, index)
                elif isinstance(change, Expire):
                    self._expire(change, heading)
            except Fault as fault:
                self.findings.append(fault.finding)
                if fault.finding.code == "limit":
                    return
        self._clear_sessions(revision, owners)
        self._follow_inherited(revision, heading)
        self.findings += self.supplements.sift(reach_findings(self.stated, self._written, self._proposals))

    def _reaches(self, change: Change, heading: Heading, owners: Collection[str]) -> bool:
        """Tells whether a change is for these contracts, and refuses a limit that has no meaning."""
        path, extent = target_of(change) or ("", UNLIMITED)
        owner, local = split_path(path)
        if heading.supplement and owner in self.supplements.own_products:
            return False
        if extent == UNLIMITED or owner not in owners or not isinstance(change, Add | Amend | Repeal):
            return True
        place = change.rule.place if isinstance(change, Add) else change.path.place
        if not (is_product(owner) or is_shared(owner)):
            code = "bad-value.temporary-calendar" if extent.until else "bad-value.not-by-contract"
            raise Fault(say(code, path=path), place)
        if extent.new_contracts and is_product(owner) and not local:
            raise Fault(say("bad-value.repeal-for-new-contracts", product=owner), place)
        if not extent.new_contracts or heading.day < self._listed_before:
            return True
        if isinstance(change, Amend):
            self._kept[path] = change.context.cite
        return False

    def _mark_changed(self, path: str, place: Place) -> None:
        if path in self._changed:
            first = say("place.first-changed"), self._changed[path]
            raise Fault(say("changed-twice.rule", path=path), place, first)
        self._changed[path] = place
        self._groups |= dict.fromkeys(_with_groups(path), path)

    def _under(self, owner: str, prefix: str) -> list[str]:
        """Lists the rule at a path, or else the rules in the group there."""
        if in_effect(self.stated, owner, prefix):
            return [prefix]
        return [local for local in resolved(self.stated, owner) if is_under(local, prefix)]

    def _add(self, change: Add, revision: Revision) -> None:
        rule = change.rule
        if OWN_CALENDAR in rule.path and (own := self.stated.get("exchange", {}).get("calendar")):
            rule = _at_path(rule, rule.path.replace(OWN_CALENDAR, own.text))
        (owner, local), period = split_path(rule.path), _period(rule.extent, rule.place)
        if change.by_notice and owner not in self.stated:
            raise self._conflicts.unknown_rule(placed(owner, rule.place), rule.revision)
        sizes.check_owners(len(self.stated) + (owner not in self.stated), rule.place)
        sizes.check_rules(owner, len(self.stated.get(owner, ())) + 1, rule.place)
        opens_group = period and change.within != rule.path and change.within not in self._groups
        if period and opens_group and not self._under(*split_path(change.within)):
            self._rules.add_group(change.within, period)
        self._mark_changed(rule.path, rule.place)
        if not rule.cite and not any(finding.code == "no-citation" for finding in revision.findings):
            self.findings.append(no_citation(placed("", rule.place)))
        # The file that brings a product in may override what it inherits; a later one must give `was`.
        like = self.stated.get(owner, {}).get("like")
        later = like and like.revision.day < rule.revision.day and not rule.revision.as_of
        old = in_effect(self.stated, owner, local) if later else self.stated.get(owner, {}).get(local)
        if old and change.by_notice and old.says(rule.body):
            raise self._conflicts.no_change(rule, old)
        self._rules.put(owner, local, rule, period)
        if old and gives_way(old, rule) and not (local == "name" and is_product(owner)):
            self.supplements.note(old, rule)
        elif old and not change.by_notice:
            raise self._conflicts.exists(rule, old)
        self._written.append(rule)

    def _clear_sessions(self, revision: Revision, owners: Collection[str]) -> None:
        """Sessions that are given as a whole take the place of a supplement's, or the two might overlap."""
        for owner, rule in whole_sessions(revision, owners).items():
            for local in self._under(owner, SESSIONS):
                if (old := in_effect(self.stated, owner, local)) and is_replaced_session(old, rule):
                    self._rules.put(owner, local, None, _period(rule.extent, rule.place))
                    self.supplements.note_sessions(owner, rule)

    def _amend(self, change: Amend, revision: Revision, index: int) -> None:
        owner, local = split_path(change.path)
        old = in_effect(self.stated, owner, local)
        if old is None:
            raise self._conflicts.unknown_rule(change.path, change.context.revision)
        self._mark_changed(change.path, change.path.place)
        self._kept.pop(change.path, None)
        new = amended(revision, index, old)
        same = is_same(old, new)
        is_temporary = bool(old.extent.until and not self._rules.group_period(new.path))
        returning = self._rules.returning(owner, local) if is_temporary else None
        redates = same and is_temporary and new.extent.until != old.extent.until
        put = _on_other_list(new, change.was, old) if _is_stale_list(old, change.was, new) else new
        self._rules.put(owner, local, put, _period(new.extent, new.place), redates=redates)
        if isinstance(change.was, Unknown):
            self.supplements.own_rules.add(new)
        if gives_way(old, new) and isinstance(change.was, Unknown) and not old.says(change.was):
            self.supplements.note(old, new)
            self._written.append(new)
            return
        if not old.says(change.was):
            raise self._conflicts.stale(change, new, old)
        if same and not (redates or old.extent.new_contracts > new.extent.new_contracts):
            raise self._conflicts.no_change(new, old)
        if is_temporary and not (same or new.extent.until or (returning and returning.says(new.body))):
            self.findings += self._conflicts.overtaken(new, old)
        self._written.append(new)

    def _restate(self, change: Restate, revision: Revision, index: int) -> None:
        (owner, prefix), place = split_path(change.path), change.path.place
        named = self._under(owner, prefix)
        is_group, is_adopted = named != [prefix], revision.document not in self._proposals
        if not named:
            repeals = (
                each.path.place for gone, _, each in reversed(self.repeals) if is_under(gone, change.path)
            )
            if is_adopted and next(repeals, place).document in self._proposals:
                return
            raise self._conflicts.unknown_rule(change.path, change.heading)
        if is_group and (key := next((key for key in ("about", "grades") if key in change.entry), None)):
            message = say("bad-value.restates-group", key=key, path=change.path, rule=f"{owner}.{named[0]}")
            raise Fault(message, change.entry.key(key).place)
        if not is_group:
            self._mark_changed(change.path, place)
        found = [self._restate_one(change, revision, index, owner, local) for local in named]
        if not any(found):
            raise Fault(say("no-change.restated", path=change.path), place)

    def _restate_one(self, change: Restate, revision: Revision, index: int, owner: str, local: str) -> bool:
        """Returns False where the rule is already described so."""
        path, old = f"{owner}.{local}", in_effect(self.stated, owner, local)
        assert old
        if old.place.document in self._proposals and revision.document not in self._proposals:
            return True  # what it says of the rule on record is not true of what a proposal has made of it
        if self._kept.get(path, self._kept.get(old.path, old.cite)) != old.cite:
            return True  # it describes the rule for new contracts, which is in another clause
        if path != change.path and path in self._changed:
            return True  # the file gives this rule of the group its own citation
        new = restated(revision, index, old, path)
        if all(getattr(old, key) == getattr(new, key) for key in _DESCRIPTION):
            return False
        if local not in self.stated[owner]:
            self._borrowed[owner, local] = old.original
        period = _period(change.extent, change.path.place)
        self._rules.restate(owner, local, old, lambda rule: restated(revision, index, rule, path), period)
        return True

    def _follow_inherited(self, revision: Revision, heading: Heading) -> None:
        """Restating an inherited rule does not cut it off: when the shared rule changes, the copy goes."""
        keys = {path.rpartition(".")[2] for path in self._changed}
        removes = any(isinstance(change, Repeal | Expire) for change in revision.changes)
        reaches_any = removes or "like" in keys or whole_sessions(revision, ())
        for (owner, local), original in self._borrowed.items():
            if not (reaches_any or local.rpartition(".")[2] in keys):
                continue
            own, source = self.stated[owner].get(local), inherited(self.stated, owner, local)
            if own and own.original is original and not (source and source.original is original):
                is_new = source and source.revision is heading
                period = _period(source.extent, source.place) if source and is_new else None
                self._rules.put(owner, local, Nothing.STATED, period)

    def _repeal(self, change: Repeal, heading: Heading) -> None:
        (owner, prefix), period = split_path(change.path), _period(change.extent, change.path.place)
        gone = self._under(owner, prefix)
        if not gone:
            raise self._conflicts.unknown_rule(change.path, heading)
        if amended_here := self._groups.get(change.path):
            self._mark_changed(amended_here, change.path.place)
        sets = [self.stated.get(name, {}) for name in lineage(self.stated, owner)[:-1]]
        for local in gone if prefix else list(self.stated[owner]):
            self._rules.put(owner, local, Nothing.STATED, period)
        # Only what would still come through is blocked, so a cycle that is added again has its months.
        for local in [local for local in gone if prefix and any(rules.get(local) for rules in sets)]:
            self._rules.put(owner, local, None, period)
        for local in [local for local in gone if prefix and in_effect(self.stated, owner, local)]:
            self._rules.put(owner, local, None, period)
        self.repeals += [(f"{owner}.{local}", heading, change) for local in gone]

    def _expire(self, change: Expire, heading: Heading) -> None:
        for path, rule in self._rules.end((heading.place.document, change.until)).items():
            if not in_effect(self.stated, *split_path(path)):
                self.repeals.append(
                    (path, heading, Repeal(placed(path, heading.place), rule.cite, UNLIMITED))
                )
