"""The forms for several numbers at once: a product's strike ladders, a further tier, or a clause's rules."""

from kisoku.language.literals import narrow
from kisoku.market.views import PATHS, ProductView, StrikesView, ladder_at
from kisoku.messages import Message, say
from kisoku.record.forms.fields import FieldError, Fields, Values, beside
from kisoku.record.forms.form import Form
from kisoku.record.forms.open_draft import OpenDraft
from kisoku.rulebook.rules import Reasons, Rule, Table, split_path


class ValuesForm(Form):
    """A field for each of some rules. Only those whose field is changed go in the draft."""

    rules: dict[str, Rule]

    def starting_with(self, paths: list[str]) -> Values:
        self.rules = {path: self.draft.rule(path) for path in paths}
        values: dict[str, str] = {}
        for path, rule in self.rules.items():
            if not isinstance(rule.body, Table | Reasons):
                values |= {f"value:{path}": rule.text, f"shown:{path}": rule.text}
        return values

    def changed(self) -> dict[str, str]:
        typed = {path: self.fields.text(f"value:{path}") for path in self.rules}
        return {path: text for path, text in typed.items() if text != self.fields.text(f"shown:{path}")}

    def cite_for(self, path: str) -> str:
        return self.fields.cite()

    def write(self) -> Message:
        if not (changed := self.changed()):
            raise FieldError("", say("forms.nothing-changed"))
        for path, text in changed.items():
            with beside(f"value:{path}"):
                self.draft.set_rule(path, text, self.cite_for(path))
        owners = dict.fromkeys(split_path(path)[0] for path in changed)
        return say("record.title-amendment", owners=[self.owner_names[owner] for owner in owners])


def _strikes(draft: OpenDraft, product: str) -> StrikesView:
    return ProductView(draft.rules.rule_set(product)).strikes


def _trigger_for(width: str, fewer: int) -> str:
    """Gives a trigger that is `fewer` below the strikes on each side, which may be a number or a phrase."""
    return str(int(width) - fewer) if width.isdecimal() and len(width) < 10 else f"each_side - {fewer}"


def with_ladders(draft: OpenDraft, products: dict[str, str]) -> dict[str, str]:
    return {each: name for each, name in products.items() if any(_strikes(draft, each).ladders)}


class LadderForm(ValuesForm):
    def __init__(self, draft: OpenDraft, fields: Fields) -> None:
        super().__init__(draft, fields)
        self.products = with_ladders(draft, self.products)

    def choose(self) -> Values:
        ladders = filter(None, _strikes(self.draft, self.product).ladders)
        self.ladders = {f"{self.product}.{each.local}": [t.path for t in each.numbers] for each in ladders}
        values = self.starting_with([path for paths in self.ladders.values() for path in paths])
        cites = {
            f"cite:{ladder}": self.usual_cite(self.rules.get(ladder_at(ladder).each_side.local))
            for ladder in self.ladders
        }
        return {**values, **cites}

    def changed(self) -> dict[str, str]:
        """If the width changes and the trigger is left alone, the trigger changes by the same amount."""
        changed = super().changed()
        for ladder in self.ladders:
            width, trigger = ladder_at(ladder).each_side.local, ladder_at(ladder).top_up_at.local
            old_width, old_trigger = (self.fields.text(f"shown:{path}") for path in (width, trigger))
            are_numbers = old_width.isdecimal() and old_trigger.isdecimal()
            if width in changed and trigger not in changed and are_numbers:
                changed[trigger] = _trigger_for(narrow(changed[width]), int(old_width) - int(old_trigger))
        return changed

    def cite_for(self, path: str) -> str:
        return self.fields.cite(f"cite:{path.rpartition('.')[0]}")

    def write(self) -> Message:
        super().write()
        return say("forms.title-ladder", name=self.products[self.product])


class TierForm(Form):
    def __init__(self, draft: OpenDraft, fields: Fields) -> None:
        super().__init__(draft, fields)
        self.products = with_ladders(draft, self.products)

    def choose(self) -> Values:
        self.tiers = [tier for tier in _strikes(self.draft, self.product).tiers if tier]
        cite = self.usual_cite(self.tiers[-1].each_side.rule) if self.tiers else ""
        return {"starts_by": "days", "cite": cite}

    def write(self) -> Message:
        fields = self.fields
        name = fields.short_name("name")
        if any(tier.key == name for tier in self.tiers):
            raise FieldError("name", say("forms.name-taken", name=name))
        now = {key: narrow(fields.needed(key)) for key in ("interval", "each_side")}
        usual = _trigger_for(now["each_side"], 1)
        now |= {"top_up_at": narrow(fields.text("top_up_at")) or usual, "starts": self._starts()}
        self.draft.add(f"{self.product}.{PATHS.strikes.named_tiers[name].local}", now, fields.cite())
        return say("forms.title-tier", name=self.products[self.product])

    def _starts(self) -> str:
        if self.fields.text("starts_by") == "phrase":
            return self.fields.needed("starts")
        days = self.fields.count("days_before")
        return f"{days} business day{'' if days == 1 else 's'} before contracts.last_trading_day"
