"""Works out the labels that Word's automatic numbering shows, which the file does not hold as text."""

import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element

from kisoku.readers.word.package import Styles, setting, whole_number

_LEVELS = 9
_ROMAN = (
    *((1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l"), (40, "xl")),
    *((10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i")),
)
_KANJI = "〇一二三四五六七八九"
_SERIES = {
    "lowerLetter": "abcdefghijklmnopqrstuvwxyz",
    "upperLetter": "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "aiueo": "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン",
    "iroha": "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス",
    "decimalEnclosedCircle": "①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳",
}


class Numbering:
    """Counts through a document once. The old text and the new text each need their own."""

    def __init__(self, parts: Sequence[Element], styles: Styles) -> None:
        self._styles = styles
        self._lists = {each.get("numId"): each for part in parts for each in part.findall("num")}
        self._patterns = {
            each.get("abstractNumId"): each for part in parts for each in part.findall("abstractNum")
        }
        self._counts: dict[Element, list[int | None]] = {}  # lists of one pattern share their count
        self._begun: set[tuple[Element, int]] = set()

    def label(self, properties: Element | None) -> str:
        """Counts one more paragraph, and returns its label. A bullet gives none."""
        style = setting(properties, "pStyle")
        chosen = setting(properties, "numPr/numId") or self._styles.setting(style, "pPr/numPr/numId")
        own = self._lists.get(chosen) if chosen else None
        if own is None or (pattern := self._pattern(own)) is None:
            return ""
        levels = {
            whole_number(each.get("ilvl"), 0): each for each in (*pattern.iter("lvl"), *own.iter("lvl"))
        }
        by_style = next((at for at, each in levels.items() if style and setting(each, "pStyle") == style), 0)
        stated = setting(properties, "numPr/ilvl") or self._styles.setting(style, "pPr/numPr/ilvl")
        depth = whole_number(stated, by_style)
        if depth not in levels or depth >= _LEVELS:
            return ""
        counts = self._counted(own, pattern, levels, depth)
        if setting(levels[depth], "numFmt") == "bullet":
            return ""

        def number(match: re.Match[str]) -> str:
            at = int(match[1]) - 1
            form = "decimal" if setting(levels[depth], "isLgl") else setting(levels.get(at), ".//numFmt")
            count = counts[at]
            return _spelt(
                whole_number(setting(levels.get(at), "start"), 1) if count is None else count, form or ""
            )

        return re.sub(r"%([1-9])", number, (setting(levels[depth], "lvlText") or "")[:100]).strip()

    def _pattern(self, own: Element) -> Element | None:
        pattern = self._patterns.get(setting(own, "abstractNumId"))
        linked = self._styles.setting(setting(pattern, "numStyleLink"), "pPr/numPr/numId")
        return self._patterns.get(setting(self._lists.get(linked), "abstractNumId")) if linked else pattern

    def _counted(
        self, own: Element, pattern: Element, levels: dict[int, Element], depth: int
    ) -> list[int | None]:
        counts = self._counts.setdefault(pattern, [None] * _LEVELS)
        restart = setting(own, f"lvlOverride[@ilvl='{depth}']/startOverride")
        count = counts[depth]
        if count is None or (restart and (own, depth) not in self._begun):
            counts[depth] = whole_number(restart or setting(levels[depth], "start"), 1)
        else:
            counts[depth] = count + 1
        self._begun.add((own, depth))
        for at in range(_LEVELS):
            if at < depth and counts[at] is None:  # a level that is passed over counts as used
                counts[at] = whole_number(setting(levels.get(at), "start"), 1)
            if at > depth and depth < whole_number(setting(levels.get(at), "lvlRestart"), at):
                counts[at] = None
        return counts


def _spelt(count: int, form: str) -> str:
    if series := _SERIES.get(form.removesuffix("FullWidth").removesuffix("Chinese")):
        turns, at = divmod(max(count, 1) - 1, len(series))
        return series[at] * min(turns + 1, 30)
    if form.endswith("Roman"):
        letters = ""
        for size, letter in _ROMAN:
            times, count = divmod(count, size)
            letters += letter * times
        return letters.upper() if form == "upperRoman" else letters
    if form in ("japaneseCounting", "chineseCounting") and 10 <= count < 100:
        tens, units = divmod(count, 10)
        return f"{_KANJI[tens] if tens > 1 else ''}十{_KANJI[units] if units else ''}"
    if form in ("japaneseCounting", "chineseCounting", "ideographDigital"):
        return "".join(_KANJI[int(digit)] for digit in str(count))
    return "" if form == "none" else f"{count:02}" if form == "decimalZero" else str(count)
