"""The printed working of a check, read back from its terms for the governing rows only."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...common.text import Note
from .term import Choice, Floats, Mask, Named, Operation, Remark, Source, Term

Expression = str | float | tuple["Expression", ...]
"""A symbol, a constant, or `(operation, operand, ...)` with an operation of `term.OPERATIONS`."""

Indices = NDArray[np.intp]

PI_SYMBOL = "π"
UNKNOWN_SYMBOL = "?"


class Step(NamedTuple):
    symbol: str
    unit: str
    source: Source
    expression: Expression | None  # None for an input, a table value or the result of a numerical method
    formula: str = ""
    table: str = ""
    case: str = ""  # that it comes from, where a check draws on several


@dataclass(frozen=True, slots=True)
class Working:
    """Steps in the order of calculation, then `demand ≤ limit`. Many results share one; each has its own values."""

    steps: tuple[Step, ...]
    demand: Expression
    limit: Expression

    def __reduce__(self) -> tuple[Any, ...]:
        return _shared_working, (self.steps, self.demand, self.limit)


@lru_cache(maxsize=8192)
def relabelled(working: Working, source: Source, truly: Source) -> Working:
    steps = (step._replace(source=truly) if step.source is source else step for step in working.steps)
    return _shared_working(tuple(steps), working.demand, working.limit)


@dataclass(frozen=True, slots=True)
class Capture:
    """One working, with the values of its steps for those of the requested rows that took the same branches."""

    positions: Indices  # into the requested rows
    working: Working
    values: Floats  # (positions, steps)
    notes: tuple[Note, ...]


@lru_cache(maxsize=8192)
def _shared_working(steps: tuple[Step, ...], demand: Expression, limit: Expression) -> Working:
    """The writers recognise equal workings by identity."""
    return Working(steps, demand, limit)


def capture(demand: Term, limit: Term, context: Sequence[Term], rows: Indices) -> Iterator[Capture]:
    """The workings of `demand ≤ limit` at `rows`. `context` terms are shown although the inequality omits them."""
    waiting = np.arange(len(rows))
    while len(waiting):
        walk = _Walk(int(rows[waiting[0]]))
        for extra in context:
            walk.expression(extra)
        sides = walk.expression(demand), walk.expression(limit)
        alike = walk.same_way(rows[waiting]) if len(waiting) > 1 else None
        positions, waiting = (waiting, waiting[:0]) if alike is None else (waiting[alike], waiting[~alike])
        working = _shared_working(tuple(walk.steps), *sides)
        yield Capture(positions, working, walk.values_at(rows[positions]), tuple(walk.notes))


class _Walk:
    """Collects the steps and notes that one row relies on."""

    def __init__(self, row: int) -> None:
        self.row = row
        self.steps: list[Step] = []
        self.notes: dict[Note, None] = {}
        self._values: list[Floats] = []
        self._switches: list[Mask] = []  # every mask that has decided which way the walk went
        self._done: dict[Term, Expression] = {}
        self._columns: dict[str, int] = {}

    def same_way(self, rows: Indices) -> Mask | None:
        """Which of the rows, of which the first is this one, would give the same steps and notes. None if all."""
        if not self._switches:
            return None
        taken = np.array([mask[rows] for mask in self._switches])
        return (taken == taken[:, :1]).all(axis=0)

    def values_at(self, rows: Indices) -> Floats:
        if len(rows) == 1:
            return np.array([[value.item(self.row if value.ndim else 0) for value in self._values]])
        values = np.empty((len(self._values), len(rows)))
        for column, value in enumerate(self._values):
            values[column] = value[rows] if value.ndim else value
        return values.T.copy()

    def expression(self, node: Term) -> Expression:
        found = self._done.get(node)
        if found is not None:
            return found
        if type(node) is Operation:
            found = (node.name, *map(self.expression, node.parts))
        elif type(node) is Named:
            found = self._name(node)
        elif type(node) is Choice:
            found = self._choose(node)
        elif type(node) is Remark:
            if self._holds(node.test.yes):
                self.notes[node.note] = None
            found = self.expression(node.parts[0])
        else:
            value = float(node.value)
            found = PI_SYMBOL if value == math.pi else value if math.isfinite(value) else _NOT_FINITE[repr(value)]
        self._done[node] = found
        return found

    def _holds(self, mask: Mask) -> bool:
        if not mask.ndim:
            return bool(mask)
        self._switches.append(mask)
        return mask.item(self.row)

    def _choose(self, node: Choice) -> Expression:
        for tested in node.test.terms:
            self.expression(tested)
        if self._holds(node.test.yes):
            return self.expression(node.parts[0])
        return self.expression(node.parts[1]) if self._holds(node.test.no) else UNKNOWN_SYMBOL

    def _name(self, node: Named) -> str:
        expression = None
        if node.definition is not None:
            expression = self.expression(node.definition)
        else:
            for used in node.parts:
                self.expression(used)
        for note in node.notes:
            self.notes[note] = None
        symbol = node.symbol
        if symbol == UNKNOWN_SYMBOL:
            return symbol
        while (column := self._columns.get(symbol)) is not None:
            if self.steps[column].expression == expression and _equal(self._values[column], node.value):
                return symbol
            symbol += "′"  # another quantity under the same symbol
        self._columns[symbol] = len(self.steps)
        case = ""
        if node.cases:
            numbers, names = node.cases
            self._switches.append(numbers == numbers[self.row])
            case = names[numbers[self.row]]
        self.steps.append(Step(symbol, node.unit, node.source, expression, node.formula, node.table, case))
        self._values.append(node.value)
        return symbol


def _equal(first: Floats, second: Floats) -> bool:
    """Unknown values count as equal."""
    if first.shape != second.shape:
        return False
    if not first.ndim:
        return (a := first.item()) == (b := second.item()) or (a != a and b != b)
    return first is second or bool((first == second).all()) or np.array_equal(first, second, equal_nan=True)


_NOT_FINITE: dict[str, Expression] = {"nan": UNKNOWN_SYMBOL, "inf": "∞", "-inf": ("neg", "∞")}
