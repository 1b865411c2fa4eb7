"""Tables of a norm, interpolated linearly. Outside a table the value is unknown, never extrapolated."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...common.text import Note, limit
from .term import Floats, Term, given

OFF_TABLE = limit(
    "core.off_table",
    "A value lies outside Table {table}: check this by another method.",
    "Значение вне таблицы {table}: выполните проверку другим способом.",
)
_EDGE = 1e-9  # rounding noise at the first or last entry is not "outside"


def _axis(values: Sequence[float]) -> Floats:
    axis = np.array(values, dtype=float)
    if not (np.diff(axis) > 0).all():
        raise ValueError("a table's arguments must rise")
    return axis


def _locate(axis: Floats, at: ArrayLike) -> tuple[np.ndarray, Floats]:
    """The interval that holds each value and the share of it passed, which is NaN outside the axis."""
    at = np.asarray(at, dtype=float)
    index = axis[1:-1].searchsorted(at, side="right")
    if not at.ndim:
        low, high = axis.item(index), axis.item(index + 1)
        passed = (at.item() - low) / (high - low)
        return index, np.asarray(min(max(passed, 0.0), 1.0) if -_EDGE <= passed <= 1 + _EDGE else np.nan)
    share = (at - axis.take(index)) / (axis[1:] - axis[:-1]).take(index)
    return index, np.where((share >= -_EDGE) & (share <= 1 + _EDGE), np.minimum(np.maximum(share, 0), 1), np.nan)


def _blend(low: Floats, high: Floats, share: Floats) -> Floats:
    """Interpolate so that a blank (NaN) neighbour does not spoil an exact entry."""
    if not share.ndim:
        passed = share.item()
        return np.asarray(low if passed == 0 else high if passed == 1 else low + (high - low) * passed)
    return np.where(share == 0, low, np.where(share == 1, high, low + (high - low) * share))


def _entry(symbol: str, value: Floats, unit: str, name: str, arguments: Sequence[Term], notes: Iterable[Note]) -> Term:
    outside = np.isnan(value)
    for argument in arguments:
        outside = outside & ~np.isnan(argument.value)
    entry = given(symbol, value, unit, table=name, uses=arguments, notes=notes)
    return entry.noting(OFF_TABLE.format(table=name), outside) if outside.any() else entry


class Table1D:
    def __init__(self, name: str, arguments: Sequence[float], values: Sequence[float]) -> None:
        self.name = name
        self.arguments = _axis(arguments)
        self.values = np.array(values, dtype=float).reshape(len(arguments))

    def at(self, argument: ArrayLike) -> Floats:
        index, share = _locate(self.arguments, argument)
        return _blend(self.values[index], self.values[index + 1], share)

    def __call__(self, symbol: str, argument: Term, *, unit: str = "", notes: Iterable[Note] = ()) -> Term:
        return _entry(symbol, self.at(argument.value), unit, self.name, [argument], notes)


class Table2D:
    def __init__(self, name: str, rows: Sequence[float], columns: Sequence[float], values: ArrayLike) -> None:
        self.name = name
        self.rows = _axis(rows)
        self.columns = _axis(columns)
        self.values = np.array(values, dtype=float)
        if self.values.shape != (len(rows), len(columns)):
            raise ValueError(f"table {name} has the shape {self.values.shape}")

    def at(self, row: ArrayLike, column: ArrayLike) -> Floats:
        i, down = _locate(self.rows, row)
        j, across = _locate(self.columns, column)
        corner, width = i * len(self.columns) + j, len(self.columns)  # in the flattened table
        upper, lower = (_blend(self.values.take(k), self.values.take(k + 1), across) for k in (corner, corner + width))
        return _blend(upper, lower, down)

    def __call__(self, symbol: str, row: Term, column: Term, *, unit: str = "", notes: Iterable[Note] = ()) -> Term:
        return _entry(symbol, self.at(row.value, column.value), unit, self.name, [row, column], notes)
