"""A draft that a form is changing, and the rules as they would be with that draft."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import Any

from kisoku.checks.loading import sound_record
from kisoku.errors import KisokuError
from kisoku.language.literals import read_date
from kisoku.market.exchange import Exchange
from kisoku.messages import say
from kisoku.record.draft_store import DRAFT_NAME
from kisoku.record.rewriting import Data, entries_of, read_data, with_data
from kisoku.rulebook.findings import Document
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.names import Names, names_of
from kisoku.rulebook.paths import check_path, rules_under
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Rule, is_under, split_path
from kisoku.rulebook.schema import BODY_KEYS, SECTIONS
from kisoku.rulebook.writing import body_data, typed_value, yaml_text

# The order in which a proposal's own keys are written. Any others come before the changes.
_FIRST_KEYS = (
    "format",
    "title",
    "why",
    "drafted_by",
    "published",
    "effective",
    "as_of",
    "until",
    "applies_to",
)
_LAST_KEYS = ("changes", "examples", "accept")
_VALUE_KEYS = (*BODY_KEYS, "by", "otherwise")


class OpenDraft:
    """`change_dates` has any `effective`, `until` and `applies_to` of the change that is being written.

    `day` is the day of that change, and `rules` are those in force then.
    """

    def __init__(self, on_record: Exchange, text: str) -> None:
        self.on_record, self._text, self.data = on_record, text, read_data(text)
        self.change_dates: dict[str, str] = {}
        self._latest: tuple[str, Exchange] | None = None

    @property
    def text(self) -> str:
        return with_data(self._text, {key: value for key, value in self.data.items() if value != []})

    @property
    def effective(self) -> date | None:
        return as_day(self.data.get("effective") or self.data.get("as_of"))

    @property
    def day(self) -> date:
        timeline = self.on_record.record.timeline
        chosen = as_day(self.change_dates.get("effective")) or self.effective
        return max(chosen, timeline[0].day) if chosen else max(self.on_record.today(), timeline[-1].day)

    @property
    def exchange(self) -> Exchange:
        """The record with the draft, as far as the draft can be applied."""
        text = yaml_text(self.data)
        if not self._latest or self._latest[0] != text:
            earlier = self.on_record.record
            record = Record(earlier.documents, [*earlier.proposals, Document(DRAFT_NAME, text)])
            self._latest = text, Exchange(record) if record.timeline else self.on_record
        return self._latest[1]

    @property
    def runnable(self) -> Exchange:
        """The record with the draft or, if the draft has errors, without it. Rules can be run on this."""
        record = self.exchange.record
        try:
            return Exchange(sound_record(record.documents, record.proposals))
        except KisokuError:
            return self.on_record

    @property
    def rules(self) -> InForce:
        return self.exchange.rules(self.day)

    @property
    def names(self) -> Names:
        return names_of(self.exchange.record)

    def rule(self, path: str) -> Rule:
        if rule := self.rules.rule(path):
            return rule
        check_path(self.exchange.record, path)
        if inside := rules_under(self.rules, path):
            raise KisokuError(say("record.group", path=path, rule=next(iter(inside))))
        raise KisokuError(say("forms.not-in-force", path=path, day=self.day))

    def put(self, key: str, value: Any) -> None:
        """Sets one of the proposal's own keys, in its usual place."""
        if key not in self.data:
            keys = list(self.data)
            if key in _FIRST_KEYS:
                earlier = _FIRST_KEYS[: _FIRST_KEYS.index(key)]
                at = max((at + 1 for at, each in enumerate(keys) if each in earlier), default=0)
            else:
                later = _LAST_KEYS[_LAST_KEYS.index(key) :] if key in _LAST_KEYS else _LAST_KEYS
                at = next((at for at, each in enumerate(keys) if each in later), len(keys))
            self.data = {each: self.data.get(each) for each in (*keys[:at], key, *keys[at:])}
        self.data[key] = value

    @property
    def changes(self) -> list[Data]:
        self.put("changes", self.data.get("changes") or [])
        return entries_of(self.data, "changes")

    def change_to(self, path: str, kinds: tuple[str, ...] = ("rule", "repeal")) -> Data | None:
        """Finds the draft's own change to a rule, on the day of the change that is being written."""
        same_day = (
            each for each in self.changes if each.get("effective") == self.change_dates.get("effective")
        )
        return next((each for each in same_day if path in map(each.get, kinds)), None)

    def put_change(self, change: Data, earlier: Data | None = None) -> None:
        """A change that replaces an earlier one keeps its dates and its grade, unless it has its own."""
        kept = {key: each for key, each in (earlier or {}).items() if key in ("grade", "until", "applies_to")}
        whole = change | {key: value for key, value in kept.items() if key not in change} | self.change_dates
        if earlier:
            self.changes[self.changes.index(earlier)] = whole
        else:
            self.changes.append(whole)

    def rule_without(self, change: Data | None, path: str) -> Rule:
        """Returns the rule that a change of the draft starts from."""
        changes = self.changes
        self.data["changes"] = [each for each in changes if each is not change]
        try:
            return self.rule(path)
        finally:
            self.data["changes"] = changes

    def set_rule(self, path: str, typed: str, cite: str) -> None:
        earlier = self.change_to(path)
        old = self.rule_without(earlier, path)
        now = typed_value(path, typed, old)
        if place := self._written_at(path):
            if self.change_dates.keys() & {"until", "applies_to"}:
                raise KisokuError(say("forms.added-by-draft", path=path))
            group, key = place
            details = group[key] if isinstance(group[key], dict) else {}
            kept = {name: each for name, each in details.items() if name not in _VALUE_KEYS}
            group[key] = {**(now if isinstance(now, dict) else {"value": now}), **kept} if kept else now
        elif earlier and now == body_data(old.body):
            self.changes.remove(earlier)
        else:
            self.put_change({"rule": path, "was": body_data(old.body), "now": now, "cite": cite}, earlier)

    def add(self, path: str, now: Any, cite: str) -> None:
        """A new product or cycle with no dates of its own goes in its section, as rulebooks have it."""
        owner, local = split_path(path)
        section, _, name = owner.rpartition(".")
        if local or self.change_dates:
            self.put_change({"add": path, "now": now, "cite": cite})
        elif isinstance(members := self.data.get(section or "products") or {}, dict):
            self.put(section or "products", {**members, name: {"cite": cite, **now}})
        else:
            raise KisokuError(say("record.layout"))

    def _written_at(self, path: str) -> tuple[Data, str] | None:
        """Finds where the draft itself adds a rule. It cannot also amend that rule on the same day."""
        for start, group, key in self._additions():
            if is_under(path, start):
                for part in filter(None, path.removeprefix(start).split(".")):
                    group, key = (group.get(key), part) if isinstance(group, dict) else (None, part)
                if isinstance(group, dict) and key in group:
                    return group, key
        return None

    def _additions(self) -> Iterator[tuple[str, Any, str]]:
        """Yields each path that the draft adds on the day, with the mapping and key that hold its data."""
        for section in () if "effective" in self.change_dates else (*SECTIONS, "products"):
            members = self.data.get(section)
            for name in members if isinstance(members, dict) else ():
                yield f"{section}.{name}".removeprefix("products."), members, name
        for change in self.changes:
            if isinstance(change.get("add"), str) and change.get("effective") == self.change_dates.get(
                "effective"
            ):
                yield change["add"], change, "now"


def as_day(text: object) -> date | None:
    with suppress(KisokuError):
        return read_date(text) if isinstance(text, str) and text else None
    return None
