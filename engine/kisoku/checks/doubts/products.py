"""Doubts a product that lacks what all of its siblings have, or that is a copy with a part left unchanged."""

from collections.abc import Callable, Iterator

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.reading.prose import stem, stems
from kisoku.market.exchange import Product
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.supplements import repeats_unawares

# What a product with regular contracts needs, if all the others of its kind have it.
_PARTS: dict[str, Callable[[Product], object]] = {
    "strikes": lambda product: any(product.strikes.ladders),
    "tiers": lambda product: any(product.strikes.tiers) or not any(product.strikes.ladders),
    "multiplier": lambda product: product.multiplier,
}


def product_doubts(amendment: Amendment) -> Iterator[Finding]:
    changes = reversed(amendment.amended)
    reached = {new.id: (old, change) for change in changes for old, new in change.products}
    for owner, (old, change) in reached.items():
        new = amendment.products_after.get(owner)
        if not new or (not old and new.name.rule.grade == "observed"):
            continue  # a product that is known only from listings may lack anything
        if old:
            messages, place = list(_missing(amendment, old, new)), change.place
        elif (place := new.name.rule.place).document == amendment.document:
            messages = [*_new_product_doubts(amendment, new), *_missing(amendment, None, new)]
        else:
            continue
        yield from (Finding(message, place) for message in messages[:2])


def _missing(amendment: Amendment, old: Product | None, new: Product) -> Iterator[Message]:
    if not new.contracts.cycles:
        return
    of_its_kind = [
        each
        for each in amendment.products_before
        if each.kind.text == new.kind.text and each.contracts.cycles and each.id != new.id
        if each.name.rule.grade != "observed"  # one that is known only from listings may lack anything
    ]
    # Products that take the same shared set are its closest siblings. Others may be of another market.
    family = [
        each for each in of_its_kind if new.like and each.like and each.like.entries[0] in new.like.entries
    ]
    for part, has in _PARTS.items():
        siblings = family or (of_its_kind if part != "multiplier" else [])
        lacked_it_before = old and old.contracts.cycles and not has(old)
        if siblings and not has(new) and not lacked_it_before and all(map(has, siblings)):
            yield say(
                f"incomplete-product.{part}", product=new.id, kind=new.kind.text, example=siblings[0].id
            )


def _new_product_doubts(amendment: Amendment, new: Product) -> Iterator[Message]:
    eligible = new.flexible.eligible
    if not new.contracts.cycles and any(each.contracts.cycles for each in amendment.products_before):
        if not eligible or eligible.compiled.literal is False:
            yield say("incomplete-product.contracts", product=new.id)
        # A shared set may allow flexible contracts to all, so taking it does not show that they are meant.
        elif (
            eligible.rule.place.document != amendment.document
            and any(new.strikes.ladders)
            and not amendment.has_words("flex")
        ):
            yield say("incomplete-product.cycles", product=new.id)
    kinds = {stem(each.kind.text): each.kind.text for each in amendment.products_before if each.kind}
    called = {kinds[word] for word in stems(f"{new.id} {new.name.text}") if word in kinds}
    if len(called) == 1 and new.kind and new.kind.text not in called:
        yield say("incomplete-product.kind", product=new.id, called=called.pop(), kind=new.kind.text)
    for other in amendment.products_before:
        if repeats_unawares(other.name.rule, new.name.rule, new.rules):
            continue
        if other.name.text == new.name.text and other.id in amendment.after.rules(amendment.last_day).stated:
            yield say("incomplete-product.name", product=new.id, other=other.id, name=new.name.text)
