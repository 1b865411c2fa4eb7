"""The vocabulary that every norm is written in, and the engine that judges its checks."""

from ...common.text import Note, Text, default, erratum, info, limit, need
from .forces import Forces, LimitState
from .group import Group, Rows, per_group
from .inputs import Family, Material, MemberInputs, NonNegative, Origin, Positive, Role, Settings, Strict
from .outcomes import Bound, Check, Outcome, Part, PartKind, ReportedValue, Rule, Status, Verdict, kind_of
from .ruleset import CheckFunction, Clause, Erratum, Norm, RuleSet
from .tables import Table1D, Table2D
from .term import (
    PI,
    Condition,
    Floats,
    Operand,
    Source,
    Term,
    atan,
    cbrt,
    cos,
    exp,
    given,
    lg,
    ln,
    maximum,
    minimum,
    missing,
    sin,
    sqrt,
    step,
    tan,
    where,
)
from .weakening import Weakening
