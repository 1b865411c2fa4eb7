"""What a norm's checks are given: members that share a section, a material and inputs, with all their force rows."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce, wraps
from typing import Any, Concatenate, Generic, Literal, NamedTuple, ParamSpec, TypeVar

import numpy as np

from ...common.text import Note, default, need
from ..section.section import Section
from .forces import COMPONENTS, Forces, LimitState
from .inputs import Material, MemberInputs, Origin, Settings
from .term import Floats, Source, Term, given, missing, step
from .weakening import Weakening
from .working import Indices

InputsT = TypeVar("InputsT", bound=MemberInputs, covariant=True)
Axis = Literal["y", "z", "lt"]
LEF_KEYS: dict[str, Axis] = {"lef_y_m": "y", "lef_z_m": "z", "lef_lt_m": "lt"}

NEED_FORCES = need(
    "core.need_forces",
    "No forces: add rows for this member to the force table (--forces).",
    "Нет усилий: добавьте строки этого элемента в таблицу усилий (--forces).",
)
NEED_STATE = need(
    "core.need_limit_state",
    "No {state} forces: add rows with limit_state = {state} to the force table.",
    "Нет усилий вида {state}: добавьте в таблицу усилий строки с limit_state = {state}.",
)
NEED_STAGES = need(
    "core.need_stages",
    "The forces are not split by stage: fill the column stage (1 steel alone, 2 composite).",
    "Усилия не разделены по стадиям: заполните столбец stage (1 — только сталь, 2 — объединённое сечение).",
)
NEED_KEY = need(
    "core.need_key",
    "Give {key} in the project file or in BridgeCheck_Input.",
    "Задайте {key} в файле проекта или в BridgeCheck_Input.",
)
DEFAULT_KEY = default("core.default_key", "{key} = {value:g} is assumed.", "Принято {key} = {value:g}.")
DEFAULT_LEF = default(
    "core.default_lef",
    "An effective length that is not given is the member's length (both ends held); "
    "set lef_y_m, lef_z_m or lef_lt_m if it differs.",
    "Незаданная расчётная длина равна длине элемента (оба конца закреплены); "
    "иначе задайте lef_y_m, lef_z_m или lef_lt_m.",
)

_SYMBOLS = ("N", "Q_y", "Q_z", "T", "M_y", "M_z")
_UNITS = ("N", "N", "N", "N·mm", "N·mm", "N·mm")


class Bay(NamedTuple):
    """A length of a girder between restraints against twisting, in mm. It may reach past the member's ends."""

    start: float
    end: float
    lef: float  # for lateral-torsional buckling: longer than the bay where its braces give way
    decked_lef: float  # the same once a slab or a deck holds a flange
    least_lef: float  # if all that touches the bay held it


@dataclass(frozen=True, eq=False)
class Group(Generic[InputsT]):
    """Members checked together. Lengths, forces and `member_values` vary between them; nothing else does.

    Forces and effective lengths are in the section's own axes. `inputs.lef_*_m` are always None: the effective
    lengths are per member, in `Rows.lef`.
    """

    section: Section
    material: Material
    inputs: InputsT
    settings: Settings
    length_mm: Floats
    forces: Mapping[LimitState, Forces] = field(default_factory=dict)  # each has rows for every member
    lef_mm: Mapping[Axis, Floats] = field(default_factory=dict)  # those stated or inferred
    origins: Mapping[str, Origin] = field(default_factory=dict)  # by input key; the project file if absent
    least_stiff: Section | None = None  # of members whose section varies along them
    member_values: Mapping[str, Floats] = field(default_factory=dict)  # inferred keys with a value for each member
    weakening: Weakening | None = None  # None if the model shows no holes or notches
    # N is balanced by a slab within the same section, so it neither buckles the member about y nor magnifies My.
    axial_force_is_internal: bool = False
    cover_ends: tuple[tuple[bool, float], ...] = ()  # of plates in the model: whether on top, and x in mm
    least_lef_mm: Mapping[Axis, Floats] = field(default_factory=dict)  # the best case of lengths that are not stated
    bays: Sequence[Sequence[Bay]] = ()  # of each member; `lef_mm["lt"]` is then the greatest of their lengths
    on_final_supports: bool = False  # in its erection rows too, as a girder under its wet slab
    cache: dict[Any, Any] = field(default_factory=dict, init=False, repr=False)

    @property
    def size(self) -> int:
        return len(self.length_mm)

    @property
    def buckling_section(self) -> Section:
        """The section for slenderness and critical loads: the least stiff one along the member."""
        return self.least_stiff or self.section

    def has(self, state: LimitState) -> bool:
        return state in self.forces

    def rows(self, state: LimitState = LimitState.STRENGTH, factor: Term | None = None) -> Rows:
        """The force rows of a limit state, times `factor`. With none, each member has one row of unknown forces."""
        if state in self.forces:
            return Rows(self, self.forces[state], factor=factor)
        absent = NEED_FORCES if state is LimitState.STRENGTH else NEED_STATE.format(state=state.value)
        return Rows(self, Forces.filled(self.size, np.nan), absent=absent)

    @cached_property
    def each(self) -> Rows:
        """One row for each member, for checks that need no forces."""
        return Rows(self, Forces.filled(self.size, 0.0))

    def origin(self, key: str) -> Origin:
        return self.origins.get(key) or self.origins.get(key.partition(".")[0], Origin(Source.PROJECT))

    def states_length(self, axis: Axis) -> bool:
        """Whether the user gave this effective length, as against an inference or a default."""
        return axis in self.lef_mm and not self.origin(f"lef_{axis}_m").inferred

    def input(self, key: str, symbol: str, unit: str = "", *, scale: float = 1.0, default: float | None = None) -> Term:
        """A numeric member key (dotted if nested) times `scale`. If not given: the default, noted, else unknown.

        One of `member_values` has a value for each row of `each`.
        """
        *tables, name = key.split(".")
        table: Any = reduce(lambda outer, inner: outer and getattr(outer, inner), tables, self.inputs)
        value = self.member_values.get(key, table and getattr(table, name))
        if value is not None and (key in self.member_values or name in table.model_fields_set):
            origin = self.origin(key)
            return given(symbol, value * scale, unit, origin.source, notes=origin.notes)
        if value == 0:  # a key's own default of nothing needs no note
            return given(symbol, 0.0, unit, Source.DEFAULT)
        if (value := default if value is None else value) is None:
            return missing(symbol, NEED_KEY.format(key=key), unit)
        return given(symbol, value * scale, unit, Source.DEFAULT, notes=[DEFAULT_KEY.format(key=key, value=value)])


class Rows:
    """Force rows of a group as terms, with the values of each row's member spread over them."""

    def __init__(
        self, group: Group[Any], forces: Forces, *, factor: Term | None = None, absent: Note | None = None
    ) -> None:
        self.group = group
        self.forces = forces
        self.factor = factor
        self.absent = absent  # why there are no forces, if there are none
        notes = (absent,) if absent else ()
        self.N, self.Vy, self.Vz, self.T, self.My, self.Mz = (
            self._force(column, "", forces.values[:, column], notes) for column in range(6)
        )

    def __len__(self) -> int:
        return len(self.forces)

    def _force(self, column: int, suffix: str, values: Floats, notes: tuple[Note, ...]) -> Term:
        symbol, unit = _subscript(_SYMBOLS[column], suffix), _UNITS[column]
        if self.factor is None:
            return given(symbol, np.ascontiguousarray(values), unit, Source.FORCES, notes=notes)
        return step(symbol, self.factor * given(_subscript(symbol, "0"), values, unit, Source.FORCES), unit)

    def staged(self, component: str, stage: Literal[1, 2]) -> Term:
        """The share of a force, such as "My", that comes in a stage. Unknown in rows with no stage split."""
        column = COMPONENTS.index(component)
        first = np.full(len(self), np.nan) if self.forces.stage1 is None else self.forces.stage1[:, column]
        share = first if stage == 1 else self.forces.values[:, column] - first
        force = self._force(column, str(stage), share, ())
        return force.noting(self.absent or NEED_STAGES, np.isnan(share))

    def take(self, rows: Indices) -> Rows:
        """Some of the rows, given in rising order. Members left with none get no result from a check on them."""
        return Rows(self.group, self.forces.take(rows), factor=self.factor, absent=self.absent)

    def in_active_diagrams(self) -> Rows:
        """Without the diagrams that have no active row, which a check of diagrams need not compute."""
        if self.forces.active is None or not len(self):
            return self
        kept = self.over_diagram(np.logical_or, self.forces.active)
        return self if kept.all() else self.take(np.flatnonzero(kept))

    def spread(self, per_member: Floats) -> Floats:
        return per_member[self.forces.member]

    @cached_property
    def length(self) -> Term:
        origin = self.group.origins.get("length_m", Origin(Source.GEOMETRY))
        return given("l", self.spread(self.group.length_mm), "mm", origin.source)

    @property
    def bay(self) -> tuple[Floats, Floats]:
        """Where each row's diagram starts, and its length: the whole member, unless the rows are cut into bays."""
        return np.zeros(len(self)), self.length.value

    def between_braces(self, lef: Floats) -> Floats:
        """The part of a length for lateral buckling that is not owed to braces which give way."""
        return lef

    def lef(self, axis: Axis) -> Term:
        """The effective length as stated or inferred, else the member's length with a note."""
        key, symbol = f"lef_{axis}_m", f"l_ef,{axis}"
        if axis not in self.group.lef_mm:
            return given(symbol, self.length.value, "mm", Source.DEFAULT, notes=[DEFAULT_LEF])
        origin = self.group.origin(key)
        return given(symbol, self.spread(self.group.lef_mm[axis]), "mm", origin.source, notes=origin.notes)

    @cached_property
    def member_starts(self) -> Indices:
        """The first row of each member that has rows."""
        return run_starts(self.forces.member)

    @cached_property
    def diagram_starts(self) -> Indices:
        """The first row of each diagram, which is one member in one case."""
        return run_starts(self.forces.member, self.forces.case)

    @cached_property
    def following(self) -> Indices:
        """For each row, the next one of its diagram; for the last, itself."""
        following = np.arange(1, len(self) + 1)
        following[np.append(self.diagram_starts[1:], len(self)) - 1] -= 1
        return following

    def over_diagram(self, reduction: np.ufunc, values: np.ndarray) -> Floats:
        """For each row, `values` reduced (by `np.maximum`, say) along its member in its case."""
        return self._reduced(self.diagram_starts, reduction, values).repeat(self._diagram_sizes)

    def over_member(self, reduction: np.ufunc, values: Floats) -> Floats:
        """For each row, `values` reduced over all rows of its member."""
        return self._reduced(self.member_starts, reduction, values).repeat(self._member_sizes)

    @cached_property
    def _member_sizes(self) -> Indices:
        return np.concatenate((self.member_starts[1:], (len(self),))) - self.member_starts

    @cached_property
    def _diagram_sizes(self) -> Indices:
        return np.concatenate((self.diagram_starts[1:], (len(self),))) - self.diagram_starts

    def _reduced(self, starts: Indices, reduction: np.ufunc, values: Floats) -> Floats:
        return reduction.reduceat(by_row(values, len(self)), starts)


def run_starts(*columns: Indices) -> Indices:
    """The first row of each run of rows that are alike in all `columns`."""
    new = np.zeros(len(columns[0]), dtype=bool)
    new[:1] = True
    for column in columns:
        new[1:] |= column[1:] != column[:-1]
    return new.nonzero()[0]


def by_row(values: np.ndarray, count: int) -> np.ndarray:
    """One value for each of `count` rows, not to be written to."""
    return values if getattr(values, "shape", None) == (count,) else np.full(count, values)


def _subscript(symbol: str, suffix: str) -> str:
    return f"{symbol}{',' if '_' in symbol else '_'}{suffix}" if suffix else symbol


_P = ParamSpec("_P")
_R = TypeVar("_R")
_G = TypeVar("_G", bound=Group[Any])


def per_group(function: Callable[Concatenate[_G, _P], _R]) -> Callable[Concatenate[_G, _P], _R]:
    """Compute once for a group and the same other arguments, however many checks ask."""

    @wraps(function)
    def cached(group: _G, /, *args: _P.args, **kwargs: _P.kwargs) -> _R:
        key = (function, args, tuple(kwargs.items()))
        if key not in group.cache:
            group.cache[key] = function(group, *args, **kwargs)
        return group.cache[key]

    return cached
