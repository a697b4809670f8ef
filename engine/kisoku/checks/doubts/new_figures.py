"""Doubts the size of a figure that replaces no old one, as in a new rule or a rewritten formula."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import product as combinations
from statistics import median_low

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.precedents import FAR, evidence, precedents
from kisoku.checks.doubts.reading.figures import ANSWER, BUSINESS_DAYS, Figure, size_of
from kisoku.checks.doubts.witnesses import inputs_of
from kisoku.compare import Case, Versions
from kisoku.language.values import Type
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.rules import Table
from kisoku.rulebook.schema import rule_spec

_MOST_INPUTS = 4  # each is tried with three values


def new_figure_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    if change.repeats_others or not change.pairing.added:
        return
    if finding := _far_from_old_answers(amendment, change) or _far_from_precedents(amendment, change):
        yield finding


def _far_from_old_answers(amendment: Amendment, change: Change) -> Finding | None:
    """Runs a rewritten rule beside the old one, on inputs of the size that the worked examples use."""
    old, new = change.sides
    if not (old and new and change.old and change.pairing.is_rewritten):
        return None
    stated = [each for each in change.pairing.added if amendment.states(each)]
    if any(each.role == ANSWER and each.kind is not Type.NUMBER for each in stated):
        return None
    versions = Versions(old, new, change.local)
    cases, ratios = [], []
    for case in _typical_cases(amendment, versions):
        was, now = size_of(case.was.value), size_of(case.now.value)
        if was and now and was > 0 and now > 0:
            cases.append(case)
            ratios.append(now / was)
    if not cases or not (min(ratios) > FAR or 1 / max(ratios) > FAR):
        return None
    case = cases[0]
    if any(each.value == case.now.value for each in stated):
        return None
    message = say("odd-size.answer", rule=change.local, old=case.was.text, new=case.now.text)
    inputs = inputs_of(versions, case)
    return Finding(message, change.place, witness=say("witness.given", inputs=inputs) if inputs else "")


def _typical_cases(amendment: Amendment, versions: Versions) -> Iterator[Case]:
    names = [name for name, spec in versions.inputs.items() if spec.default is None]
    typical = amendment.typical_inputs(versions.new.product.id) if names else {}
    if all(name in typical for name in names):
        numbers = (typical[name] for name in names[:_MOST_INPUTS])
        choices = [dict.fromkeys((median_low(each), max(each), min(each))) for each in numbers]
        yield from (versions.run(dict(zip(names, values, strict=False))) for values in combinations(*choices))


def _far_from_precedents(amendment: Amendment, change: Change) -> Finding | None:
    """Compares the answers of a new rule, or of a new case in an old one, with all that are like them."""
    assert change.new
    if isinstance(change.new.body, Table) and change.old and isinstance(change.old.body, Table):
        return None  # a new band is compared with its neighbours
    if change.new.grade == "observed":
        return None  # the exchange has been seen to use it
    for figure in change.pairing.added:
        is_to_check = _is_an_answer(change, figure) and not amendment.states(figure)
        if is_to_check and (message := _unusual(amendment, change, figure)):
            return Finding(message, figure.place)
    return None


def _is_an_answer(change: Change, figure: Figure) -> bool:
    """A figure that is only part of a sum or a product is not an answer by itself."""
    assert change.new
    if figure.role != ANSWER:
        return figure.role == BUSINESS_DAYS
    body = change.new.body
    texts = [band.then for band in body.bands] if isinstance(body, Table) else [change.new.text]
    is_operand = any(sign in text for text in texts for sign in (" * ", " / ", " + ", " - ", "rounded"))
    return figure.kind is change.kind and not is_operand


def _unusual(amendment: Amendment, change: Change, figure: Figure) -> Message | None:
    assert change.new
    if not figure.size or figure.size < 0:
        return None
    spec = rule_spec(change.path)
    is_count = bool(spec and spec.bounds.whole)
    known = _figures_like(amendment, change, figure, is_count=is_count)
    sizes = [each.size for each in known if each.size and each.size > 0]
    if not sizes:
        return None
    low, high = min(sizes), max(sizes)
    # It is enough for one band of a table to be of the usual size. The others are compared with it.
    if isinstance(change.new.body, Table):
        bands = (
            each
            for each in change.figures(change.new)
            if (each.kind, each.role) == (figure.kind, figure.role)
        )
        if any(each.size and low / FAR <= each.size <= high * FAR for each in bands):
            return None
    # Precedents that differ widely among themselves are priced on different scales, and say little.
    margin = max(FAR, min((high / low).sqrt(), Decimal(20)))
    if is_count:
        most = max((each.size or 0 for each in precedents(amendment, change, figure, by_key=True)), default=0)
        is_far = figure.size > high * margin or (figure.size >= high * Decimal("2.5") and figure.size > most)
    else:
        is_far = not low / margin <= figure.size <= high * margin
    return (
        say("odd-size.new", rule=change.local, new=figure, evidence=evidence(None, known)) if is_far else None
    )


def _figures_like(amendment: Amendment, change: Change, figure: Figure, *, is_count: bool) -> list[Figure]:
    """Returns the old rule's figures of the same sort or, if it has none, those of other products."""
    own = [
        each
        for each in change.figures(change.old)
        if (each.kind, each.role) == (figure.kind, figure.role) and each.size
    ]
    if own and not is_count:
        return own
    is_multiplier = any(new.multiplier.local == change.local for _, new in change.products)
    is_price = figure.kind is Type.NUMBER and not (is_count or is_multiplier)
    known = precedents(amendment, change, figure, same_scale=is_price)
    return known or precedents(amendment, change, figure, same_scale=is_price, by_key=True)
