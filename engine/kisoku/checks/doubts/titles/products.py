"""Doubts a title that names other products than those that the changes reach."""

from collections.abc import Iterator
from itertools import pairwise

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.product_names import Mention
from kisoku.checks.doubts.reading.prose import stems
from kisoku.checks.doubts.reading.quantities import Span
from kisoku.checks.doubts.titles.vocabulary import at_title
from kisoku.language.values import Type
from kisoku.messages import say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.rules import Unknown, is_product, is_shared

_ALL = "all|every|all the|each"
_NOT_ALL = r"except|but\b|other than|some|certain|only|start|first|pilot"


def wrong_products(amendment: Amendment) -> Iterator[Finding]:
    if amendment.named:
        for search in (_not_reached, _miscounted, _not_named, _not_the_whole_group):
            yield from search(amendment)


def _reached(amendment: Amendment) -> list[str]:
    changes = amendment.changes[::-1]
    owners = [change.owner for change in changes if is_product(change.owner)]
    return list(dict.fromkeys([*(new.id for change in changes for _, new in change.products), *owners]))


def _other_product(amendment: Amendment, span: Span) -> Finding:
    names = amendment.names.names(_reached(amendment))
    return at_title(amendment, "title-disagrees.product", span, amendment.amended[0], products=names)


def _not_reached(amendment: Amendment) -> Iterator[Finding]:
    """Finds a product in the title that no change reaches."""
    title, reached, named = amendment.title, _reached(amendment), amendment.named
    if not reached or not all(is_product(each.owner) or is_shared(each.owner) for each in amendment.changes):
        return
    # A new product may well be named after the index of an old one.
    added = [new for change in amendment.amended for old, new in change.products if not old]
    new_words = {word for new in added for word in stems(f"{new.id} {new.name.text}")}

    def is_met(mention: Mention) -> bool:
        is_new = bool(added) if mention.is_group else not mention.words.isdisjoint(new_words)
        return is_new or not mention.products.isdisjoint(reached)

    single = [mention for mention in named if not mention.is_group]
    for mentions in (named, single):
        if mentions and not any(map(is_met, mentions)):
            yield _other_product(amendment, mentions[0].span)
    # 'Gold and Silver Options' names two products, and both should be reached.
    for one, other in pairwise(named):
        for mention in (one, other):
            if other.is_listed and not is_met(mention):
                message = say("title-disagrees.product-missed", said=title.quote(mention.span))
                yield Finding(message, title.place(mention.span))


def _miscounted(amendment: Amendment) -> Iterator[Finding]:
    """Finds 'the three metal futures' in a title whose changes reach two products."""
    if len(amendment.named) > 1:
        return
    title, (start, end) = amendment.title, amendment.named[0].span
    for said in title.quantities:
        is_just_before = said.span < (start, end) and not title.lowered[said.span[1] : start].strip()
        is_a_count = said.kind is Type.NUMBER and is_just_before and title.follows(said.span, "the|all")
        if is_a_count and said.face > len(_reached(amendment)) > 0:
            yield _other_product(amendment, (said.span[0], end))


def _not_named(amendment: Amendment) -> Iterator[Finding]:
    """Finds a change that reaches more products than the title names."""
    title, names, named = amendment.title, amendment.names, amendment.named
    if title.has("other|etc|among|includ|such as") or amendment.why.has(
        r"also|all\b|every|other|too\b|shared"
    ):
        return
    # A phrase that announces a change and names no product may be about any product.
    unnamed = [
        (start, end) for start, end in title.phrases if not any(start <= each.span[0] < end for each in named)
    ]
    if len(amendment.amended) > 1 and any(any(title.directions_in(phrase)) for phrase in unnamed):
        return
    covered = {owner for mention in named for owner in mention.products}
    for change in amendment.amended:
        strays = [
            new.id
            for old, new in change.products
            if old
            and new.id not in covered
            and not any(names.share_an_underlying(new.id, each) for each in covered)
        ]
        if strays and not _shares_a_clause(amendment, change, covered):
            code = "title-disagrees.shared" if is_shared(change.path) else "title-disagrees.stray"
            message = say(
                code, said=title.quote(named[0].span), path=change.path, products=names.names(strays)
            )
            yield Finding(message, change.place, ((say("place.words"), title.place(named[0].span)),))


def _shares_a_clause(amendment: Amendment, change: Change, named: set[str]) -> bool:
    """Whether a named product gets the same change under the same clause. A title seldom lists them all."""
    alike = (other for other in amendment.amended if other.owner in named and other.local == change.local)
    return any(change.old and other.old and change.old.cite == other.old.cite for other in alike)


def _not_the_whole_group(amendment: Amendment) -> Iterator[Finding]:
    """Finds a title about a group, such as 'index options', whose changes leave some of the group out."""
    mention, *others = amendment.named
    if others or not _is_whole_group(amendment, mention) or amendment.has_words(_NOT_ALL):
        return
    for change in amendment.amended:
        if is_product(change.owner) and (
            left := amendment.names.names(_left_out(amendment, mention, change))
        ):
            code = "title-disagrees.not-all"
            yield at_title(amendment, code, mention.span, change, rule=change.local, products=left)


def _left_out(amendment: Amendment, group: Mention, change: Change) -> Iterator[str]:
    if not (change.old and change.new):
        return
    reached = {new.id for each in amendment.amended if each.local == change.local for _, new in each.products}
    says_all = amendment.title.follows(group.span, _ALL)
    for owner in sorted(group.products - reached):
        rule = amendment.names.products[owner].rules.get(change.local)
        if not rule or isinstance(rule.body, Unknown) or change.new.says(rule.body):
            continue
        if says_all or rule.original is change.old.original:
            yield owner


def _is_whole_group(amendment: Amendment, mention: Mention) -> bool:
    """'For index options' means all of them. 'Weekly options' and 'sector index options' do not."""
    title = amendment.title
    is_a_set = len(title.quote(mention.span).split()) > 1
    stands_alone = mention.span[0] == 0 or title.follows(mention.span, "for|of|on|in")
    return mention.is_group and (title.follows(mention.span, _ALL) or (is_a_set and stands_alone))
