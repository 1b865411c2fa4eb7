"""A member with everything that its norm needs."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ..checks.core import Forces, LimitState, Material, MemberInputs, Origin, Weakening
from ..checks.core.group import Axis
from ..checks.section.section import Section
from ..common.text import Note
from ..ifc_io.records import MemberRecord


@dataclass(frozen=True, eq=False)
class Setup:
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
class Subject:
    """It is checked if it has a setup, a section and a length; any doubt keeps it from passing."""

    record: MemberRecord
    material: Material
    setup: Setup | None = None
    section: Section | None = None  # at mid-length
    section_name: str = ""
    section_source: str = ""
    varying: Varying | None = None
    length_mm: float | None = None
    lef_mm: Mapping[Axis, float] = field(default_factory=dict)  # in the member's axes
    forces: Mapping[LimitState, Forces] = field(default_factory=dict)  # in the member's axes
    doubts: tuple[Note, ...] = ()
    notes: tuple[Note, ...] = ()
    out_of_scope: Note | None = None
    own: Mapping[str, float] = field(default_factory=dict)  # inferred keys that its setup leaves out

    @property
    def checkable(self) -> bool:
        return bool(self.setup and self.section and self.length_mm and not self.out_of_scope)
