"""Lines up the old and the new version of one expression, phrase by phrase."""

from kisoku.checks.doubts.reading.figures import ANSWER, figure_of, figures_under, role_of, tree_of
from kisoku.checks.doubts.reading.pairs import Pairing, Turn
from kisoku.language.tree import Node
from kisoku.rulebook.yaml_tree import Text

# Each of these phrases is another phrase with one word changed.
_FAMILIES = {"either": "both", "business_days": "offset", "nth_business_day": "nth_day"}
_MIRRORED = str.maketrans("<>", "><")
_NEGATED = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "="}


def pair_formulas(found: Pairing, old: Text, new: Text, role: str = ANSWER) -> None:
    """Adds what differs between two expressions to `found`."""
    old_tree, new_tree = tree_of(old), tree_of(new)
    if old_tree and new_tree:
        _Formulas(found, old, new).pair(old_tree, new_tree, role, role)


def shape_of(node: Node, *, any_name: bool = False) -> object:
    """Returns a key that is equal for expressions that differ only in their figures and operators."""
    if not node.children:
        return "word" if node.kind != "NAME" else "name" if any_name else node.text
    return _family(node), *(shape_of(each, any_name=any_name) for each in _operands(node))


def _family(node: Node) -> str:
    return _FAMILIES.get(node.kind, node.kind)


def _operands(node: Node) -> list[Node]:
    return [child for child in node.children if child.kind not in ("calendars", "TIES")]


def _key(node: Node) -> object:
    """Returns a key that is equal only for the same expression."""
    return node.kind, node.text.lower().replace(",", ""), *map(_key, node.children)


def _likeness(old: Node, new: Node) -> int:
    return (shape_of(old) == shape_of(new)) + (_key(old) == _key(new))


class _Formulas:
    def __init__(self, found: Pairing, old: Text, new: Text) -> None:
        self.found, self.old, self.new = found, old, new

    def _turn(self, kind: str, old: Node | str, new: Node | str, at: Node) -> None:
        was, now = (
            each if isinstance(each, str) else " ".join(text[each.start : each.end].split())
            for each, text in ((old, self.old), (new, self.new))
        )
        self.found.turns.append(Turn(kind, was, now, self.new.place_of(at.span)))

    def pair(self, old: Node, new: Node, old_role: str, role: str) -> None:
        was, now = figure_of(old, self.old, old_role), figure_of(new, self.new, role)
        if was and now:
            self.found.pair(was, now)
        elif not old.children and not new.children and old.kind == new.kind:
            if old.text.lower() != new.text.lower():
                self._turn(old.kind, old.text, new.text, new)
        elif _has_same_start(old, new):
            self._phrases(old, new, old_role, role)
        elif part := _part_like(new, old):
            self._lost(old, new)
            self.pair(part, new, old_role, role)
        elif part := _part_like(old, new):
            self._gained(old, new, part, old_role, role)
        elif old.children and _family(old) == _family(new):
            self._phrases(old, new, old_role, role)
        else:
            self._unmatched(new, role)

    def _unmatched(self, new: Node, role: str) -> None:
        self.found.added += figures_under(new, self.new, role)
        self.found.is_rewritten = True

    def _lost(self, old: Node, new: Node) -> None:
        """Notes that only one operand of the old phrase is left."""
        if old.kind in ("opposite", "choice", "round", "roll", "arithmetic", "both", "either"):
            self._turn("not" if old.kind == "opposite" else f"lost {old.kind}", old, new, new)
        else:
            self.found.is_rewritten = True

    def _gained(self, old: Node, new: Node, part: Node, old_role: str, role: str) -> None:
        """Notes that the old phrase has become one `part` of a longer one."""
        if new.kind == "opposite":
            self._turn("not", old, new, new)
        if _key(old) == _key(part) or old.children:
            self.pair(old, part, old_role, role)
            for at, each in enumerate(new.children):
                if each is not part:
                    self.found.added += figures_under(each, self.new, role_of(new, at, role))
            self.found.is_rewritten = True
        else:
            self._unmatched(new, role)

    def _phrases(self, old: Node, new: Node, old_role: str, role: str) -> None:
        was, now = _operands(old), _operands(new)
        if len(was) != len(now):
            self._unmatched(new, role)
            return
        if _is_exchanged(old, new):
            now = self._exchanged(old, new)
        elif old.kind in ("arithmetic", "compare") and not _are_comparable(old, new):
            self._unmatched(new, role)
            return
        elif old.kind in ("both", "either") and old.kind != new.kind:
            self._turn("and-or", *(("and", "or") if old.kind == "both" else ("or", "and")), new)
        elif old.kind != new.kind:
            self._turn("days", old, new, new)
        self._calendars_and_ties(old, new)
        for at, (one, other) in enumerate(zip(was, now, strict=True)):
            if one.kind != other.kind and {one.kind, other.kind} == {"NEAREST", "UP_OR_DOWN"}:
                self._turn("UP_OR_DOWN", one.text, other.text, other)
            else:
                self.pair(one, other, role_of(old, at, old_role), role_of(new, at, role))

    def _exchanged(self, old: Node, new: Node) -> list[Node]:
        """Returns the new operands in the old order, and notes the exchange unless it changes nothing."""
        first, middle, last = new.children
        if new.kind == "choice":
            test = old.children[0]
            if (
                first.kind == test.kind == "compare"
                and _NEGATED[first.children[1].text] == test.children[1].text
            ):
                first = first._replace(children=(first.children[0], test.children[1], first.children[2]))
            elif first.kind == "opposite" and shape_of(first.children[0]) == shape_of(test):
                first = first.children[0]
            elif _key(first) == _key(test) or shape_of(first) == shape_of(test):
                self._turn("branches", old.children[1], middle, middle)
            return [first, last, middle]
        if new.kind == "arithmetic" and middle.text in "-/" and middle.text == old.children[1].text:
            self._turn("operands", old, new, new)
        return [last, middle._replace(text=middle.text.translate(_MIRRORED)), first]

    def _calendars_and_ties(self, old: Node, new: Node) -> None:
        places = [
            [name.text for each in node.children if each.kind == "calendars" for name in each.children]
            for node in (old, new)
        ]
        if sorted(places[0]) != sorted(places[1]) and old.kind == new.kind:
            self._turn("calendars", " ".join(places[0]), " ".join(places[1]), new)
        ties = [
            next((each.text for each in node.children if each.kind == "TIES"), ", ties up")
            for node in (old, new)
        ]
        if ties[0].split()[-1] != ties[1].split()[-1] and all(
            node.children[1].kind == "NEAREST" for node in (old, new)
        ):
            self._turn("TIES", ties[0].lstrip(", "), ties[1].lstrip(", "), new.children[-1])


def _part_like(part: Node, whole: Node) -> Node | None:
    """Returns the operand of `whole` that is most like `part`, if any is. A choice's test is no operand."""
    if shape_of(part) == shape_of(whole):
        return None
    operands = whole.children[1:] if whole.kind == "choice" else whole.children
    alike = [each for each in operands if each.kind == part.kind and _likeness(each, part)]
    return max(alike, key=lambda each: _likeness(each, part), default=None)


def _are_comparable(old: Node, new: Node) -> bool:
    """Whether two phrases such as 'a + b' or 'a < b' are alike enough to be compared part by part."""
    pairs = list(zip(old.children, new.children, strict=True))
    is_same = [shape_of(one) == shape_of(other) for one, other in pairs]
    if old.kind == "compare" and is_same[0] and new.children[0].kind == "NAME":
        return True  # both test the same name
    if old.children[1].text != new.children[1].text:
        return all(is_same)
    only_names_differ = all(
        shape_of(one, any_name=True) == shape_of(other, any_name=True) for one, other in pairs
    )
    return only_names_differ or is_same[0] or is_same[2]


def _has_same_start(old: Node, new: Node) -> bool:
    """Whether two choices start with the same test, so that any further case was added or lost after it."""
    return old.kind == new.kind == "choice" and _key(old.children[0]) == _key(new.children[0])


def _is_exchanged(old: Node, new: Node) -> bool:
    """Whether the two branches of a choice, or the two sides of a sign, fit better the other way round."""
    if old.kind != new.kind or old.kind not in ("choice", "arithmetic", "compare"):
        return False
    at = 1 if old.kind == "choice" else 0
    (one, two), (first, second) = ((node.children[at], node.children[2]) for node in (old, new))
    crossed = _likeness(one, second), _likeness(two, first)
    straight = _likeness(one, first), _likeness(two, second)
    # 15 and 30 seconds that become 30 and 60 have been doubled, not exchanged.
    return min(crossed) > 0 and sum(crossed) > sum(straight) and (min(crossed) == 2 or min(straight) == 0)
