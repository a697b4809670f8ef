"""What differs between the old and the new text of a rule: its figures, and its other words."""

from dataclasses import dataclass, field
from typing import NamedTuple

from kisoku.checks.doubts.reading.figures import Figure
from kisoku.rulebook.findings import Place


class Pair(NamedTuple):
    old: Figure
    new: Figure


class Turn(NamedTuple):
    """A difference that is not in a figure, such as 'before' for 'after', or a band that is gone.

    `kind` is the word's kind in the grammar, in capitals, or else says what happened, such as 'lost round'.
    """

    kind: str
    old: str
    new: str
    place: Place


@dataclass
class Pairing:
    """`figures` are those that differ. `is_rewritten` says that some part of the text has no counterpart."""

    figures: list[Pair] = field(default_factory=list)
    kept: list[Figure] = field(default_factory=list)
    added: list[Figure] = field(default_factory=list)
    turns: list[Turn] = field(default_factory=list)
    is_rewritten: bool = False

    @property
    def new_figures(self) -> list[Figure]:
        """The figures that were changed, and then those that were added."""
        return [*(pair.new for pair in self.figures), *self.added]

    @property
    def is_single(self) -> bool:
        """Whether the rule differs in just one way. The drafter must then have meant something by it."""
        return len(self.figures) + len(self.turns) == 1 and not self.added

    def pair(self, old: Figure, new: Figure) -> None:
        if (old.kind, old.value, old.role) == (new.kind, new.value, new.role):
            self.kept.append(new)
        else:
            self.figures.append(Pair(old, new))
