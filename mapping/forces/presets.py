"""What the tables of particular analysis programs mean."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

# LIRA and SCAD count Mz on the face that looks back to the start, which stretches the +y side.
# In midas a moment falls by its shear: dM/dx = −V.
FLIPS = {"lira": ("Mz",), "scad": ("Mz",), "midas": ("Vy", "Vz")}
# Taken from the manuals, and never compared with an export.
UNPROVEN_MZ = ("lira", "scad")

# Of characteristic combinations: the groups A2 … D2 of LIRA, the types N and NL of SCAD. For folded text.
CHARACTERISTIC = re.compile(r"[abcdбд]2|nl?")
LONG_TERM = "cl"  # SCAD's type for the long-term part of the design forces
# midas lists load cases and combinations in one column. It names the combinations that it makes cLCB1, gLCB1 and so on.
_COMBINATION = re.compile(r"lcb|\(cb|comb|(?<![a-z])uls|strength|сочет|комбин|рс[ну]|прочн", re.IGNORECASE)
_DESIGN_CASE = re.compile(rf"{_COMBINATION.pattern}|^(co?|к|с) ?\d", re.IGNORECASE)
_NUMBERED = re.compile(r"(lc|case)? ?\d+", re.IGNORECASE)

_MONTHS = {"jan": 1, "feb": 2, "mar": 3, "apr": 4, "янв": 1, "фев": 2, "мар": 3, "апр": 4}


def is_design_case(name: str) -> bool:
    return bool(_DESIGN_CASE.search(name))


def may_be_load_cases(names: Iterable[str]) -> bool:
    """Of a midas table. A lone case with only a number stands for the design forces, as it would in any table."""
    named = [name for name in names if name]
    return not any(map(_DESIGN_CASE.search, named)) and not (len(named) == 1 and _NUMBERED.fullmatch(named[0]))


def load_cases_among(names: Sequence[str]) -> frozenset[str]:
    """Of a column of load cases: all, unless each is plainly named as a combination."""
    return frozenset() if all(map(_COMBINATION.search, names)) else frozenset(names)


def share_of(part: str) -> float | None:
    """A midas position: I[node], a quarter, or J[node]. Spreadsheets turn 1/4 into 4 January or 1 April."""
    if match := re.fullmatch(r"(?:part ?)?([ij])\s*(\[.*\]|-?end)?", part.lower()):
        return float(match[1] == "j")
    if match := re.fullmatch(r"'?(?:part ?)?(\d)/([1-9])", part.lower()):
        return int(match[1]) / int(match[2]) if match[1] <= match[2] else None
    words = re.findall(r"\d+|[^\W\d]+", re.sub(r"\b\d{4}\b| 00:00:00", "", part.lower()))
    date = sorted(int(word) if word.isdecimal() else _MONTHS.get(word[:3], 0) for word in words)
    return date[0] / 4 if date in ([1, 4], [2, 4], [3, 4]) else None
