"""Warns of the marked changes that `draft --from` left out of a proposal, until a person has seen to them."""

from collections.abc import Iterator

from kisoku.messages import say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.record import Record
from kisoku.rulebook.revision import read_revision
from kisoku.rulebook.schema import NEEDS_A_PERSON
from kisoku.rulebook.yaml_tree import top_level


def unfinished_findings(record: Record) -> Iterator[Finding]:
    for document in (each for each in record.proposals if read_revision(each).whole):
        for entry in top_level(document, NEEDS_A_PERSON) or ():
            message = say("needs-a-person.change", clause=entry["clause"], why=entry["why"])
            yield Finding(message, entry.get("text", entry["clause"]).place)
