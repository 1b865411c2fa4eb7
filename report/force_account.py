"""How the force table was understood: the fate of each part of it, and the extremes that reached the members."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from rich.console import Console
from rich.table import Table
from rich.text import Text as Styled

from ..checks.core import LimitState
from ..checks.core.forces import COMPONENTS
from ..checks.core.results import MemberResult
from ..common.account import Account
from ..common.text import Lang, Text
from .diagrams import STATES
from .inventory import print_account
from .numbers import fixed, number
from .words import label, printable

_HEADERS = (
    Text("Limit state", "Предельное состояние"),
    Text("Force", "Усилие"),
    Text("Least", "Наименьшее"),
    Text("At", "Где"),
    Text("Greatest", "Наибольшее"),
    Text("At", "Где"),
)
_UNITS = (*[(1e3, Text("kN", "кН"))] * 3, *[(1e6, Text("kN·m", "кН·м"))] * 3)
_METRES = Text("m", "м")
_SIGNS = Text(
    "After combining, in the members' axes. Tension is positive; +My stretches the −z side and +Mz the −y side.",
    "После сочетания, в осях элементов. Растяжение — плюс; +My растягивает сторону −z, +Mz — сторону −y.",
)


def print_force_account(
    account: Account, members: Sequence[MemberResult], console: Console, lang: Lang, *, each: bool
) -> None:
    print_account(account, console, lang, each=each)
    table = Table(box=None, header_style="bold", pad_edge=False)
    for header in _HEADERS:
        table.add_column(header(lang), overflow="fold")
    for state in LimitState:
        loaded = [member for member in members if len(member.forces.get(state, ()))]
        for index, name in enumerate(COMPONENTS):
            if any(member.forces[state].values[:, index].any() for member in loaded):
                extremes = (cell for sign in (-1, 1) for cell in _extreme(loaded, state, index, sign, lang))
                table.add_row(STATES[state](lang), f"{name}, {_UNITS[index][1](lang)}", *map(Styled, extremes))
    if table.row_count:
        console.print()
        console.print(table)
        console.print(_SIGNS(lang), style="dim", highlight=False)


def _extreme(members: Sequence[MemberResult], state: LimitState, index: int, sign: int, lang: Lang) -> tuple[str, str]:
    member = max(members, key=lambda member: (sign * member.forces[state].values[:, index]).max())
    rows = member.forces[state]
    row = int(np.argmax(sign * rows.values[:, index]))
    x = "" if math.isnan(rows.x_mm[row]) else f"{fixed(rows.x_mm.item(row) / 1e3, lang)} {_METRES(lang)}"
    place = "; ".join(filter(None, (label(member), rows.case_names[rows.case[row]], x)))
    return number(rows.values.item(row, index) / _UNITS[index][0], lang), printable(place)
