"""Doubts a citation that belongs to another product or another subject. An unknown clause is left alone."""

from collections.abc import Iterator

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.cites import clauses_in, overlap
from kisoku.checks.doubts.reading.prose import stems
from kisoku.market.exchange import Product
from kisoku.messages import Message, say
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.findings import Finding, Place
from kisoku.rulebook.rules import Rule, is_shared
from kisoku.rulebook.yaml_tree import Text

_RENUMBERS = "renumber|re-number|numbering|reorgani|restructur|mov\\w+ (to|from)|recodif|consolidat"
_RECITES = "cit|refer|new|insert|mov|becom|now\\b|split|clause|paragraph"

_Citer = tuple[Product, str]  # a product, and the path of one of its rules


def citation_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    old, new = change.old, change.new
    if not new or not change.products or new.cites or (old and old.cite == new.cite):
        return
    if message := _other_regulation(amendment, change, new.cite) or (
        old and _other_clause(amendment, change, old, new)
    ):
        yield Finding(message, _place(amendment, change, new.cite), ((say("place.change"), change.place),))


def _place(amendment: Amendment, change: Change, cite: str) -> Place:
    """Returns where a change's citation is written, or else where the change is."""
    earlier = [entry for entry in amendment.entries if entry.place.line <= change.place.line]
    written = earlier[-1].get("cite") if earlier else None
    return written.place if isinstance(written, Text) and " ".join(written.split()) == cite else change.place


def _other_regulation(amendment: Amendment, change: Change, cite: str) -> Message | None:
    regulations = list(dict.fromkeys(clause.regulation for clause in clauses_in(cite)))
    if len(regulations) != len(cite.split(";")):
        return None  # one of its sources has no numbered clauses, and may be the right one
    if not all(_is_for_other_products(amendment, change, each) for each in regulations):
        return None
    products = amendment.names.names(sorted(new.id for _, new in change.products))
    return say("wrong-clause.regulation", regulation=regulations[0], products=products)


def _is_for_other_products(amendment: Amendment, change: Change, regulation: str) -> bool:
    """Whether a regulation's own title names only other products, and only other products cite it."""
    named = {owner for mention in amendment.names.mentions(regulation) for owner in mention.products}
    if not named or any(new.kind and regulation in new.kind.rule.cite for _, new in change.products):
        return False
    products = amendment.products_before
    citing = {each.id for each in products if any(regulation in rule.cite for rule in each.rules.values())}
    return bool(citing) and (named | citing).isdisjoint(new.id for _, new in change.products)


def _other_clause(amendment: Amendment, change: Change, old: Rule, new: Rule) -> Message | None:
    cited = clauses_in(new.cite)
    if not cited or amendment.has_words(_RENUMBERS) or (change.is_restated and amendment.has_words(_RECITES)):
        return None
    own = list(_own_clauses(amendment, change, old))
    if not own or overlap(cited, own):
        return None
    # A clause that no rule cites may be new or renumbered.
    if not all(_citers(amendment, [clause]) for clause in cited):
        return None
    citers, subject = _citers(amendment, cited), _subject(change.local)
    alike = [(product, local) for product, local in citers if _subject(local) & subject]
    if not alike:
        rules = _other_rules(amendment, change, citers)
        return say("wrong-clause.subject", cite=new.cite, rules=rules, usual=old.cite) if rules else None
    # Unless the product has its own place in that part of the regulation, the clause may cover it too.
    if not any((each.regulation, each.key[0]) == (cited[0].regulation, cited[0].key[0]) for each in own):
        return None
    products = amendment.names.names(_other_owners(amendment, change, new, alike))
    return say("wrong-clause.product", cite=new.cite, products=products, usual=old.cite) if products else None


def _citers(amendment: Amendment, clauses: list[ClauseId]) -> list[_Citer]:
    """Lists the rules that cite one of some clauses, or a part of one."""
    return [
        (product, local)
        for product in amendment.products_before
        for local, rule in product.rules.items()
        if any(clause.holds(each) for clause in clauses for each in clauses_in(rule.cite))
    ]


def _subject(local: str) -> set[str]:
    """The first word of a path tells the subject. A note is about whatever its own name says."""
    words = stems(local)
    return set(words) if words[:1] == ["note"] else set(words[:1])


def _own_clauses(amendment: Amendment, change: Change, old: Rule) -> Iterator[ClauseId]:
    """Yields the clauses that the rule has had, and those of its group and of related rules."""
    words = set(stems(change.local)) - {"price", "day"}
    for product in filter(None, (sides.old for sides in change.products)):
        rules = list(amendment.history(product.id, change.local).values())
        was_inherited = change.owner != product.id or old.path != change.path
        for local, rule in product.rules.items():
            is_in_group = local.startswith(f"{change.group}.")
            if is_in_group and (was_inherited or rule.path.startswith(f"{product.id}.")):
                rules.append(rule)
            if change.is_linked_to(local, product) and words.intersection(stems(local)):
                rules.append(rule)
        yield from (clause for rule in rules for clause in clauses_in(rule.cite))


def _other_rules(amendment: Amendment, change: Change, citers: list[_Citer]) -> list[str]:
    """Lists the rules that a clause is really about, with the product's own first."""
    reached = {new.id for _, new in change.products}
    changed = {(new.id, each.local) for each in amendment.changes for _, new in each.products}
    # One citation for a whole amendment is not exact, but it is no mistake.
    if any(product.id in reached and (product.id, local) in changed for product, local in citers):
        return []

    def order(citer: _Citer) -> tuple[bool, ...]:
        product, local = citer
        return product.id not in reached, is_shared(product.rules[local].path), "." in local

    return list(dict.fromkeys(local for _, local in sorted(citers, key=order)))


def _other_owners(amendment: Amendment, change: Change, new: Rule, citers: list[_Citer]) -> list[str]:
    """Lists the products whose own clause it is. It is empty if the changed product may be joining them."""
    owners = {each.id: each for each, local in citers if each.rules[local].path.startswith(f"{each.id}.")}
    if any(product.id in owners for _, product in change.products):
        return []
    theirs = (product.rules.get(change.local) for product in owners.values())
    if len(owners) > 1 and any(rule and new.says(rule.body) for rule in theirs):
        return []  # it takes the value of a clause that several products share
    names, also_changed = amendment.names, owners.keys() & {each.owner for each in amendment.amended}
    if change.owner in names.products and any(names.are_sizes(change.owner, each) for each in also_changed):
        return []  # it is amended together with its other size
    return sorted(owners)
