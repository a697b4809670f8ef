"""The form that lists a new product as a copy of another."""

from typing import Any

from kisoku.language.literals import narrow
from kisoku.language.values import show
from kisoku.market.views import PATHS, ProductView
from kisoku.messages import Message, say
from kisoku.record.forms.cycles import known_cycles
from kisoku.record.forms.fields import FieldError, Values
from kisoku.record.forms.form import Form
from kisoku.record.rewriting import Data
from kisoku.rulebook.inputs import Input
from kisoku.rulebook.rules import ASSUMED, Rule, Table, is_under
from kisoku.rulebook.schema import SECTIONS, rule_spec
from kisoku.rulebook.writing import body_data

# What belongs to the other product alone.
_NOT_COPIED = ("name", "code", "notice", PATHS.contracts.moved.local)


class ProductForm(Form):
    """`product` is the one that is copied. The copy needs its own citation, as it is a new product."""

    def choose(self) -> Values:
        self.source = source = ProductView(self.draft.rules.rule_set(self.product))
        own = source.contracts.cycles
        self.cycles = [*own.names, *(name for name in known_cycles(self.draft) if name not in own.names)]
        self.own_cycles = list(own.names)
        multiplier = source.multiplier.rule if source.multiplier else None
        is_plain = multiplier and not isinstance(multiplier.body, Table) and multiplier.text[0].isdigit()
        values = {"multiplier": multiplier.text if multiplier and is_plain else ""}
        for name in self.cycles:
            for key, term in (("count", own[name].count), ("period", own[name].period)):
                values[f"{key}:{name}"] = term.rule.text if term else ""
        self._shown = values
        return values

    def write(self) -> Message:
        fields, name = self.fields, self.fields.needed("name")
        new = fields.short_name("short_name", name)
        if new in self.draft.exchange.product_ids or new in ("exchange", *SECTIONS):
            raise FieldError("short_name", say("forms.name-taken", name=new))
        stated = self.draft.rules.stated[self.product]
        copied = {
            key: each for key, each in stated.items() if not any(is_under(key, no) for no in _NOT_COPIED)
        }
        rules: Data = {"name": name, **({"code": narrow(fields.text("code"))} if fields.text("code") else {})}
        rules |= {key: _rule_data(rule) for key, rule in copied.items() if rule}
        if fields.text("multiplier") not in ("", self._shown["multiplier"]):
            rules[PATHS.multiplier.local] = narrow(fields.text("multiplier"))
        dropped = self._set_cycles(rules)
        self.draft.add(new, _nested(rules), cite := fields.cite())
        # What the other product has repealed, and a cycle that is left out, may still be inherited.
        for local in (*(key for key, rule in copied.items() if rule is None), *dropped):
            if any(is_under(each, local) for each in self.draft.rules.rule_set(new).rules):
                self.draft.put_change({"repeal": f"{new}.{local}", "cite": cite})
        return say("forms.title-product", name=name)

    def _set_cycles(self, rules: Data) -> list[str]:
        """Returns the paths of the cycles that the copy does not have."""
        counts = {
            name: self.fields.count(key) for name in self.cycles if self.fields.text(key := f"count:{name}")
        }
        if self.own_cycles and not any(counts.values()):
            raise FieldError(f"count:{self.cycles[0]}", say("forms.no-contracts"))
        dropped = [PATHS.contracts.cycles[name].local for name in self.own_cycles if not counts.get(name)]
        for key in [key for key in rules if any(is_under(key, each) for each in dropped)]:
            del rules[key]
        for name in filter(counts.get, counts):
            cycle, period = PATHS.contracts.cycles[name], narrow(self.fields.text(f"period:{name}"))
            rules[cycle.count.local] = str(counts[name])
            rules.pop(cycle.period.local, None)
            rules |= {cycle.period.local: period} if period else {}
            if gives_way := self.source.contracts.cycles[name].gives_way_to:
                kept = [str(each) for each in gives_way.entries if counts.get(each)]
                rules.pop(cycle.gives_way_to.local, None)
                rules |= {cycle.gives_way_to.local: kept} if kept else {}
        if self.source.contracts.total:
            rules[PATHS.contracts.total.local] = str(sum(counts.values()))
        return dropped


def _nested(rules: Data) -> Data:
    whole: Data = {}
    for path, value in rules.items():
        *groups, key = path.split(".")
        group = whole
        for name in groups:
            group = group.setdefault(name, {})
        group[key] = value
    return whole


def _rule_data(rule: Rule) -> Any:
    """The copy keeps the grade "assumed". It keeps no other, because no source is about the copy."""
    body, spec = body_data(rule.body), rule_spec(rule.path)
    details: Data = {"grade": ASSUMED} if rule.grade == ASSUMED else {}
    details |= {key: words for key, words in rule.label._asdict().items() if words}
    if rule.inputs and not (spec and spec.inputs is not None):
        details["inputs"] = {name: _input_data(each) for name, each in rule.inputs.items()}
    if assumed := [case for case in rule.grades if case.grade == ASSUMED]:
        details["grades"] = [{key: str(text) for key, text in case._asdict().items()} for case in assumed]
    if isinstance(body, dict):
        return body | details
    return {"value": body, **details} if details else body


def _input_data(declared: Input) -> Any:
    bounds, kind = declared.bounds, declared.kind
    values = {"at_least": bounds.at_least, "above": bounds.above, "default": declared.default}
    details: Data = {key: show(value, kind) for key, value in values.items() if value is not None}
    details |= {"one_of": [*bounds.one_of], "about": declared.about, "unit": declared.unit}
    details = {key: value for key, value in details.items() if value}
    name = "whole number" if bounds.whole else str(kind)
    return {"type": name, **details} if details else name
