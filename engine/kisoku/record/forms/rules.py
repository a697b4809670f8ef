"""The forms for one rule: a new value, a new citation, a repeal, and a rule of the user's own."""

from itertools import accumulate

from kisoku.market.views import PATHS, cycle_at
from kisoku.messages import Message, say
from kisoku.record.forms.cycles import change_total
from kisoku.record.forms.fields import FieldError, Fields, Values, beside, short_name
from kisoku.record.forms.form import Form
from kisoku.record.forms.open_draft import OpenDraft
from kisoku.record.forms.value import ValueFields
from kisoku.rulebook.paths import rules_under
from kisoku.rulebook.rules import Rule, is_product, split_path
from kisoku.rulebook.schema import rule_spec


class OneRuleForm(Form):
    """Chooses a product, calendar, cycle or shared set, and then one of its rules."""

    choosers = ("owner", "rule")

    def __init__(self, draft: OpenDraft, fields: Fields) -> None:
        path = fields.text("rule")
        self.owner = fields.text("owner") or split_path(path)[0]
        self.path = path if split_path(path)[0] == self.owner else ""
        super().__init__(draft, fields.updated({"owner": self.owner, "rule": self.path}))
        self.rules = rules_under(draft.rules, self.owner) if self.owner else {}

    @property
    def rule_names(self) -> dict[str, dict[str, str]]:
        """The rules to choose from, by the first part of their path."""
        groups: dict[str, dict[str, str]] = {say("forms.general"): {}}
        for path, rule in self.rules.items():
            group, dot, _ = split_path(path)[1].partition(".")
            heading = group.replace("_", " ").capitalize() if dot else say("forms.general")
            groups.setdefault(heading, {})[path] = self.names.of(path, rule).name
        return {name: dict(sorted(rules.items(), key=lambda each: each[1])) for name, rules in groups.items()}

    @property
    def title(self) -> Message:
        return say("record.title-amendment", owners=[self.owner_names.get(self.owner, self.owner)])


class RuleForm(OneRuleForm):
    rule: Rule

    def choose(self) -> Values:
        earlier = self.draft.change_to(self.path)
        with beside("rule"):
            self.rule = self.draft.rule_without(earlier, self.path)
        drafted = self.draft.rules.rule(self.path) or self.rule
        form, spec = ValueFields.of(drafted.body), rule_spec(self.path)
        self.inputs = [*((spec and spec.inputs) or self.rule.inputs)]
        cite = earlier.get("cite") if earlier else None
        return {**form.fields(), "cite": cite if isinstance(cite, str) else self.usual_cite(self.rule)}

    @property
    def value(self) -> ValueFields:
        return ValueFields.posted(self.fields)

    def rearrange(self, action: str) -> None:
        """Adds or removes a row, or turns a value into a table or back."""
        by = next(iter(self.inputs), "")
        self.fields = self.fields.updated(self.value.rearranged(action, by).fields())

    def write(self) -> Message:
        cite = self.fields.cite()
        with beside("value"):
            self.draft.set_rule(self.path, self.value.typed(), cite)
        return self.title


class CitationForm(OneRuleForm):
    rule: Rule

    def choose(self) -> Values:
        with beside("rule"):
            self.rule = self.draft.rule(self.path)
        return {"cite": self.rule.cite, "grade": self.rule.grade, "about": self.rule.about}

    def write(self) -> Message:
        earlier = self.draft.change_to(self.path, ("restate",))
        old = self.draft.rule_without(earlier, self.path)
        change = {"restate": self.path, "cite": self.fields.cite()}
        for key, was in (("grade", old.grade), ("about", old.about)):
            if self.fields.text(key) not in ("", was):
                change[key] = self.fields.text(key)
        if change == {"restate": self.path, "cite": old.cite}:
            raise FieldError("cite", say("forms.nothing-changed"))
        self.draft.put_change(change, earlier)
        return say("forms.title-citation", name=self.owner_names[self.owner])


class RepealForm(OneRuleForm):
    """A group of rules or a whole product can be repealed too."""

    @property
    def groups(self) -> dict[str, str]:
        inside = (split_path(path)[1].split(".")[:-1] for path in self.rules)
        groups = sorted({each for parts in inside for each in accumulate(parts, "{}.{}".format)})
        words = {
            f"{self.owner}.{each}": each.replace(".", ": ").replace("_", " ").capitalize() for each in groups
        }
        can_go = self.rules and self.owner != "exchange"
        return {
            **({self.owner: say("forms.all-of", name=self.owner_names[self.owner])} if can_go else {}),
            **words,
        }

    def choose(self) -> Values:
        self.repealed = rules_under(self.draft.rules, self.path)
        if not self.repealed:
            with beside("rule"):
                self.draft.rule(self.path)
        return {"cite": self.usual_cite(next(iter(self.repealed.values())))}

    def write(self) -> Message:
        cite, local = self.fields.needed("cite", say("record.repeal-needs-cite")), split_path(self.path)[1]
        count = self.repealed.get(cycle_at(self.path).count.local)
        self.draft.put_change({"repeal": self.path, "cite": cite}, self.draft.change_to(self.path))
        is_cycle = is_product(self.owner) and PATHS.contracts.cycles.holds(local)
        if count and is_cycle and count.text.isdecimal():  # a count that is a phrase is left to the checks
            change_total(self.draft, self.owner, -int(count.text), cite)
        return say("record.title-repeal", path=self.path if local else self.owner_names[self.owner])


class NewRuleForm(Form):
    choosers = ()

    def write(self) -> Message:
        fields, owner = self.fields, self.fields.needed("owner")
        parts = fields.needed("name").split(".")
        # A cycle's or a tier's name has hyphens, and a rule's has underscores.
        names = [short_name(part, "name", "-" if "-" in part else "_") for part in parts]
        path = ".".join([owner, *names])
        if rules_under(self.draft.rules, path):
            raise FieldError("name", say("forms.rule-exists", path=path))
        now = {"note" if fields.text("is_note") else "value": fields.needed("value")}
        details: dict[str, object] = {"about": fields.text("about")} if fields.text("about") else {}
        inputs = zip(fields.all("input_name"), fields.all("input_type"), strict=False)
        declared = {short_name(name, "input_name", "_"): kind for name, kind in inputs if name}
        details |= {"inputs": declared} if declared else {}
        self.draft.add(path, now | details if details or "note" in now else now["value"], fields.cite())
        return say("record.title-amendment", owners=[self.owner_names.get(owner, owner)])
