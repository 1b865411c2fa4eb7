"""A member with everything that its norm needs, and the model that the pipeline's stages fill in."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ...checks.core import Forces, LimitState, Material, MemberInputs, Origin, Weakening
from ...checks.core.group import Axis, Bay
from ...checks.core.results import Departure
from ...checks.mechanics.cover_plates import Layers
from ...checks.section.section import Section
from ...common.text import Note, Text
from ...ifc_io.reader import Reader
from ...ifc_io.records import MemberRecord, Mesh, PartRecord
from ...ifc_io.selection import Selector
from ..project.file import Project
from ..project.selection import selected_by
from ..project.user_inputs import UserInputs, UserInputsByMember
from .model_view import Inferred, InferredCovers, InferredInput, InferredRestraints, MemberView, ModelView


@dataclass(frozen=True, eq=False)
class ResolvedInputs:
    """Validated inputs, less the effective lengths. Members that share one object can be checked together."""

    norm: str
    material: Material
    inputs: MemberInputs
    origins: Mapping[str, Origin]
    weakening: Weakening | None = None
    cover_ends: tuple[tuple[bool, float], ...] = ()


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
    user_inputs: UserInputs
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
    failed_inference: Note | None = None  # its inputs may be wrong either way, so it neither passes nor fails
    member_values: Mapping[str, float] = field(default_factory=dict)  # inferred inputs that differ within a group
    stiffens: tuple[PreparedMember, ...] = ()  # the girders whose rib or stiffener it is
    least_lef_mm: Mapping[Axis, float] = field(default_factory=dict)  # the best case of those that are not stated
    bays: tuple[Bay, ...] = ()
    not_as_drawn: tuple[Departure, ...] = ()
    overhangs_mm: tuple[float, float] = (0.0, 0.0)  # how far each end lies beyond the supports of the analysis

    @property
    def material(self) -> Material:
        return self.resolved.material if self.resolved else self.user_inputs.material

    @property
    def checkable(self) -> bool:
        return bool(self.resolved and self.section and self.length_mm and not self.out_of_scope)

    def view(self) -> MemberView:
        stated, norm = self.user_inputs, None if self.out_of_scope else self.user_inputs.norm
        return MemberView(
            self.record,
            self.material,
            norm,
            self.section,
            stated.keys,
            self.length_mm,
            self.forces,
            stated.as_named,
            self.overhangs_mm,
        )


@dataclass(eq=False)
class PreparedModel:
    """All members of a model. `parts` and `mesh` read the model on demand and remember."""

    project: Project
    reader: Reader
    members: list[PreparedMember]
    stated: UserInputsByMember
    layers: Mapping[Section, Layers]  # of each section that has cover plates in its outline
    warnings: list[Note]
    parts: Callable[[str], Sequence[PartRecord]]
    mesh: Callable[[int], Mesh | None]
    selector: Selector
    inferred: dict[int, list[InferredInput]] = field(default_factory=dict)  # by step id; for a key, the first wins
    covers: dict[int, InferredCovers] = field(default_factory=dict)
    excluded: Mapping[int, str] = field(default_factory=dict)  # the reason, by the step id of any element
    unanalysed: set[int] = field(default_factory=set)  # step ids, of members or not
    restraints: dict[int, InferredRestraints] = field(default_factory=dict)

    def view(self) -> ModelView:
        """What an inference may see at this stage."""
        return ModelView([member.view() for member in self.members], self.project.settings, self.parts, self.mesh)

    def select(self, query: str, place: Text) -> set[int]:
        """The step ids that a selector in the project file names, with the parts of assemblies and of members."""
        selected = selected_by(self.selector, query, self.project, place)
        selected = selected | self.selector.inside_assemblies(selected)
        return selected | {member.record.step_id for member in self.members if member.record.part_of in selected}

    def slabs_and_plates(self) -> tuple[int, ...]:
        """The step ids of those that are no part of a member, the slabs first."""
        taken = {step_id for member in self.members for step_id in (member.record.step_id, *member.record.parts)}
        parts = (part.step_id for name in ("IfcSlab", "IfcPlate") for part in self.parts(name))
        return tuple(step_id for step_id in parts if step_id not in taken)

    def keep(self, found: Iterable[Inferred]) -> None:
        for item in found:
            if isinstance(item, InferredCovers):
                self.covers[item.step_id] = item
            elif isinstance(item, InferredRestraints):
                self.restraints[item.step_id] = item
            else:
                self.inferred.setdefault(item.step_id, []).append(item)
