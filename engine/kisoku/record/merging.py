"""Joins a user's edits of a shipped file with later changes to it, where they are in different lines."""

from difflib import SequenceMatcher

from kisoku.rulebook.copy.fingerprints import line_hashes, plain_lines, split_hashes


def merged(original: str, mine: str, shipped: str) -> str | None:
    """`original` has the hashes of the lines that both texts began from. Returns None where they clash."""
    base, my_hashes, new_hashes = split_hashes(original), line_hashes(mine), line_hashes(shipped)
    my_lines, new_lines = plain_lines(mine), plain_lines(shipped)
    in_mine, in_new = _positions(base, my_hashes), _positions(base, new_hashes)
    # The lines that neither side touched divide the file into parts, which are merged one by one.
    untouched = [(at, in_mine[at], in_new[at]) for at in range(len(base)) if at in in_mine and at in in_new]
    lines: list[str] = []
    starts = 0, 0, 0
    for ends in (*untouched, (len(base), len(my_hashes), len(new_hashes))):
        old, my, new = map(slice, starts, ends)
        added = [line for line, key in zip(my_lines[my], my_hashes[my], strict=True) if key not in base[old]]
        kept_all = [each for each in my_hashes[my] if each in base[old]] == base[old]
        if new_hashes[new] in (base[old], my_hashes[my]):  # there is nothing new to take
            lines += my_lines[my]
        elif kept_all and all(map(_is_comment, added)):
            lines += [*new_lines[new], *added]
        else:
            return None
        lines += my_lines[my.stop : my.stop + 1]
        starts = ends[0] + 1, ends[1] + 1, ends[2] + 1
    return "\n".join(lines) + "\n"


def _positions(base: list[str], other: list[str]) -> dict[int, int]:
    blocks = SequenceMatcher(None, base, other, autojunk=False).get_matching_blocks()
    return {start + step: there + step for start, there, size in blocks for step in range(size)}


def _is_comment(line: str) -> bool:
    return not line.strip() or line.lstrip().startswith("#")
