"""Finds the products that a title names, and tells which products belong together."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from kisoku.checks.doubts.reading.prose import lowered, stem, stems
from kisoku.checks.doubts.reading.quantities import Span
from kisoku.market.exchange import Product
from kisoku.rulebook.in_force import InForce, lineage

# Words around a name which show that the amendment is not about that product.
_ASIDE_BEFORE = re.compile(
    r"\b(with|like|as|than|match\w*|follow\w*|mirror\w*|except|excluding|not|unlike|from|"
    r"(those|that|same|level|line) (of|as|for|in|on)|"
    r"(align|bring|equal|harmoni)\w*\b.*\bto|hedg\w*|alongside|beside|before|after)( (the|for|of|in|on))* *\Z"
)
_ASIDE_AFTER = re.compile(
    r"\W*(etf|trust|fund|linked|style|like|(are |is )?(unchanged|unaffected|not)|stay|remain|keep)"
)
_UNITS = ("day", "week", "month", "year")
_LINKS = frozenset(stems("a against and for in of on the to"))
_ON = re.compile(" +on +(the +)?")
_WITHIN_A_NAME = re.compile(r"[ /&-]*")
_BETWEEN_NAMES = re.compile(r"[ ,/&]*(and|or|plus)?( (for|of|the|on))* *")


class Mention(NamedTuple):
    """`products` are those that the words may mean. A group, such as 'index options', means them all."""

    span: Span
    words: frozenset[str]
    products: frozenset[str]
    is_group: bool
    is_aside: bool  # it is mentioned in passing, as in 'in line with ...'
    is_listed: bool  # it follows another name in a list


class ProductNames:
    def __init__(
        self, products: Sequence[Product], rules: InForce, price_words: Callable[[], list[str]]
    ) -> None:
        self.products = {product.id: product for product in products}
        self._rules, self._price_words = rules, price_words
        self._kind_of = {each.id: stem(each.kind.text) for each in products}
        self._kinds = set(self._kind_of.values())
        self._in_id = {each.id: set(stems(each.id)) for each in products}
        self._in_name = {each.id: set(stems(each.name.text)) for each in products}
        self._words_of = {owner: self._in_id[owner] | self._in_name[owner] for owner in self.products}
        self._known = self._kinds.union(*self._words_of.values())
        self._sets = {owner: set(stems(owner)[1:]) for owner in rules.stated if owner.startswith("shared.")}
        # Words such as 'index' and 'options' tell no one product from another.
        in_ids = set[str]().union(*self._in_id.values())
        self._common = self._kinds.union(*(words - in_ids for words in self._sets.values()))

    @cached_property
    def _everyday(self) -> frozenset[str]:
        """The words that a title may use for a rule, even if a product's name has them too."""
        paths = {local for each in self.products.values() for local in each.rules}
        return _LINKS.union(*map(stems, paths))

    def name(self, owner: str) -> str:
        return self.products[owner].name.text if owner in self.products else owner

    def names(self, owners: Iterable[str]) -> list[str]:
        return [self.name(owner) for owner in owners]

    def is_narrower(self, one: str, other: str) -> bool:
        """Whether one name is the other with more words, as a mini contract's is."""
        return self._in_name[one] > self._in_name[other]

    def share_an_underlying(self, one: str, other: str) -> bool:
        codes = sorted((self.products[name].code.text for name in (one, other)), key=len)
        return bool(codes[0]) and codes[1].startswith(codes[0])

    def are_priced_alike(self, one: str, other: str) -> bool:
        if one not in self.products or other not in self.products:
            return True  # a shared set may be for any of them
        code = self.products[one].code.text
        return (
            one == other
            or (code != "" and code == self.products[other].code.text)
            or self.are_sizes(one, other)
        )

    def are_sizes(self, one: str, other: str) -> bool:
        """Whether two products are the same contract in two sizes."""
        nested = self.is_narrower(one, other) or self.is_narrower(other, one)
        return nested and self._kind_of[one] == self._kind_of[other] and self.share_an_underlying(one, other)

    def mentions(self, text: str) -> list[Mention]:
        found: list[Mention] = []
        plain = lowered(text)
        for span, words in self._on_underlyings(plain, self._runs(plain)):
            is_listed = bool(found and _BETWEEN_NAMES.fullmatch(plain[found[-1].span[1] : span[0]]))
            if is_listed and words <= self._kinds:  # 'gold futures and options'
                words |= found[-1].words
            if meant := self._meant(words, text[span[0] : span[1]], is_first=not span[0]):
                is_aside = found[-1].is_aside if is_listed else bool(_ASIDE_BEFORE.search(plain[: span[0]]))
                is_aside |= bool(_ASIDE_AFTER.match(plain, span[1]))
                own = frozenset(words - self._common)
                found.append(Mention(span, own, frozenset(meant), not own, is_aside, is_listed))
        return found

    def _runs(self, text: str) -> Iterator[tuple[Span, set[str]]]:
        """Yields each longest run of words that could all be from one product's name."""
        start, end, words = 0, 0, set[str]()
        for match in re.finditer(r"[a-z]+|[0-9]+(?:[.,][0-9]+)?%?", text):
            word = stem(match[0])
            may_go_on = words.isdisjoint(self._kinds) and _WITHIN_A_NAME.fullmatch(text[end : match.start()])
            if words and not (may_go_on and self._having({*words, word})):
                yield (start, end), words
                words = set()
            if self._having({word}) and (words or word not in _LINKS):
                start, end, words = start if words else match.start(), match.end(), {*words, word}
        if words:
            yield (start, end), words

    def _on_underlyings(
        self, text: str, runs: Iterable[tuple[Span, set[str]]]
    ) -> list[tuple[Span, set[str]]]:
        """Joins the parts of 'options on gold futures', which names the options and not the futures."""
        found: list[tuple[Span, set[str]]] = []
        kinds = self._kinds
        for span, words in runs:
            if found and found[-1][1] <= kinds and _ON.fullmatch(text[found[-1][0][1] : span[0]]):
                (start, _), kind = found[-1]
                if self._having(joined := words - kinds | kind):
                    found[-1] = (start, span[1]), joined
                    continue
            if found and words <= kinds and text[found[-1][0][1] : span[0]] == " ":  # 'gold futures options'
                (start, _), underlying = found[-1]
                if underlying & kinds and self._having(joined := underlying - kinds | words):
                    found[-1] = (start, span[1]), joined
                    continue
            found.append((span, words))
        return found

    def _having(self, words: set[str]) -> list[str]:
        """Lists the products whose id or name could have all of some words."""
        if not words <= self._known:
            return []
        own, kinds = words - self._common, words & self._kinds
        return [
            owner
            for owner, known in self._words_of.items()
            if own <= known and kinds <= {self._kind_of[owner]}
        ]

    def _meant(self, words: set[str], typed: str, *, is_first: bool) -> list[str]:
        """Lists the products that some words mean. It is empty if they are probably not meant as a name."""
        own, candidates = words - self._common, self._having(words)
        has_kind = not words.isdisjoint(self._kinds)
        if not own:
            sets = [owner for owner, name in self._sets.items() if name == words]
            members = [name for name in candidates if set(sets) & set(lineage(self._rules.stated, name))]
            return (members if sets else candidates) if has_kind else []
        fully_named = [
            owner
            for owner in candidates
            if self._in_id[owner] - self._common <= own or self._in_name[owner] - self._common <= own
        ]
        if fully_named and has_kind:
            return fully_named
        is_name = has_kind or typed.isupper() or (typed[0].isupper() and not is_first) or len(own) > 1
        is_everyday = own <= self._everyday or all(word.isdigit() or len(word) < 2 for word in own)
        is_in_an_id = any(own & self._in_id[owner] for owner in candidates)
        if not (fully_named or (is_name and is_in_an_id and not is_everyday)):
            return []
        if not has_kind and (self._is_plural(typed, candidates) or all(map(self._is_of_an_amount, own))):
            return []
        return candidates

    def _is_of_an_amount(self, word: str) -> bool:
        """A product's name may have '5-year' or a currency in it, but alone these are amounts."""
        return word.isdigit() or word in _UNITS or word in self._price_words()

    def _is_plural(self, typed: str, candidates: list[str]) -> bool:
        """A plural such as 'trusts' means the underlyings, and not the product on their index."""
        last = typed.lower().split()[-1]
        return typed.endswith("s") and not any(last in name.lower() for name in self.names(candidates))
