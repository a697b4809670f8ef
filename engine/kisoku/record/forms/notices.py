"""The forms for one-off notices: a closure, a contract's moved days, and a postponement."""

from datetime import date, timedelta
from typing import NamedTuple

from kisoku.explain.listings import list_contracts
from kisoku.market.contracts.listing import Contract
from kisoku.market.exchange import Exchange, calendars_in
from kisoku.messages import Message, say
from kisoku.record.forms.fields import FieldError, Fields, Values, beside
from kisoku.record.forms.form import Form
from kisoku.record.forms.open_draft import OpenDraft
from kisoku.record.rewriting import Data
from kisoku.rulebook.revision import CONTRACT_DAYS

Days = tuple[date | None, ...]
_REACH = timedelta(62)  # a closure can move contracts' days that are up to this far from it
_MOVABLE = timedelta(372)  # the form that moves days offers the contracts that trade within about a year


def _days(contract: Contract) -> Days:
    return tuple(getattr(contract, key) for key in CONTRACT_DAYS)


class Affected(NamedTuple):
    """A contract's days before a closure, and under each choice of what to do with it."""

    product: str
    contract: str
    before: Days
    by_rules: Days | None  # None if the rules no longer list it
    later: Days | None
    earlier: Days | None


class ClosureForm(Form):
    """It also opens a day that is closed."""

    choosers, is_dated = ("day", "calendar"), False

    def __init__(self, draft: OpenDraft, fields: Fields) -> None:
        self.own_calendar = draft.on_record.about.calendar.text
        super().__init__(draft, fields.updated({"calendar": fields.text("calendar") or self.own_calendar}))
        self.calendars = {name: self.owner_names[f"calendars.{name}"] for name in draft.rules.calendars}

    def choose(self) -> Values:
        self.day, name = self.fields.day("day"), self.fields.text("calendar")
        if name not in self.calendars:
            raise FieldError("calendar", say("forms.not-in-force", path=name, day=self.draft.day))
        with beside("day"):
            exchange = self.draft.runnable
            calendar = calendars_in(exchange.rules(self.day)).places.get(name)
            self.why_closed = (
                calendar.why_closed(self.day) if calendar and not calendar.is_open(self.day) else ""
            )
            self.affected = self._affected(exchange)
        self.movable = [each for each in self.affected if {each.later, each.earlier} - {None, each.by_rules}]
        return {"move": ""}

    def _notice(self, cite: str) -> Data:
        name, about = self.fields.text("calendar"), self.fields.text("about")
        notice = {"open" if self.why_closed else "closed": str(self.day)}
        notice |= {"calendar": name} if name != self.own_calendar else {}
        return {**notice, **({"about": about} if about else {}), "cite": cite}

    def _affected(self, before: Exchange) -> list[Affected]:
        """Lists the contracts with and without the notice, and returns those whose days differ."""
        day = self.day
        span = max(day - _REACH, before.record.timeline[0].day), day + _REACH
        trial = OpenDraft(before, "")
        trial.put("effective", str(min(self.draft.day, day) if self.draft.effective else span[0]))
        trial.put("title", "-")
        trial.put_change(self._notice("-"))
        after = trial.exchange
        now = {(row.product, row.contract): _days(row) for row in list_contracts(after, (), *span)}
        calendar, found = after.calendar(day), []
        can_move = self.fields.text("calendar") == self.own_calendar and not self.why_closed
        for row in list_contracts(before, (), *span):
            days, by_rules = _days(row), now.get((row.product, row.contract))
            # A contract that ends far from the day may be missing only because it has left the span.
            if days == by_rules or (not by_rules and abs(row.last_trading_day - day) >= _REACH / 2):
                continue
            later = earlier = None
            if by_rules and can_move:
                later = tuple(calendar.shift(each, 1) if each and each >= day else each for each in days)
                sooner = tuple(calendar.shift(each, -1) if each and each <= day else each for each in days)
                earlier = sooner if day in (row.last_trading_day, row.sq_day) else by_rules
            found.append(Affected(row.product, row.contract, days, by_rules, later, earlier))
        return found

    def write(self) -> Message:
        cite = self.fields.cite()
        if self.draft.day > self.day:
            field = "effective" if self.starts_draft else "day"
            raise FieldError(field, say("forms.closure-is-past", day=self.day, effective=self.draft.day))
        way = self.fields.needed("move", say("forms.choose-move")) if self.movable else ""
        self.draft.put_change(self._notice(cite))
        for each in self.movable:
            days = {"later": each.later, "earlier": each.earlier}.get(way)
            if days and days != each.by_rules:
                _move(self.draft, each.product, each.contract, days, cite)
        return say("forms.title-opening" if self.why_closed else "forms.title-closure", day=self.day)


def _move(draft: OpenDraft, product: str, contract: str, days: Days, cite: str) -> None:
    same = (each for each in draft.changes if (each.get("move"), each.get("contract")) == (product, contract))
    earlier = next(same, None)
    moved = {key: str(day) for key, day in zip(CONTRACT_DAYS, days, strict=True) if day}
    kept = {key: earlier[key] for key in CONTRACT_DAYS if earlier and key in earlier}
    draft.put_change({"move": product, "contract": contract, **kept, **moved, "cite": cite}, earlier)


class MoveForm(Form):
    choosers, is_dated = ("product", "contract"), False

    def __init__(self, draft: OpenDraft, fields: Fields) -> None:
        super().__init__(draft, fields)
        self.contracts: dict[str, Contract] = {}
        exchange, product = draft.runnable, fields.text("product")
        if product in exchange.rules(draft.day).products:
            start = draft.day if draft.effective else max(exchange.today(), exchange.first_day(product))
            rows = list_contracts(exchange, [product], start, start + _MOVABLE)
            self.contracts = {row.contract: row for row in rows}
        if fields.text("contract") not in self.contracts:
            self.fields = fields.updated({"contract": ""})

    def choose(self) -> Values:
        self.contract = self.contracts[self.fields.text("contract")]
        return dict.fromkeys(CONTRACT_DAYS, "")

    def write(self) -> Message:
        days = tuple(self.fields.day(key) if self.fields.text(key) else None for key in CONTRACT_DAYS)
        if not any(days):
            raise FieldError(CONTRACT_DAYS[0], say("forms.no-moved-day"))
        _move(self.draft, self.product, self.contract.contract, days, self.fields.cite())
        return say("forms.title-move", name=self.products[self.product], contract=self.contract.contract)


class PostponementForm(Form):
    choosers, is_dated = (), False

    def __init__(self, draft: OpenDraft, fields: Fields) -> None:
        super().__init__(draft, fields)
        since = draft.effective or draft.on_record.today()
        steps = (heading for heading, _ in draft.on_record.record.revisions)
        coming = (each for each in steps if not each.as_of and not each.ends and each.day >= since)
        self.revisions = {f"{each.day} {each.title}".strip(): each for each in coming}

    def write(self) -> Message:
        chosen = self.revisions.get(self.fields.needed("revision"))
        if chosen is None:
            raise FieldError("revision", say("forms.too-late-to-postpone"))
        title = {"title": chosen.title} if chosen.title else {}
        change = {"postpone": str(chosen.day), "to": str(self.fields.day("to")), **title}
        self.draft.put_change({**change, "cite": self.fields.cite()})
        return say("forms.title-postponement", day=chosen.day)
