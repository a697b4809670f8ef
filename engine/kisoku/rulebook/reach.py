"""Whether a change to what products share gets through to them."""

from collections.abc import Collection, Iterator, Sequence

from kisoku.errors import suggest
from kisoku.rulebook.findings import Document, Finding
from kisoku.rulebook.in_force import Stated, lineage, resolved
from kisoku.rulebook.rules import Rule, is_product, is_shared, split_path

COLLISION_MEND = "Take effect after it and start from the rule that it leaves, or amend the two together."


def reach_findings(
    stated: Stated, written: Sequence[Rule], proposals: Collection[Document]
) -> Iterator[Finding]:
    """For the rules that one file has just written. Only proposals are told: the rest is settled."""
    by_owner: dict[str, list[Rule]] = {}
    for rule in written if proposals else ():
        if is_shared(rule.path):
            by_owner.setdefault(split_path(rule.path)[0], []).append(rule)
    used: set[str] = set()
    for product in filter(is_product, stated) if by_owner else ():
        rules = resolved(stated, product)
        used |= {f"cycles.{local.split('.')[2]}" for local in rules if local.startswith("contracts.cycles.")}
        for owner in lineage(stated, product):
            used.add(owner)
            for new in by_owner.get(owner, ()):
                local = split_path(new.path)[1]
                if local != "like":
                    yield from _passed_by(new, rules.get(local), product, local, proposals)
    for owner, (first, *_) in by_owner.items():
        if owner not in used and first.place.document in proposals:
            mend = suggest(owner, used, "Check its name, or have a product use it.")
            yield Finding("not-reached", first.place, f"No product uses {owner}.", mend)


def _passed_by(
    new: Rule, own: Rule | None, product: str, local: str, proposals: Collection[Document]
) -> Iterator[Finding]:
    if own and own.place.document == new.place.document:
        return
    if own and own.place.document in proposals:
        message = f"This would keep the change of {new.revision.day} to {new.path} from {product}."
        yield Finding("collision", own.place, message, COLLISION_MEND, (("That change is here.", new.place),))
    elif new.place.document in proposals and own:
        message = f"This does not reach {product}, which has its own {local}."
        mend = f"If it should, change {product}.{local} too."
        yield Finding("not-reached", new.place, message, mend, (("It is here.", own.place),))
    elif new.place.document in proposals:
        message = f"This does not reach {product}, whose {local} was repealed."
        yield Finding("not-reached", new.place, message, f"If it should, add {product}.{local}.")
