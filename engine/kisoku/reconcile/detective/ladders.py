"""Guesses about strikes: a ladder's width, interval or first day, and which underlyings have it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial

from kisoku.market.exchange import Product
from kisoku.market.strikes.daily import Addition
from kisoku.market.views import LadderView
from kisoku.reconcile.detective.days import other_counts, reworded
from kisoku.reconcile.detective.guess import Edit, Guess
from kisoku.reconcile.detective.intervals import interval_edits, with_fewer_bands
from kisoku.reconcile.detective.numbers import Dial, Number, numbers_behind, penalty
from kisoku.reconcile.detective.trial import Trial
from kisoku.reconcile.detective.underlyings import moved_underlyings
from kisoku.reconcile.report import MISSING_STRIKE, Misfit

# An interval is worth trying at other widths if it explains one misfit for every five that it makes.
_PROMISING = 5
_WIDE = ""  # in place of a ladder's path, this stands for the wide strikes


def strike_guesses(trial: Trial, guess: Guess) -> Iterator[Guess]:
    """Guesses that go one step further than `guess`."""
    product, ladders = trial.product(guess), _ladders_in_doubt(trial, guess)
    yield from moved_underlyings(trial, guess, product)
    for local, cases in ladders.items():
        yield from _best_widths(trial, guess, local)
        term = product.strikes.wide.interval if local == _WIDE else _ladder(product, local).interval
        for edits in interval_edits(trial, guess, term, cases):
            other = min((trial.edited(guess, edit) for edit in edits), key=trial.rank)
            yield other
            before, after = trial.misfits(guess).keys(), trial.misfits(other).keys()
            if _PROMISING * len(before - after) > len(after - before):
                yield from _best_widths(trial, other, local)
    for tier in product.strikes.tiers if ladders.keys() - {_WIDE} else ():
        if tier and tier.starts:
            yield from (trial.edited(guess, edit) for edit in reworded(product, tier.starts, other_counts))


def simplified(trial: Trial, guess: Guess) -> Guess:
    """The guess without the edits, and the bands, that later steps have made needless."""
    simpler = [
        trial.edited(guess, edit) for each in guess.edits for edit in with_fewer_bands(trial, guess, each)
    ]
    simpler += [_without(guess, edit) for edit in guess.edits if edit.size]
    best = min(simpler, key=trial.rank, default=guess)
    return simplified(trial, best) if trial.rank(best) < trial.rank(guess) else guess


def _without(guess: Guess, edit: Edit) -> Guess:
    """The guess without one edit. If that is a ladder's width, the trigger that followed it goes too."""
    group, dropped = edit.local.rpartition(".")[0], [edit]
    if not edit.local.endswith("interval"):
        dropped += [each for each in guess.edits if not each.size and each.local.rpartition(".")[0] == group]
    return guess._replace(edits=tuple(each for each in guess.edits if each not in dropped))


def try_other_values(trial: Trial, guess: Guess) -> None:
    """Tries the values next to those of a guess, to learn whether they fit as well."""
    edited = {edit.local for edit in guess.edits if edit.size}
    for local in [_WIDE, *(view.local for view in trial.product(guess).strikes.ladders)]:
        for dial in _dials(trial, guess, local):
            if dial.number.local in edited and dial.number.value != _on_record(trial, guess, dial.number):
                dial.try_neighbours(trial)


def _ladders_in_doubt(trial: Trial, guess: Guess) -> dict[str, list[tuple[Misfit, Addition]]]:
    """The ladders of the contracts that have misfits, by their path."""
    outcome, found = trial.outcome(guess) or trial.before, dict[str, list[tuple[Misfit, Addition]]]()
    for misfit in outcome.misfits:
        for addition in outcome.additions.get((misfit.underlying, misfit.contract), ()):
            local = addition.ladder.view.local if addition.ladder else _WIDE
            found.setdefault(local, []).append((misfit, addition))
    return found


def _ladder(product: Product, local: str) -> LadderView:
    return next(view for view in product.strikes.ladders if view.local == local)


def _best_widths(trial: Trial, guess: Guess, local: str) -> Iterator[Guess]:
    """A ladder's best width: a greater one for strikes beyond it, and a smaller one for missing strikes."""
    directions = {-1 if misfit.kind == MISSING_STRIKE else 1 for misfit in trial.misfits(guess)}
    for dial in _dials(trial, guess, local):
        yield from (dial.best(trial, direction) for direction in sorted(directions))


def _dials(trial: Trial, guess: Guess, local: str) -> Iterator[Dial]:
    """The numbers that decide how far one ladder reaches."""
    product = trial.product(guess)

    def set_to(number: Number, followers: Sequence[Number], doubt: float, value: Decimal) -> Guess:
        moved = (each.set_to(max(each.value + value - number.value, Decimal(0)), 0) for each in followers)
        was = _on_record(trial, guess, number) or number.value
        distance = float(abs(value - was) / (value + was or 1)) / 200  # the nearer of two plain values wins
        return trial.edited(guess, number.set_to(value, 1 + doubt + penalty(value) + distance), *moved)

    if local == _WIDE:
        wide = product.strikes.wide
        step = min(
            (each.value for each in numbers_behind(product, wide.interval) if each.value), default=None
        )
        for number in numbers_behind(product, wide.range):
            # A share of the close moves by its own last digit.
            own = step if step and not number.value % step else _last_digit(number)
            yield Dial(number, own, partial(set_to, number, (), 0))
        return
    view = _ladder(product, local)
    widths = list(numbers_behind(product, view.each_side))
    for number in widths:
        step = _last_digit(number)
        yield Dial(number, step, partial(set_to, number, _triggers(product, number), 0), lowest=step)
    # A ladder may also keep its width, and wait longer before it is topped up.
    for number in numbers_behind(product, view.top_up_at):
        if widths and number.local == view.top_up_at.local and number.span == (0, len(view.top_up_at.text)):
            highest = min(each.value for each in widths) - 1
            yield Dial(number, Decimal(1), partial(set_to, number, (), 0.5), highest=highest)


def _on_record(trial: Trial, guess: Guess, number: Number) -> Decimal | None:
    """The value that a number had before the guess."""
    old = trial.product(Guess(guess.day))
    numbers = numbers_behind(old, old.term(number.local))
    return next(
        (each.value for each in numbers if (each.band, each.span[0]) == (number.band, number.span[0])), None
    )


def _last_digit(number: Number) -> Decimal:
    """1 for 24, and 0.1 for 7.5."""
    return Decimal(1).scaleb(int(number.value.as_tuple().exponent))


def _triggers(product: Product, width: Number) -> list[Number]:
    """The numbers at which the ladders of this width are topped up, where they are written out."""
    found: dict[str, Number] = {}
    for view in product.strikes.ladders:
        widths = list(numbers_behind(product, view.each_side))
        if width in widths:
            own = [each for each in numbers_behind(product, view.top_up_at) if each not in widths]
            below = [each for each in own if each.value == width.value - 1]
            plain = [each for each in own if view.top_up_at.text.isdecimal() and len(widths) == 1]
            # Numbers beside the width's own name, as in 'each_side - 1', follow it by themselves.
            if width not in numbers_behind(product, view.top_up_at):
                found |= {
                    each.local: each for each in sorted(below or plain, key=lambda n: n.band == width.band)
                }
    return list(found.values())
