"""Where the elements of an analysis model lie, if the workbook of forces says so."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ...checks.core import Floats
from ...common.names import fold, tidy
from . import units
from .headers import words_of
from .options import ForceOptions
from .sheets import Sheet

UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Bar:
    start: Floats
    end: Floats
    z_axis: Floats


@dataclass(frozen=True, eq=False)
class Bars:
    by_name: Mapping[str, Bar]
    scales: tuple[float, ...]  # what the unit of the coordinates may be, in mm


def bar_of(start: Floats, end: Floats, z_axis: Floats, degrees: float) -> Bar | None:
    """With z made square to the axis and then turned about it; None if either has no direction."""
    x = end - start
    y = np.cross(z_axis, x)
    if not np.linalg.norm(y) > 0:
        return None
    y /= np.linalg.norm(y)
    z = np.cross(x / np.linalg.norm(x), y)
    return Bar(start, end, math.cos(math.radians(degrees)) * z - math.sin(math.radians(degrees)) * y)


def upright(start: Floats, end: Floats) -> Floats:
    """The z of an element that is not turned: upward, or along the global X in a post."""
    return UP if np.hypot(*(end - start)[:2]) > 1e-4 * abs(end[2] - start[2]) else np.array([1.0, 0.0, 0.0])


def number(cell: str) -> float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return math.nan


def key(title: str) -> str:
    """A title without its unit."""
    return fold(title.partition("[")[0].partition("(")[0])


def records(sheet: Sheet) -> Iterator[dict[str, str]]:
    """The rows of a sheet that starts with its header, by `key`."""
    rows = (row for row in sheet.rows() if any(row))
    keys = [key(title) for title in next(rows, [])]
    return (dict(zip(keys, map(tidy, row), strict=False)) for row in rows)


def header(sheet: Sheet) -> dict[str, str]:
    return {key(title): title for title in next((row for row in islice(sheet.rows(), 20) if any(row)), [])}


def length_unit(title: str) -> float | None:
    return units.size("".join(words_of(title)[-1:]), "length")


def midas_bars(sheets: Sequence[Sheet], options: ForceOptions) -> tuple[Bars | None, list[str]]:
    """From the tables of nodes and of elements, with the names of their sheets."""
    headers = [(sheet, header(sheet)) for sheet in sheets if len(sheets) > 2]
    nodes = [(sheet, titles) for sheet, titles in headers if titles.keys() - {""} == {"node", "x", "y", "z"}]
    elements = [sheet for sheet, titles in headers if titles.keys() >= {"element", "node1", "node2"}]
    if len(nodes) != 1 or len(elements) != 1:
        return None, []
    points = {row.get("node"): np.array([number(row.get(axis, "")) for axis in "xyz"]) for row in records(nodes[0][0])}
    found = {}
    for row in records(elements[0]):
        start, end = points.get(row.get("node1")), points.get(row.get("node2"))
        if start is not None and end is not None and not number(row.get("node3", "")) > 0:
            angle = np.nan_to_num(number(row.get("b-angle", "")))
            if bar := bar_of(start, end, upright(start, end), angle):
                found[row["element"]] = bar
    unit = length_unit(nodes[0][1]["x"]) or units.size(options.length_unit or "", "length")
    return Bars(found, (unit,) if unit else (1e3, 1.0, 10.0)), [nodes[0][0].name, elements[0].name]
