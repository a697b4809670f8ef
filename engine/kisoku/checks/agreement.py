"""Checks that what the text says twice agrees: totals and periods."""

from collections.abc import Iterator, Sequence
from datetime import date

from kisoku.checks.locating import at_newest, witness_of
from kisoku.errors import NotOnRecord
from kisoku.language.values import Duration, Period
from kisoku.market.contracts.cycles import Cycle, cycles_of
from kisoku.market.contracts.days import name_inputs
from kisoku.market.contracts.lives import Life
from kisoku.market.exchange import Product
from kisoku.messages import say
from kisoku.rulebook.findings import Finding


def total_findings(product: Product) -> Iterator[Finding]:
    cycles = cycles_of(product)
    counted = sum(cycle.count for cycle in cycles)
    term = product.contracts.total
    if term and (total := term.value()) != counted:
        rules = [term.rule, *(cycle.view.count.rule for cycle in cycles)]
        parts = [f"{cycle.count} {cycle.name}" for cycle in cycles] or [say("total-disagrees.no-cycles")]
        sums = {"total": total, "counted": counted, "parts": parts}
        message = say("total-disagrees.counts", product=product.id, path=term.path, **sums)
        fix = None if cycles else say("total-disagrees.fix-repeal", path=term.path)
        yield at_newest(message.with_fix(fix), rules)


def period_findings(product: Product, lives: Sequence[Life], start: date) -> Iterator[Finding]:
    """Checks stated periods. Contracts that a revision starts are shorter by nature, so are left out."""
    moved = {*product.contracts.moved.names, *(str(life.name) for life in lives if life.keeps_from)}
    for cycle in cycles_of(product):
        term = cycle.view.period
        born = [life for life in lives if life.listed_by is cycle and life.first > start and life.replaces]
        born = [life for life in born if not moved & {str(life.name), str(life.replaces)}]
        if not term or not born:
            continue
        try:
            stated = [Period.of(term.value(name_inputs(life.name))) for life in born]
        except NotOnRecord:
            continue
        real = [_length(cycle, life) for life in born]
        wrong = next((at for at, length in enumerate(real) if length not in stated[at].choices), None)
        if wrong is None and Period.of(*stated) == Period.of(*real):
            continue
        life, claim = born[wrong or 0], stated[wrong or 0]
        truth = Period.of(*(length for length, period in zip(real, stated, strict=True) if period == claim))
        about = {"product": product.id, "cycle": cycle.name, "count": cycle.count, "path": term.path}
        message = say("period-disagrees.cycle", real=truth, stated=claim, **about)
        counts = (other.view.count.rule for other in (cycle, *cycles_of(product)))
        rules = [next(counts), term.rule, *(rule for rule in counts if rule.revision.day >= start)]
        yield at_newest(message, rules, witness_of("witness.life", life, first=life.first, last=life.last))


def _length(cycle: Cycle, life: Life) -> Duration:
    """Returns how long a contract trades as the text counts it, without the effect of holidays."""
    if isinstance(life.name, date) and isinstance(life.replaces, date):
        numbers = range(cycle.number_near(life.replaces), cycle.number_near(life.name))
        weeks = sum(cycle.is_member(number) or cycle.is_skipped(number) for number in numbers)
        return Duration(days=7 * weeks)
    # 487 days are 16 average months.
    return Duration(months=(((life.last - life.first).days + 1) * 32 + 487) // 974)
