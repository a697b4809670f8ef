"""Words a finding for someone who has never seen the YAML: plain names in place of paths."""

from dataclasses import replace
from typing import Any

from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.names import Names
from kisoku.rulebook.rules import is_product, split_path

# These parameters quote what was typed, or what should be typed, so they stay as they are.
_AS_TYPED = ("was", "now", "current", "value", "text", "name", "typed", "meant", "said", "word")
_ABOUT_SPELLING = ("unknown-rule", "unknown-name", "unknown-key", "syntax")


def in_plain_words(finding: Finding, names: Names, rules: InForce, path: str, *, on_card: bool) -> Finding:
    """`path` is that of the change beside which the finding stands."""
    own = split_path(path)[0]

    def plain(value: Any) -> Any:
        if isinstance(value, Message):
            given = {key: each if key in _AS_TYPED else plain(each) for key, each in value.parameters.items()}
            return Message(value.code, given, plain(value.other_fix))
        if type(value) in (list, tuple):
            return [*map(plain, value)]
        return named(str(value)) or value if isinstance(value, str) else value

    def named(text: str) -> str:
        if text in rules.stated and is_product(text):
            return names.owner(text)
        is_local = split_path(text)[0] not in rules.stated and ("." in text or "_" in text)
        whole = f"{own}.{text}" if is_local else text
        if not rules.rule(whole):
            return ""
        owner, name = split_path(whole)[0], names.of(whole).name
        code = "forms.own-rule" if on_card and owner == own else "forms.rule-of"
        return say(code, name=name, owner=names.owner(owner))

    if finding.code in _ABOUT_SPELLING:
        return finding
    return replace(finding, full_message=plain(finding.full_message), witness=plain(finding.witness))
