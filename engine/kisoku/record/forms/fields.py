"""What was typed into a form, and the error that belongs beside one of its fields."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date

from kisoku import limits
from kisoku.errors import KisokuError
from kisoku.language.japanese import one_line
from kisoku.language.literals import narrow, read_date, read_number
from kisoku.messages import Message, say

Values = Mapping[str, str | Sequence[str]]


class FieldError(KisokuError):
    def __init__(self, field: str, message: Message) -> None:
        super().__init__(message)
        self.field = field


@contextmanager
def beside(field: str) -> Iterator[None]:
    """Puts any error beside a field."""
    try:
        yield
    except FieldError:
        raise
    except KisokuError as error:
        raise FieldError(field, error.message) from None


class Fields:
    """A field that is repeated, as in the rows of a table, has several values."""

    def __init__(self, values: Values) -> None:
        self.lists = {name: [each] if isinstance(each, str) else [*each] for name, each in values.items()}

    def __contains__(self, name: str) -> bool:
        return name in self.lists

    def updated(self, values: Values) -> "Fields":
        return Fields({**self.lists, **values})

    def all(self, name: str) -> list[str]:
        return [one_line(each) for each in self.lists.get(name, ())]

    def text(self, name: str) -> str:
        return next(iter(self.all(name)), "")

    def needed(self, name: str, problem: Message | None = None) -> str:
        if not self.text(name):
            raise FieldError(name, problem or say("forms.needed"))
        return self.text(name)

    def cite(self, name: str = "cite") -> str:
        return self.needed(name, say("record.change-needs-cite"))

    def day(self, name: str, problem: Message | None = None) -> date:
        with beside(name):
            day = read_date(self.needed(name, problem))
        if day.year not in limits.YEARS:
            raise FieldError(name, say("lookup.year", day=day, first=limits.YEARS[0], last=limits.YEARS[-1]))
        return day

    def count(self, name: str) -> int:
        with beside(name):
            number = read_number(self.needed(name))
        if number < 0 or number != int(number):
            raise FieldError(name, say("forms.not-a-count", text=self.text(name)))
        return int(number)

    def short_name(self, name: str, otherwise: str = "") -> str:
        if not self.text(name):  # another field gives the words, so any that are not in English are dropped
            return short_name(narrow(otherwise).encode("ascii", "replace").decode(), name)
        return short_name(self.text(name), name)


def short_name(words: str, field: str, joint: str = "-") -> str:
    """Makes a part of a rule's path from words, as 'end-of-month' from 'End of month'."""
    typed = narrow(words).lower()
    short = joint.join(re.findall(r"[a-z0-9]+", typed))
    if not (short[:1].isalpha() and typed.isascii()):
        raise FieldError(field, say("forms.short-name"))
    return short
