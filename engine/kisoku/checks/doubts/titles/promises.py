"""Doubts a title that promises only a renumbering, or to leave alone the contracts that already trade."""

import re
from collections.abc import Iterator

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.titles.vocabulary import at_title
from kisoku.language.values import Type
from kisoku.messages import say
from kisoku.rulebook.findings import Finding

_EDITORIAL = r"renumber|editorial|citations? only|no change (in|of) substance"
_SPARES_OLD_CONTRACTS = (
    r"\b(?<=for |.to |.on |.of )(?:new|newly listed)(?: +\w+)? +contracts\b|\bnew +contracts only"
    r"|\b(?:(?:existing|open|outstanding|older) +(?:contracts|series|positions)"
    r"|contracts +(?:that |which )?(?:are )?already +\w+)"
    r" +(?:will +)?(?:keep|retain|(?:are|be|stay|remain) +(?:unchanged|unaffected|not +\w+ed))"
)


def broken_promises(amendment: Amendment) -> Iterator[Finding]:
    title = amendment.title
    changes = [each for each in amendment.amended if each.old and each.new and not each.is_prose]
    if not changes:
        return
    first, editorial = changes[0], re.search(_EDITORIAL, title.plain)
    if editorial and len(title.phrases) == 1 and (first.pairing.figures or first.pairing.turns):
        yield at_title(amendment, "title-disagrees.editorial", editorial.span(), first, rule=first.local)
    if amendment.stated("applies_to") or any("applies_to" in entry for entry in amendment.entries):
        return
    for change in filter(_reaches_trading_contracts, changes):
        for prose in (title, amendment.why):
            if match := re.search(_SPARES_OLD_CONTRACTS, prose.plain):
                words, said = amendment.name_of(prose), prose.quote(match.span())
                message = say("title-disagrees.new-contracts", words=words, said=said)
                yield Finding(message, prose.place(match.span()), ((say("place.change"), change.place),))


def _reaches_trading_contracts(change: Change) -> bool:
    """Whether it changes every contract's multiplier or days, with no test that leaves older ones out."""
    product = change.sides[1]
    if not product or any(each.kind in (Type.MONTH, Type.DATE) for each in change.pairing.added):
        return False
    days = [term for group in (product.contracts, *product.contracts.cycles) for term in group.days.values()]
    terms = [product.multiplier, *(term for term in days if term.key != "next_contract_starts")]
    return any(term.local == change.local for term in terms)
