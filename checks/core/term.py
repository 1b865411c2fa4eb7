"""Numbers that remember how they were computed.

Arithmetic on a `Term` computes a numpy array, one value per force row, and records the expression. The printed
working is read back from that record, so a formula is written once:

    sigma = step("σ", abs(N) / A_n, "MPa", formula="9.1")

An unknown value is NaN. It spreads through arithmetic, comparisons and `where`, and ends as "not checked".
Symbols are plain Unicode with `_` before the subscript: `σ_max`, `R_y`, `λ̄_w`. Units are N, mm and MPa.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import StrEnum
from functools import lru_cache, reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...common.text import Note

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Cases = tuple[NDArray[np.intp], tuple[str, ...]]  # for each row, an index into the names

OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "neg": np.negative,
    "abs": np.abs,
    "sqrt": np.sqrt,
    "cbrt": np.cbrt,
    "exp": np.exp,
    "ln": np.log,
    "lg": np.log10,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "atan": np.arctan,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}


_QUIET = ContextVar("quiet", default=False)


@contextmanager
def quietly() -> Iterator[None]:
    """No warnings from numpy about NaN or infinity. Outside this, each operation has to turn them off by itself."""
    token = _QUIET.set(True)
    try:
        with np.errstate(all="ignore"):
            yield
    finally:
        _QUIET.reset(token)


class Source(StrEnum):
    MODEL = "model"  # the member's section, or its material
    GEOMETRY = "geometry"  # anything else that is read or inferred from the model
    INPUT_SET = "input_set"  # BridgeCheck_Input
    STATED = "stated"  # there or in the project file
    ANALYSIS = "analysis"
    PROJECT = "project"
    FORCES = "forces"
    TABLE = "table"
    DEFAULT = "default"
    COMPUTED = "computed"


_COMPUTED = Source.COMPUTED  # Python 3.11 is slow to look up a member of an enumeration


class Term:
    """A value and its origin. Plain numbers mix in as printed constants; an array needs a name: see `given`."""

    __slots__ = ("parts", "value")
    __array_ufunc__ = None  # so that `numpy.float64(2) * term` comes here

    def __init__(self, value: ArrayLike, parts: tuple[Term, ...] = ()) -> None:
        self.value: Floats = np.asarray(value, dtype=np.float64)
        self.parts = parts

    def noting(self, note: Note, where: Test = True) -> Term:
        """The same value, carrying `note` into every result that relies on it in the rows selected."""
        return Remark(self, note, condition(where))

    def only(self, valid: Test, otherwise: Note) -> Term:
        """The same value inside a formula's range; unknown outside it, for the reason given."""
        return where(valid, self, missing("?", otherwise))

    def __float__(self) -> float:
        return float(self.value)

    def __bool__(self) -> bool:
        raise TypeError("a Term has no truth value: compare it, or test it against None")

    def __add__(self, other: Operand) -> Term:
        return Operation("+", self, other)

    def __radd__(self, other: Operand) -> Term:
        return Operation("+", other, self)

    def __sub__(self, other: Operand) -> Term:
        return Operation("-", self, other)

    def __rsub__(self, other: Operand) -> Term:
        return Operation("-", other, self)

    def __mul__(self, other: Operand) -> Term:
        return Operation("*", self, other)

    def __rmul__(self, other: Operand) -> Term:
        return Operation("*", other, self)

    def __truediv__(self, other: Operand) -> Term:
        return Operation("/", self, other)

    def __rtruediv__(self, other: Operand) -> Term:
        return Operation("/", other, self)

    def __pow__(self, other: Operand) -> Term:
        return Operation("^", self, other)

    def __rpow__(self, other: Operand) -> Term:
        return Operation("^", other, self)

    def __neg__(self) -> Term:
        return Operation("neg", self)

    def __abs__(self) -> Term:
        return Operation("abs", self)

    def __lt__(self, other: Operand) -> Condition:
        return _compare(np.less, self, other)

    def __le__(self, other: Operand) -> Condition:
        return _compare(np.less_equal, self, other)

    def __gt__(self, other: Operand) -> Condition:
        return _compare(np.greater, self, other)

    def __ge__(self, other: Operand) -> Condition:
        return _compare(np.greater_equal, self, other)


Operand = Term | float


class Condition:
    """Per row: surely true (`yes`), surely false (`no`), or neither when a value is unknown. Combine with & | ~."""

    __slots__ = ("no", "terms", "yes")
    __array_ufunc__ = None

    def __init__(self, yes: ArrayLike, no: ArrayLike, terms: tuple[Term, ...] = ()) -> None:
        self.yes: Mask = np.asarray(yes, dtype=bool)
        self.no: Mask = np.asarray(no, dtype=bool)
        self.terms = terms

    def __and__(self, test: Test) -> Condition:
        other = condition(test)
        return Condition(self.yes & other.yes, self.no | other.no, self.terms + other.terms)

    def __or__(self, test: Test) -> Condition:
        other = condition(test)
        return Condition(self.yes | other.yes, self.no & other.no, self.terms + other.terms)

    __rand__ = __and__
    __ror__ = __or__

    def __invert__(self) -> Condition:
        return Condition(self.no, self.yes, self.terms)

    def __bool__(self) -> bool:
        if self.yes.ndim or not (self.yes or self.no):
            raise TypeError("this condition varies by row or is unknown: use where()")
        return bool(self.yes)


Test = Condition | Mask | np.bool_ | bool


class Operation(Term):
    __slots__ = ("name",)

    def __init__(self, name: str, *operands: Operand) -> None:
        self.name = name
        if len(operands) == 2:  # most are, and this is the hottest code of a check
            left, right = operands
            left = left if isinstance(left, Term) else term(left)
            right = right if isinstance(right, Term) else term(right)
            self.parts, values = (left, right), (left.value, right.value)
        else:
            self.parts = tuple(map(term, operands))
            values = [part.value for part in self.parts]
        if _QUIET.get():
            self.value = np.asarray(OPERATIONS[name](*values))
        else:
            with quietly():
                self.value = np.asarray(OPERATIONS[name](*values))


class Named(Term):
    """A line of the working: a `step` with its `definition`, or a `given` value without one."""

    __slots__ = ("cases", "definition", "formula", "notes", "source", "symbol", "table", "unit")

    symbol: str
    unit: str
    source: Source
    formula: str
    table: str
    notes: tuple[Note, ...]
    definition: Term | None
    cases: Cases | None


class Choice(Term):
    __slots__ = ("test",)

    def __init__(self, test: Condition, yes: Term, no: Term) -> None:
        value = np.where(test.yes, yes.value, no.value)
        if not everywhere(known := test.yes | test.no) or known.ndim > value.ndim:
            value = np.where(known, value, np.nan)
        super().__init__(value, (yes, no, *test.terms))
        self.test = test


class Remark(Term):
    __slots__ = ("note", "test")

    def __init__(self, subject: Term, note: Note, test: Condition) -> None:
        super().__init__(subject.value, (subject,))
        self.note = note
        self.test = test


def everywhere(mask: Mask | np.bool_) -> bool:
    """As `mask.all()`, in a third of the time on few rows."""
    return np.count_nonzero(mask) == mask.size if mask.ndim else bool(mask)


def term(operand: Operand) -> Term:
    if isinstance(operand, Term):
        return operand
    if isinstance(operand, (float, int)):
        return _constant(operand) if operand else Term(operand)  # a cache would not tell 0.0 from -0.0
    if np.ndim(operand):
        raise TypeError("an array in a formula needs a symbol: wrap it in given()")
    return Term(operand)


_constant = lru_cache(maxsize=1024)(Term)


def condition(test: Test) -> Condition:
    return test if isinstance(test, Condition) else Condition(test, np.logical_not(test))


_OPPOSITE: dict[np.ufunc, np.ufunc] = {
    np.less: np.greater_equal,
    np.less_equal: np.greater,
    np.greater: np.less_equal,
    np.greater_equal: np.less,
}


def _compare(relation: np.ufunc, left: Term, operand: Operand) -> Condition:
    """Neither a relation nor its opposite holds for NaN."""
    right = term(operand)
    yes = relation(left.value, right.value)
    return Condition(yes, _OPPOSITE[relation](left.value, right.value), (left, right))


def given(
    symbol: str,
    value: ArrayLike,
    unit: str = "",
    source: Source = Source.COMPUTED,
    *,
    formula: str = "",
    table: str = "",
    uses: Iterable[Term] = (),
    notes: Iterable[Note] = (),
    cases: Cases | None = None,
) -> Term:
    """A value with no printed expression: an input, a table look-up, the result of a numerical method.

    `uses` are the terms that it was found from. They join the working, and it is unknown wherever one of them is.
    `cases` are those that it comes from, where that is not the row's own: the other end of a cycle.
    """
    named = Named(value, tuple(uses))
    for used in named.parts:
        if not everywhere(known := used.value == used.value) or known.ndim > named.value.ndim:
            named.value = np.where(known, named.value, np.nan)
    named.symbol, named.unit, named.source = symbol, unit, Source.TABLE if table else source
    named.formula, named.table, named.notes, named.definition = formula, table, tuple(notes), None
    named.cases = cases
    return named


def step(
    symbol: str, expression: Operand, unit: str = "", *, formula: str = "", table: str = "", notes: Iterable[Note] = ()
) -> Term:
    """Name an expression: one line of the working. `formula` or `table` is the norm's own number for it."""
    definition = term(expression)
    named = Named(definition.value, (definition,))
    named.symbol, named.unit, named.source = symbol, unit, _COMPUTED
    named.formula, named.table, named.notes, named.definition = formula, table, tuple(notes), definition
    named.cases = None
    return named


def missing(symbol: str, reason: Note, unit: str = "") -> Term:
    """An unknown value. Every check that relies on it is "not checked" for this reason."""
    return given(symbol, np.nan, unit, notes=(reason,))


def where(test: Test, yes: Operand, no: Operand) -> Term:
    """Choose by row. The working shows only the branch taken."""
    return Choice(condition(test), term(yes), term(no))


def minimum(first: Operand, *others: Operand) -> Term:
    return Operation("min", first, *others) if others else term(first)


def maximum(first: Operand, *others: Operand) -> Term:
    return Operation("max", first, *others) if others else term(first)


def _function(name: str) -> Callable[[Operand], Term]:
    return lambda operand: Operation(name, operand)


sqrt, cbrt, exp, ln, lg = map(_function, ("sqrt", "cbrt", "exp", "ln", "lg"))
sin, cos, tan, atan = map(_function, ("sin", "cos", "tan", "atan"))
PI = Term(np.pi)
