"""A message as a value, and the catalogue that puts it into words.

The code `closes.no-table` is the entry `no-table` in `en/closes.toml`. A code whose first part names no file
is in `en/findings.toml`, under that part. An entry is a sentence, or a pair: the problem and its fix.
"""

import tomllib
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any, Self, TypeVar

from kisoku.messages import words

_CATALOGUE = Path(__file__).with_name("en")
_JOINTS = {"list": ", ", "sentences": " ", "clauses": "; ", "lines": "\n"}
_Row = TypeVar("_Row")
Namer = Callable[[str], str]  # writes a rule's path for a reader, such as with its plain name


class Message(str):
    """Programs can use it as text. Kisoku's own logic looks only at `code` and `parameters`."""

    code: str
    parameters: Mapping[str, Any]
    problem: str
    fix: str
    other_fix: "Message | None"  # what `with_fix` put in place of the entry's own fix

    def __new__(
        cls,
        code: str,
        parameters: Mapping[str, Any],
        fix: "Message | None" = None,
        on_page: bool = False,
        namer: Namer | None = None,
    ) -> Self:
        entry = _entry(code, on_page)
        texts = [entry, ""] if isinstance(entry, str) else entry
        problem = _Wording(on_page, namer).fill(texts[0], parameters)
        # A fix says what to type, so it keeps its paths as they are.
        own_fix = _Wording(on_page, None).fill(texts[1], parameters)
        fix_text = own_fix if fix is None else str(fix.on_page() if on_page else fix)
        message = super().__new__(cls, f"{problem} {fix_text}".strip())
        message.code, message.parameters, message.other_fix = code, parameters, fix
        message.problem, message.fix = problem, fix_text
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.code, self.parameters, self.other_fix)

    def with_fix(self, fix: "Message | None") -> "Message":
        """The same problem with another fix. None leaves its own."""
        return self if fix is None else Message(self.code, self.parameters, fix)

    def on_page(self, namer: Namer | None = None) -> "Message":
        """As the workbench says it, with its own fields and pages in place of flags and commands."""
        return Message(self.code, self.parameters, self.other_fix, True, namer)

    def naming(self, namer: Namer) -> "Message":
        """The same message, with each rule that it is about written as `namer` writes a path."""
        return Message(self.code, self.parameters, self.other_fix, False, namer)


def say(code: str, /, **parameters: Any) -> Message:
    return Message(code, parameters)


def finding_codes() -> Collection[str]:
    return _section("findings").keys()


@cache
def _section(name: str) -> Mapping[str, Any]:
    file = _CATALOGUE / f"{name}.toml"
    if not file.is_file():
        section: Mapping[str, Any] = _section("findings")[name]
        return section
    return tomllib.loads(file.read_text(encoding="utf-8"))


def _entry(code: str, on_page: bool) -> str | Sequence[str]:
    name, _, key = code.partition(".")
    section = _section(name)
    entry: str | Sequence[str] = section.get(f"{key}-on-page", section[key]) if on_page else section[key]
    return entry


@cache
def _parts(text: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(text))


class _Wording(Formatter):
    """Fills in an entry. CONTRIBUTING.md lists what may follow the colon in a field."""

    def __init__(self, on_page: bool, namer: Namer | None) -> None:
        self._on_page, self._namer = on_page, namer

    def fill(self, text: str, parameters: Mapping[str, Any]) -> str:
        """Does the work of `vformat`, but reads each entry only once."""
        pieces = []
        for literal, field, spec, conversion in _parts(text):
            pieces.append(literal)
            if field:
                value = self.convert_field(self.get_field(field, (), parameters)[0], conversion)
                pieces.append(self.format_field(value, spec or ""))
        return "".join(pieces).strip()

    def _worded(self, value: Any) -> Any:
        """Words a message inside another in the same way."""
        if isinstance(value, Message) and self._on_page:
            return value.on_page(self._namer)
        return value.naming(self._namer) if isinstance(value, Message) and self._namer else value

    def get_value(self, key: int | str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        name = str(key)
        if not name.startswith("--"):
            value = kwargs[name]  # worded here too, so that {cause.problem} suits a page
            if self._namer and name in ("path", "rule", "other") and type(value) is str:
                return self._namer(value)
            if self._namer and name == "rules" and isinstance(value, list):
                return [self._namer(each) if type(each) is str else each for each in value]
            return self._worded(value)
        label = _section("flags").get(name[2:]) if self._on_page else None
        return f"“{label}”" if label else name

    def format_field(self, value: Any, format_spec: str) -> str:
        if "|" in format_spec:
            one, many = format_spec.split("|")
            count = len(value) if isinstance(value, Sequence | set | frozenset) else value
            return (one if count == 1 else many).replace("#", f"{count:,}")
        if format_spec == "capital":
            return words.sentence_case(self.format_field(value, ""))
        style, _, most = format_spec.partition(" ")
        if style in ("and", "or", "some", *_JOINTS):
            items = [self.format_field(self._worded(item), "") for item in value]
            if style in ("and", "or"):
                return words.listed(items, style)
            return words.some(items, int(most or 8)) if style == "some" else _JOINTS[style].join(items)
        return format(value, format_spec) if format_spec else words.spelled(value)


class Rows(list[_Row]):
    """A list. `notices` say what a reader should know before relying on it."""

    def __init__(self, rows: Iterable[_Row] = (), notices: Iterable[str] = ()) -> None:
        super().__init__(rows)
        self.notices = list(dict.fromkeys(notices))
