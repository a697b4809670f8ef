"""Checks the names of contracts where a product has more than one monthly series."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from kisoku.checks.locating import at_newest, witness_of
from kisoku.errors import NotOnRecord
from kisoku.market.contracts.cycles import Cycle, cycles_of
from kisoku.market.contracts.lives import Life, lives
from kisoku.market.contracts.suffixes import NO_SUFFIX
from kisoku.market.exchange import Era
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding


def renaming_findings(eras: Sequence[Era], start: date) -> list[Finding]:
    """Finds a cycle whose suffix changes in the last of the eras, while it has contracts that trade."""
    old = {cycle.name: cycle.suffix for era in eras[:-1] for cycle in cycles_of(era.product)}
    for cycle in cycles_of(eras[-1].product):
        if old.get(cycle.name, cycle.suffix) == cycle.suffix:
            continue
        with suppress(NotOnRecord):
            for life in lives(eras[:-1], start, start):
                if life.cycle.name == cycle.name and life.first < start:
                    name = cycle.contract(cycle.number_near(life.name))
                    keep = {"path": cycle.view.suffix.path, "suffix": life.cycle.suffix or NO_SUFFIX}
                    message = say("bad-value.renames", cycle=cycle.name, **keep)
                    witness = witness_of("witness.renamed", life, name=name)
                    return [at_newest(message, cycle.view.rules.values(), witness)]
    return []


def suffix_fix(cycles: Sequence[Cycle], life: Life) -> Message | None:
    """Says how to separate any two cycles that share a contract's name but not its last trading day."""
    others = [each for each in cycles if each.has(life.name) and each.ends(life.name)[0] != life.last]
    if not others:
        return None
    newest = max([*others, life.cycle], key=lambda cycle: cycle.view.count.rule.revision.day)
    return say("count-not-met.fix-suffix", path=newest.view.suffix.path, name=life.name)
