"""A member with everything that its norm needs."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ...checks.core import Forces, LimitState, Material, MemberInputs, Origin, Weakening
from ...checks.core.group import Axis
from ...checks.section.section import Section
from ...common.text import Note
from ...ifc_io.records import MemberRecord


@dataclass(frozen=True, eq=False)
class ResolvedInputs:
    """Validated inputs, less the effective lengths. Members that share one object can be checked together."""

    norm: str
    material: Material
    inputs: MemberInputs
    origins: Mapping[str, Origin]
    weakening: Weakening | None = None


@dataclass(frozen=True, eq=False)
class Varying:
    """The sections of a member that is not prismatic."""

    stretches: tuple[tuple[float, float, Section, Section], ...]  # from, to, first, last
    at: Callable[[float], tuple[Section, ...]]  # both sides of a step


@dataclass(slots=True, eq=False)
class PreparedMember:
    """A member with the section, length, inputs and forces that its checks need.

    Each blocker is reported as "not checked" and keeps the member from passing.
    """

    record: MemberRecord
    material: Material
    resolved: ResolvedInputs | None = None
    section: Section | None = None  # at mid-length
    section_name: str = ""
    section_source: str = ""
    varying: Varying | None = None
    length_mm: float | None = None
    lef_mm: Mapping[Axis, float] = field(default_factory=dict)  # in the member's axes
    forces: Mapping[LimitState, Forces] = field(default_factory=dict)  # in the member's axes
    blockers: tuple[Note, ...] = ()
    notes: tuple[Note, ...] = ()
    out_of_scope: Note | None = None
    member_values: Mapping[str, float] = field(default_factory=dict)  # inferred inputs that differ within a group

    @property
    def checkable(self) -> bool:
        return bool(self.resolved and self.section and self.length_mm and not self.out_of_scope)
