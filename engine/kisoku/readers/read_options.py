"""The flags that say how to read a data file that could be read in several ways."""

from dataclasses import dataclass, fields
from typing import ClassVar

from kisoku.errors import KisokuError
from kisoku.messages import Message, say
from kisoku.readers.cells.dates import ORDERS
from kisoku.readers.cells.numbers import MARKS

SHIFTS = ("-1", "0", "1")
SPELLING = ("date_order", "decimal_mark")  # the options that say how dates and numbers are written


@dataclass(frozen=True)
class ReadOptions:
    """Each is the command-line flag of the same name."""

    date_order: str | None = None
    decimal_mark: str | None = None
    date_column: str | None = None
    close_column: str | None = None
    underlying_column: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    shift_days: str | None = None
    takes_names: ClassVar[bool] = True  # whether a flag can name this file's columns, sheet and encoding

    def __post_init__(self) -> None:
        for option, choices in (("date_order", ORDERS), ("shift_days", SHIFTS)):
            if (given := getattr(self, option)) not in (None, *choices):
                flag = say_flag(option)
                raise KisokuError(say("sources.bad-choice", flag=flag, choices=choices, given=given))
        if self.decimal_mark not in (None, *MARKS):
            raise KisokuError(say("sources.bad-mark", given=self.decimal_mark))

    def given(self) -> list[str]:
        """Returns the flags that were given."""
        return [flag_of(field.name) for field in fields(self) if getattr(self, field.name) is not None]

    def spelling(self) -> "ReadOptions":
        """Returns only the options in SPELLING, which are all that apply to actions and settlement files."""
        return _Spelling(self.date_order, self.decimal_mark)


class _Spelling(ReadOptions):
    takes_names = False


class NoSuchName(KisokuError):
    """A flag names a column or a sheet that the file lacks."""

    def __init__(self, option: str, message: Message) -> None:
        super().__init__(message)
        self.option = option


NO_OPTIONS = ReadOptions()


def flag_of(option: str) -> str:
    return "--" + option.replace("_", "-")


def say_flag(option: str) -> Message:
    """Returns a flag as a message names it, so that a page can show its field's label."""
    return say(f"sources.flag-{option}")
