"""Writes a force table in the standard form."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from pydantic_core import to_json

from ...common.files import replacing
from .table import STATES, ForceTable

_HEADER = "member,case,x_m,N_kN,Vy_kN,Vz_kN,T_kNm,My_kNm,Mz_kNm,limit_state"
_UNITS = np.array([1e3, 1e3, 1e3, 1e3, 1e6, 1e6, 1e6])
_AT_ONCE = 100_000  # rows


def write_table(table: ForceTable, path: Path) -> None:
    """A row that is split by stage becomes two, which add up."""
    rows, values, stage = np.arange(len(table)), table.values, np.zeros(len(table), np.intp)
    if table.stage1 is not None:
        split = ~np.isnan(table.stage1.sum(axis=1))
        rows = np.repeat(rows, 1 + split)
        stage = np.where(np.r_[False, rows[1:] == rows[:-1]], 2, split[rows])
        values, first = values[rows], table.stage1[rows]
        values[stage == 1] = first[stage == 1]
        values[stage == 2] -= first[stage == 2]
    stages = ("", ",1", ",2") if not stage.any() else (",", ",1", ",2")
    endings = np.array([f"{state.value}{each}\n".encode() for state in STATES for each in stages], object)
    labels, cases = (np.array([*map(_cell, names)], object) for names in (table.labels, table.cases))
    with replacing(path) as temporary, temporary.open("wb") as stream:
        stream.write((_HEADER + (",stage\n" if stage.any() else "\n")).encode("utf-8-sig"))
        for start in range(0, len(rows), _AT_ONCE):
            part = slice(start, start + _AT_ONCE)
            own = rows[part]
            numbers = (np.c_[table.x[own], values[part]] / _UNITS).round(5) + 0.0
            printed = to_json(numbers.tolist())[2:-2].split(b"],[")
            cells = (
                labels[table.label[own]],
                cases[table.case[own]],
                printed,
                endings[3 * table.state[own] + stage[part]],
            )
            stream.write(b"".join(map(b",".join, zip(*cells, strict=True))))


def _cell(text: str) -> bytes:
    """Quoted where it must be, and never a formula to a spreadsheet."""
    text = f"'{text}" if text.startswith(("=", "+", "-", "@")) else text
    return ('"{}"'.format(text.replace('"', '""')) if set(text) & set(',;"\t\r\n') else text).encode()
