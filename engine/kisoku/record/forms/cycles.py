"""The form that adds a cycle of contracts to a product, by the week or by the month."""

from kisoku.language.literals import narrow
from kisoku.language.values import MONTHS, WEEKDAYS
from kisoku.market.views import PATHS, ProductView
from kisoku.messages import Message, say
from kisoku.record.forms.fields import FieldError, Values
from kisoku.record.forms.form import Form
from kisoku.record.forms.open_draft import OpenDraft
from kisoku.record.rewriting import Data
from kisoku.rulebook.writing import body_data

_DAYS = ("sq_day", "last_trading_day")


def change_total(draft: OpenDraft, product: str, by: int, cite: str) -> None:
    """Changes a product's stated total of contracts by the same amount as its counts."""
    total = draft.rules.rule(path := f"{product}.{PATHS.contracts.total.local}")
    if total and by and total.text.isdecimal():
        draft.set_rule(path, str(int(total.text) + by), total.cite if total.grade == "text" else cite)


def known_cycles(draft: OpenDraft) -> dict[str, Data]:
    """Gives what each name of a cycle means, for every product that uses it."""
    return {
        owner.removeprefix("cycles."): {key: body_data(rule.body) for key, rule in rules.items() if rule}
        for owner, rules in draft.rules.stated.items()
        if owner.startswith("cycles.") and any(rules.values())
    }


class CycleForm(Form):
    months, weekdays = MONTHS, WEEKDAYS

    def choose(self) -> Values:
        self.known = known_cycles(self.draft)
        self.contracts = ProductView(self.draft.rules.rule_set(self.product)).contracts
        self.own = {name: self.contracts.cycles[name] for name in self.contracts.cycles.names}
        # A weekday sets the day from which the product's other days are counted.
        self.weekly_day = "sq_day" if "sq_day" in self.contracts.last_trading_day.text else "last_trading_day"
        rules = [term.rule for each in self.own.values() for term in (each.period, each.count) if term]
        cite = next(filter(None, map(self.usual_cite, rules)), "")
        return {"every": "week", "if_closed": "earlier", "gives_way_to": [*self.own], "cite": cite}

    def write(self) -> Message:
        fields, is_weekly = self.fields, self.fields.text("every") != "month"
        meaning = self._weekly() if is_weekly else self._monthly()
        count, cite = fields.count("count"), fields.cite()
        name = self._name(meaning, is_weekly)
        now: Data = {"count": str(count)}
        now |= {"period": narrow(fields.text("period"))} if fields.text("period") else {}
        if is_weekly and fields.text("if_closed") == "skip":
            now["skip"] = "nominal_date is closed"
        if is_weekly and (others := [each for each in fields.all("gives_way_to") if each in self.own]):
            now["gives_way_to"] = others
        if name in self.known:  # the product says where it differs from the usual meaning
            now |= {key: each for key, each in meaning.items() if self.known[name].get(key) != each}
        else:
            self.draft.add(f"cycles.{name}", meaning, cite)
        self.draft.add(f"{self.product}.{PATHS.contracts.cycles[name].local}", now, cite)
        change_total(self.draft, self.product, count, cite)
        return say("forms.title-cycle", name=self.products[self.product])

    def _weekly(self) -> Data:
        way = "later" if self.fields.text("if_closed") == "later" else "earlier"
        return {
            "weekday": self.fields.needed("weekday"),
            self.weekly_day: f"nominal_date, or {way} if closed",
        }

    def _monthly(self) -> Data:
        if not (months := [month for month in MONTHS if month in self.fields.all("months")]):
            raise FieldError("months", say("forms.no-months"))
        return {
            "months": months,
            **{key: narrow(self.fields.text(key)) for key in _DAYS if self.fields.text(key)},
        }

    def _name(self, meaning: Data, is_weekly: bool) -> str:
        """If no name is given, a weekly cycle is named after its day, and a known cycle keeps its name."""
        same = next((name for name, each in self.known.items() if each == meaning), "")
        usual = meaning["weekday"] if is_weekly else same
        if not (usual or self.fields.text("name")):
            raise FieldError("name", say("forms.cycle-needs-name"))
        name = self.fields.short_name("name", usual)
        if name in self.own:
            raise FieldError(
                "name", say("forms.cycle-exists", name=name, product=self.products[self.product])
            )
        key = "weekday" if is_weekly else "months"
        if name in self.known and self.known[name].get(key) != meaning[key]:
            raise FieldError("name", say("forms.name-taken", name=name))
        return name
