"""What a SAF workbook says about its forces: units, axes, the kind of each combination, and where the members lie."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...common.errors import InputError
from ...common.names import fold, tidy
from ...common.text import Text
from . import units
from .bars import Bar, Bars, bar_of, header, length_unit, number, records, upright
from .captions import Stated
from .options import ForceOptions
from .sheets import Sheet

RESULTS = "resultinternalforce1d"
_OF_THE_MODEL = re.compile(r"project|model|structural\w+|rel\w+|composite\w+|nonlinear\w+|result\w+2d\w*")
_USED = ("model", "structuralloadcombination", "structuralpointconnection", "structuralcurvemember")
_SYSTEMS = {"metric": ("kN", "kNm", "m"), "imperial": ("kip", "kipft", "ft")}
_AXES = Text(
    "its LCS of cross-section is {axes}, so its y and z are not the section's: export with ZYX, or say which column "
    'holds which force under [forces.columns], as My = "Mz [kNm]"',
    "в нём LCS of cross-section = {axes}, и оси y, z не совпадают с осями сечения: выгрузите с ZYX либо укажите "
    'столбец каждого усилия в [forces.columns]: My = "Mz [kNm]"',
)


@dataclass(frozen=True, eq=False)
class Saf:
    sheets: list[str]  # that describe the model
    used: list[str]
    units: Stated
    service: frozenset[str]  # combinations
    ultimate: frozenset[str]
    bars: Bars | None


def read_saf(path: Path, sheets: Sequence[Sheet], options: ForceOptions) -> Saf | None:
    named = {fold(sheet.name): sheet for sheet in sheets}
    if RESULTS not in named:
        return None
    rows = named["model"].rows() if "model" in named else ()
    model = {fold(row[0]): tidy(row[1]) for row in rows if len(row) > 1}
    axes = model.get("lcs of cross-section") or "ZYX"
    if fold(axes) != "zyx" and not options.columns.keys() & {"My", "Mz"}:
        raise InputError(path, _AXES.format(axes=axes))
    system = _SYSTEMS.get(fold(model.get("system of units", "")).partition(" ")[0], ())
    quantities: tuple[units.Quantity, ...] = ("force", "moment", "length")
    stated: Stated = {q: {units.size(unit, q) or 0.0} for q, unit in zip(quantities, system, strict=False)}
    listed = records(named["structuralloadcombination"]) if "structuralloadcombination" in named else ()
    kinds = {row.get("name", ""): _kind(row) for row in listed}
    upward = fold(model.get("global coordinate system") or "z vertical") == "z vertical" and fold(axes) == "zyx"
    return Saf(
        sheets=[sheet.name for name, sheet in named.items() if _OF_THE_MODEL.fullmatch(name)],
        used=[named[name].name for name in _USED if name in named],
        units=stated,
        service=frozenset(name for name, kind in kinds.items() if re.search("sls|serviceab", kind)),
        ultimate=frozenset(name for name, kind in kinds.items() if re.search("uls|ultimate", kind)),
        bars=_bars(named, stated) if upward else None,
    )


def _kind(combination: Mapping[str, str]) -> str:
    category = combination.get("category", "").lower()
    return combination.get("national standard", "").lower() if "national" in category else category


def _bars(named: Mapping[str, Sheet], stated: Stated) -> Bars | None:
    nodes, members = named.get("structuralpointconnection"), named.get("structuralcurvemember")
    if not nodes or not members:
        return None
    points = {row.get("name"): _point(row) for row in records(nodes)}
    found: dict[str, Bar] = {}
    for row in records(members):
        ends = [points.get(name.strip()) for name in row.get("nodes", "").split(";")]
        straight = fold(row.get("segments") or "line") == "line"
        if len(ends) != 2 or ends[0] is None or ends[1] is None or not straight:
            continue
        start, end, kind = ends[0], ends[1], fold(row.get("lcs", ""))
        towards = _point(row) - start * ("point" in kind)
        z = upright(start, end) if not kind else np.cross(end - start, towards) if kind[0] == "y" else towards
        if bar := bar_of(start, end, z, np.nan_to_num(number(row.get("lcs rotation", "")))):
            found[row.get("name", "")] = bar
    unit = length_unit(header(nodes).get("coordinate x", ""))
    return Bars(found, (unit,) if unit else tuple(stated.get("length", {1e3})))


def _point(row: Mapping[str, str]) -> np.ndarray:
    return np.array([number(row.get(f"coordinate {axis}", "")) for axis in "xyz"])
