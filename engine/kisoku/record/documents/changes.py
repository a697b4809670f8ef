"""What a review of a document finds: each marked change, and each rule that it gives a new value."""

from dataclasses import dataclass, field
from typing import Any, Literal

from kisoku.messages import Message, say
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.rules import Rule

Outcome = Literal["drafted", "no effect", "needs a person"]
_SHOWN = 400  # characters of a long change


@dataclass(frozen=True)
class MarkedChange:
    """One marked change, and what became of it. `line` counts lines in a text, and paragraphs in Word.

    `paths` are the rules that it states or may state. `before` and `after` are the words beside it.
    """

    regulation: str
    clause: str
    was: str
    now: str
    outcome: Outcome
    message: Message
    paths: tuple[str, ...] = ()
    line: int = 1
    authors: tuple[str, ...] = ()
    clause_id: ClauseId | None = field(default=None, repr=False)
    before: str = field(default="", repr=False)
    after: str = field(default="", repr=False)

    @property
    def excerpt(self) -> str:
        """The change among the words beside it, as in 'there are [16 -> 24] strikes'."""
        was, now = (" ".join(text.split()) for text in (self.was, self.now))
        was, now = (text if len(text) <= _SHOWN else f"{text[:_SHOWN]}..." for text in (was, now))
        kind = "kept" if was == now else "replaced" if was and now else "deleted" if was else "inserted"
        return say(f"documents.excerpt-{kind}", before=self.before, was=was, now=now, after=self.after)

    @property
    def needs_person(self) -> bool:
        return self.outcome == "needs a person"

    @property
    def cite(self) -> str:
        return ", ".join(filter(None, (self.regulation, self.clause)))

    @property
    def rules(self) -> str:
        return "; ".join(self.paths)


@dataclass(frozen=True)
class RuleChange:
    """`now` is the new value as data for YAML, and `clauses` are those that state it."""

    path: str
    rule: Rule
    now: Any
    clauses: tuple[ClauseId, ...]
    stated_as: tuple[str, ...] = ()  # for a shared rule, its paths in the products that the clauses are for
