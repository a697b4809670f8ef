"""What all forms share: looking up what the user has chosen, the dates, and writing into the draft."""

from typing import ClassVar

from kisoku.language.literals import narrow
from kisoku.messages import Message, say
from kisoku.record.forms.fields import FieldError, Fields, Values
from kisoku.record.forms.open_draft import OpenDraft, as_day
from kisoku.rulebook.rules import Rule, is_product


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
            draft.change_dates["effective"] = str(day)
        self.names = draft.names
        named = ((owner, self.names.owner(owner)) for owner in draft.rules.stated)
        self.owner_names = dict(sorted(named, key=lambda each: each[1].casefold()))
        self.products = {owner: name for owner, name in self.owner_names.items() if is_product(owner)}

    @property
    def owners(self) -> dict[str, dict[str, str]]:
        """Everything that has rules: the products, and then the rest."""
        others = {owner: name for owner, name in self.owner_names.items() if not is_product(owner)}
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
        """Returns True if the form showed what is chosen. If not, it fills the fields for the new choice."""
        if not all(map(self.fields.text, self.choosers)):
            return False
        starting, self.is_chosen = self.choose(), True
        if self.fields.text("shown") == self.choice:
            return True
        self.fields = self.fields.updated(starting)
        return False

    def rearrange(self, action: str) -> None:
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
        draft.change_dates |= limits
        title = self.write()
        draft.put("title", fields.text("title") or draft.data.get("title") or str(title))
        return draft.text

    def usual_cite(self, rule: Rule | None) -> str:
        """A rule is usually amended under its own clause. A rule from another source has no clause."""
        return rule.cite if rule and rule.grade == "text" else ""
