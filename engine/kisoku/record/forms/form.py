"""What all forms share: the draft that they write into, and the rules as that draft leaves them."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import Any, ClassVar

from kisoku.checks.loading import sound_record
from kisoku.errors import KisokuError
from kisoku.language.literals import narrow, read_date
from kisoku.market.exchange import Exchange
from kisoku.messages import Message, say
from kisoku.record.draft_store import DRAFT_NAME
from kisoku.record.forms.fields import FieldError, Fields, Values
from kisoku.record.rewriting import Data, entries_of, read_data, with_data
from kisoku.rulebook.findings import Document
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.names import Names, names_of
from kisoku.rulebook.record import Record, check_path, rules_under
from kisoku.rulebook.rules import Rule, is_product, is_under, split_path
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


class OpenDraft:
    """A draft that is being changed. `day` is that of the change in hand, whose rules it starts from."""

    def __init__(self, on_record: Exchange, text: str) -> None:
        self.on_record, self._text, self.data = on_record, text, read_data(text)
        self.dating: dict[str, str] = {}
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
        chosen = as_day(self.dating.get("effective")) or self.effective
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
    def workable(self) -> Exchange:
        """The same if the draft has no errors, and otherwise the record alone. Rules can be run on it."""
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
            order = [*_FIRST_KEYS, *([] if key in (*_FIRST_KEYS, *_LAST_KEYS) else [key]), *_LAST_KEYS]
            keys, earlier = list(self.data), order[: order.index(key)]
            if key in _FIRST_KEYS:
                at = max((at + 1 for at, each in enumerate(keys) if each in earlier), default=0)
            else:
                later = order[order.index(key) :]
                at = next((at for at, each in enumerate(keys) if each in later), len(keys))
            self.data = {each: self.data.get(each) for each in (*keys[:at], key, *keys[at:])}
        self.data[key] = value

    @property
    def changes(self) -> list[Data]:
        self.put("changes", self.data.get("changes") or [])
        return entries_of(self.data, "changes")

    def change_to(self, path: str, kinds: tuple[str, ...] = ("rule", "repeal")) -> Data | None:
        """Finds the draft's own change to a rule, on the day in hand."""
        same_day = (each for each in self.changes if each.get("effective") == self.dating.get("effective"))
        return next((each for each in same_day if path in map(each.get, kinds)), None)

    def put_change(self, change: Data, earlier: Data | None = None) -> None:
        """A change that replaces an earlier one keeps its dates and its grade, unless it has its own."""
        kept = {key: each for key, each in (earlier or {}).items() if key in ("grade", "until", "applies_to")}
        whole = change | {key: value for key, value in kept.items() if key not in change} | self.dating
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
            group, key = place
            details = group[key] if isinstance(group[key], dict) else {}
            kept = {
                name: each for name, each in details.items() if name not in (*BODY_KEYS, "by", "otherwise")
            }
            group[key] = {**(now if isinstance(now, dict) else {"value": now}), **kept} if kept else now
        elif earlier and now == body_data(old.body):
            self.changes.remove(earlier)
        else:
            self.put_change({"rule": path, "was": body_data(old.body), "now": now, "cite": cite}, earlier)

    def add(self, path: str, now: Any, cite: str) -> None:
        """A new product or cycle with no dates of its own goes in its section, as rulebooks have it."""
        owner, local = split_path(path)
        section, _, name = owner.rpartition(".")
        if local or self.dating:
            self.put_change({"add": path, "now": now, "cite": cite})
        elif isinstance(members := self.data.get(section or "products") or {}, dict):
            self.put(section or "products", {**members, name: {"cite": cite, **now}})
        else:
            raise KisokuError(say("record.layout"))

    def _written_at(self, path: str) -> tuple[Data, str] | None:
        """Finds where the draft itself brings a rule in. It cannot also amend it on the same day."""
        for start, group, key in self._additions():
            if is_under(path, start):
                for part in filter(None, path.removeprefix(start).split(".")):
                    group, key = (group.get(key), part) if isinstance(group, dict) else (None, part)
                if isinstance(group, dict) and key in group:
                    return group, key
        return None

    def _additions(self) -> Iterator[tuple[str, Any, str]]:
        for section in () if "effective" in self.dating else (*SECTIONS, "products"):
            members = self.data.get(section)
            for name in members if isinstance(members, dict) else ():
                yield f"{section}.{name}".removeprefix("products."), members, name
        for change in self.changes:
            if isinstance(change.get("add"), str) and change.get("effective") == self.dating.get("effective"):
                yield change["add"], change, "now"


def as_day(text: object) -> date | None:
    with suppress(KisokuError):
        return read_date(text) if isinstance(text, str) and text else None
    return None


class Form:
    """The `choosers` are the fields that decide what the rest of the form asks."""

    choosers: ClassVar[tuple[str, ...]] = ("product",)
    is_dated: ClassVar[bool] = True  # whether its change may have a last day, or be for new contracts

    def __init__(self, draft: OpenDraft, fields: Fields) -> None:
        self.draft, self.fields, self.is_chosen = draft, fields, False
        self.starts_draft = draft.effective is None
        if day := as_day(fields.text("effective")):
            draft.put("effective", str(day))
        if (day := as_day(fields.text("own_effective"))) and day != draft.effective:
            draft.dating["effective"] = str(day)
        self.labels = draft.names
        named = ((owner, self.labels.owner(owner)) for owner in draft.rules.stated)
        self.names = dict(sorted(named, key=lambda each: each[1].casefold()))
        self.products = {owner: name for owner, name in self.names.items() if is_product(owner)}

    @property
    def owners(self) -> dict[str, dict[str, str]]:
        """All that has rules, in two groups."""
        others = {owner: name for owner, name in self.names.items() if not is_product(owner)}
        return {say("forms.products"): self.products, say("forms.other-owners"): others}

    @property
    def choice(self) -> str:
        return " ".join(map(self.fields.text, self.choosers))

    @property
    def product(self) -> str:
        product = narrow(self.fields.needed("product"))
        if product not in self.products:
            raise FieldError("product", say("forms.not-in-force", path=product, day=self.draft.day))
        return product

    def choose(self) -> Values:
        """Looks up what has been chosen. Returns the values that the other fields start with."""
        return {}

    def look_up(self) -> bool:
        """Returns False if the fields were not those of what is chosen, and have now been filled for it."""
        if not all(map(self.fields.text, self.choosers)):
            return False
        starting, self.is_chosen = self.choose(), True
        if self.fields.text("shown") == self.choice:
            return True
        self.fields = self.fields.updated(starting)
        return False

    def rearrange(self, order: str) -> None:
        """Adds or removes a row, in a form that has rows."""

    def write(self) -> Message:
        """Puts the change in the draft. Returns a title for a draft that has none."""
        raise NotImplementedError

    def written(self) -> str:
        """Returns the draft's new text."""
        draft, fields = self.draft, self.fields
        if self.starts_draft or "effective" in fields:
            fields.day("effective", say("record.no-day"))
        if fields.text("own_effective"):
            fields.day("own_effective")
        limits = {"until": str(fields.day("until"))} if fields.text("until") else {}
        limits |= {"applies_to": fields.text("applies_to")} if fields.text("applies_to") else {}
        draft.dating |= limits
        title = self.write()
        draft.put("title", fields.text("title") or draft.data.get("title") or str(title))
        return draft.text

    def usual_cite(self, rule: Rule | None) -> str:
        """A rule is usually amended under its own clause. One known from elsewhere has none to offer."""
        return rule.cite if rule and rule.grade == "text" else ""
