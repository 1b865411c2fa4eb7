"""Annex В: the effective stress concentration factor β of a detail (Tables В.1 and В.2)."""

from __future__ import annotations

import re

from ...common.errors import InvalidKeys
from ...common.text import Text

# By item and letter. Where a letter has two lines, they are -1 and -2 in the printed order.
_ITEMS: dict[int, float | dict[str, float]] = {
    1: 1.0,
    2: {"а": 1.2, "б": 1.0},
    3: {"а": 1.5, "б": 1.3, "в": 1.5, "г-1": 1.6, "г-2": 1.7, "д-1": 1.8, "д-2": 1.9, "е": 2.5},
    4: 1.8,
    5: {"а": 1.0, "б": 1.4, "в": 1.5, "г": 1.9},
    6: {"а": 3.2, "б": 3.7, "в": 1.4, "г": 1.9},
    7: 4.4,
    8: {"а-1": 1.8, "а-2": 1.5, "б": 1.1},
    9: 1.0,
    10: {"а": 1.4, "б": 1.6, "в": 1.4, "г": 1.4},
    11: {"а": 1.3, "б": 1.5, "в": 1.8},
    12: {"а": 1.2, "б": 1.4},
    13: {"а-1": 3.2, "а-2": 2.4, "б": 4.4, "в": 1.7, "г": 1.9},
    14: {"а": 2.7, "б": 1.8, "в": 1.65},
    15: {"а": 7.1, "б": 4.2},
    16: {"а": 1.8, "б": 2.0, "в": 1.65, "г": 1.9},
    17: {"а": 2.4, "б": 1.5, "в": 2.2},
    18: {"а": 1.3, "б": 1.2},
    19: {"а": 2.5, "б": 2.4, "в": 2.3},
    20: {"а": 3.1, "б": 2.3, "в": 2.1},
}
BETA = {
    f"{item}{letter}": beta
    for item, lines in _ITEMS.items()
    for letter, beta in (lines.items() if isinstance(lines, dict) else [("", lines)])
}
TIMES_MF = ("3в", "3г-1", "3г-2", "3д-1", "3д-2", "3е")
ON_NET_SECTION = ("3а", "3б")
_MF = ((3, 1.0), (6, 1.05), (8, 1.12), (10, 1.16), (15, 1.20))
_LATIN = str.maketrans("abvgde", "абвгде")


def detail_key(typed: str) -> str:
    """The key in `BETA` of an item as typed. An item or letter with several lines means the worst of them."""
    parts = re.fullmatch(r"(\d+)[\s.]*([а-е]?)\)?[\s.-]*(\d?)", typed.strip().lower().translate(_LATIN))
    if parts and (parts[2] or not parts[3]):
        start = f"{parts[1]}{parts[2]}" + (f"-{parts[3]}" if parts[3] else "")
        lines = [key for key in BETA if re.match(rf"{start}(?!\d)", key)]
        if lines:
            return max(lines, key=BETA.__getitem__)
    raise InvalidKeys(
        Text(
            f"Table В.1 has no item {typed!r}; its items are {', '.join(BETA)}",
            f"в таблице В.1 нет пункта {typed!r}; есть пункты {', '.join(BETA)}",
        )
    )


def slip_factor(bolt_rows: int | None) -> float:
    """m_f of Table В.2; the greatest if the number of rows is unknown."""
    return next((mf for most, mf in _MF if bolt_rows is not None and bolt_rows <= most), 1.23)
