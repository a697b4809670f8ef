"""A suspected amendment: what it changes, as a row and as the changes of a proposal."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from kisoku.market.contracts.cycles import cycles_of
from kisoku.messages import Message, say
from kisoku.reconcile.detective.guess import CYCLES, Edit, Guess, Supposed, text
from kisoku.reconcile.detective.inquiry import Conclusion
from kisoku.reconcile.detective.wording import changes_in_words, other_value, several
from kisoku.reconcile.report import SUSPECTED_AMENDMENT, Break
from kisoku.rulebook.rules import Body, body_text
from kisoku.rulebook.writing import body_data


@dataclass(frozen=True)
class Suspicion:
    """`day` is the first day that shows it. A lower count of contracts may have been `effective` earlier.

    `changes` are as a proposal writes them, without their citations. `others` fit just as well.
    """

    day: date
    effective: date
    product: str
    product_name: str
    rule: str
    value: str
    explained: int
    unexplained: int
    others: tuple[str, ...]
    detail: Message
    changes: tuple[dict[str, Any], ...]
    cite: str  # of the rule on record, if there is one
    last_seen: date

    @property
    def changes_cycles(self) -> bool:
        return f".{CYCLES}." in self.rule

    @property
    def row(self) -> Break:
        return Break(
            date=self.day,
            kind=SUSPECTED_AMENDMENT,
            product=self.product,
            underlying="",
            contract="",
            strike=None,
            detail=self.detail,
            rule=self.rule,
            cite=self.cite,
            last_seen=self.last_seen,
            value=self.value,
            explained=self.explained,
            unexplained=self.unexplained,
        )


def suspicion_of(conclusion: Conclusion) -> Suspicion:
    rules, verdict, guess = conclusion.rules, conclusion.verdict, conclusion.verdict.guess
    # The row is named for the first rule that was really guessed, and not for one that follows from it.
    main = next(edit for edit in guess.edits if edit.size and edit.body is not None)
    product, old = rules.supposing(guess).on(guess.day), rules.rule(main.local, guess.day)
    assert product
    assert main.body is not None
    first, last = min(verdict.explained.values()), max(verdict.explained.values())
    # A contract with two wrong days counts once.
    explained, unexplained = (
        len({misfit[1:] for misfit in some}) for some in (verdict.explained, verdict.unexplained)
    )
    others = tuple(dict.fromkeys(other_value(rules, guess, other) for other in conclusion.others))
    counts = {"explained": explained, "unexplained": unexplained}
    changes = list(changes_in_words(rules, guess))
    return Suspicion(
        day=first,
        effective=guess.day,
        last_seen=last,
        product=rules.owner,
        product_name=product.name.text,
        rule=f"{rules.owner}.{main.local}",
        value=body_text(main.body),
        explained=explained,
        unexplained=unexplained,
        others=others,
        detail=say("suspicions.detail", changes=changes, day=first, others=several(others), **counts),
        changes=tuple(_changes(rules, guess)),
        cite=old.authority if old and old.cite else "",
    )


def _changes(rules: Supposed, guess: Guess) -> Iterator[dict[str, Any]]:
    after, edits = rules.supposing(guess).on(guess.day), list(guess.edits)
    assert after
    total = str(sum(cycle.count for cycle in cycles_of(after)))
    if any(edit.local.startswith(CYCLES) for edit in edits) and after.contracts.total.text not in ("", total):
        edits.append(Edit(after.contracts.total.local, text(total), 0))
    limit = {"applies_to": "new contracts"} if guess.for_new_contracts else {}
    for local, body, _ in edits:
        path, old = f"{rules.owner}.{local}", rules.rule(local, guess.day)
        if body is None:
            yield {"repeal": path, **limit}
        elif old:
            # A later revision on record starts from the rule as it is now, so that must be back by then.
            later = rules.revised_on(local, guess.day)
            until = {"until": str(later - timedelta(1))} if later else {}
            yield {"rule": path, "was": body_data(old.body), "now": body_data(body), **limit, **until}
    for path, group in rules.additions(guess).items():
        yield {"add": path, "now": _nested(group), **limit}


def _nested(group: dict[str, Body]) -> Any:
    if "" in group:
        return body_data(group[""])
    inner: dict[str, dict[str, Body]] = {}
    for local, body in group.items():
        key, _, rest = local.partition(".")
        inner.setdefault(key, {})[rest] = body
    return {key: _nested(each) for key, each in inner.items()}
