"""What a norm's check functions yield."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
from enum import StrEnum

from ...common.text import Note, Text
from .group import Rows
from .term import Operand, Term, Test


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    NOT_CHECKED = "not_checked"
    WAIVED = "waived"


class PartKind(StrEnum):
    TOP_FLANGE_TO_WEB = "top_flange_to_web"
    BOTTOM_FLANGE_TO_WEB = "bottom_flange_to_web"
    TRANSVERSE_STIFFENER = "transverse_stiffener"
    BEARING_STIFFENER = "bearing_stiffener"


@dataclass(frozen=True, slots=True)
class Part(Text):
    """The label of a part that code must also recognise. Code compares `kind`; only reports read the words."""

    kind: PartKind

    @staticmethod
    def of(kind: PartKind, label: Text) -> Part:
        return Part(label.en, label.ru, kind)


def kind_of(part: Text | None) -> PartKind | None:
    return part.kind if isinstance(part, Part) else None


@dataclass(frozen=True, slots=True)
class Rule:
    """One requirement of a norm. `id` is stable and dotted: `steel.axial_strength`."""

    id: str
    clause: str
    formula: str  # the norm's own number; "" where it has none
    title: Text  # what is checked, in a few words
    # A size, spacing or proportion that is met or not. One that is met has no utilisation: a plate of just the least
    # thickness must not hide how much of the member's strength is used.
    detailing: bool = False

    @property
    def norm(self) -> str:
        return self.id.partition(".")[0]


@dataclass(frozen=True, eq=False)
class Check:
    """`demand ≤ limit` in every row where it applies.

    Checks with the same rule and part merge into one result per member, the worst. A member with no row that
    applies gets no result. An unknown demand, limit or `applies` gives "not checked", for the reasons that the
    terms carry. A limit of zero or less fails any greater demand.
    """

    rule: Rule
    rows: Rows
    demand: Operand
    limit: Operand
    _: KW_ONLY
    applies: Test = True
    part: Text | None = None  # "top flange", or a joint's name
    notes: tuple[Note, ...] = ()
    show: tuple[Term, ...] = ()  # terms to print although the inequality does not use them
    best: Bound | None = None


@dataclass(frozen=True, eq=False)
class Bound:
    """A check at the best value of an unknown input, when the check itself takes the worst.

    Passing at the worst passes, failing at the best fails, and in between it is "not checked" for `reason`.
    """

    demand: Operand
    limit: Operand
    reason: Note
    also: tuple[Note, ...] = ()  # the reasons of other unknown inputs that it covers

    @property
    def reasons(self) -> tuple[Note, ...]:
        return *self.also, self.reason


@dataclass(frozen=True, eq=False)
class Verdict:
    """A result with no inequality: a grade that is or is not allowed, a clause that cannot be computed."""

    rule: Rule
    status: Status
    note: Note
    _: KW_ONLY
    rows: Rows | None = None  # needed only when `applies` varies by row
    applies: Test = True
    part: Text | None = None


@dataclass(frozen=True, eq=False)
class ReportedValue:
    """A value reported with the member and judged by nothing: a capacity, a camber. Computed over `Group.each`."""

    key: str  # ends in its unit: `N_tension_kN`
    title: Text
    value: Term  # in that unit


Outcome = Check | Verdict | ReportedValue
