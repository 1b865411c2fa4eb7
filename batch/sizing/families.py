"""Members that stay alike, and what may be done to their section."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import ifcopenshell
import ifcopenshell.util.element
import numpy as np
from shapely import Polygon, affinity

from ...checks.section.girders import without_ribs
from ...checks.section.section import Section, Shape
from ...common.text import Note, info
from ...ifc_io.new_profiles import NewProfile
from ...ifc_io.records import Vector
from ...ifc_io.resizing import Resizer
from ...mapping.catalogues.tables import Catalogue, Entry
from ...mapping.members.member import PreparedMember, PreparedModel
from ...mapping.project.file import Project
from ..advice.catalogue_sections import Stock
from ..advice.plates import Plates, is_hollow_section, sizes_of
from ..advice.trials import Change, TrialBudget

LOCKED = info("sizing.locked", "Locked in the project file.", "Изменение запрещено в файле проекта (lock).")
STATED = info(
    "sizing.stated",
    "Its section is not the model's: it is stated, or corroded, in the project file.",
    "Сечение отличается от модели: оно задано в файле проекта или ослаблено коррозией.",
)
VARIES = info("sizing.varies", "Its section varies along it.", "Сечение переменно по длине.")
ODD_SHAPE = info(
    "sizing.odd_shape",
    "Its section is none of the plain shapes, or has cover plates.",
    "Сечение не относится к простым формам или имеет накладки.",
)
NOT_SWEPT = info(
    "sizing.not_swept",
    "Its body is a mesh or several parts, and has no one profile to change.",
    "Тело задано сеткой или несколькими частями, и единого профиля у него нет.",
)
NOT_CHECKED = info("sizing.not_checked", "It cannot be checked.", "Элемент не удаётся проверить.")

MARGIN = 0.99  # leaves room for the forces to shift
_ROLLED = (Shape.TUBE, Shape.ANGLE, Shape.CHANNEL, Shape.ROUND_BAR)
_NAMES = {"box": "Box", "tee": "T", "channel": "U", "angle": "L", "tube": "Tube", "round_bar": "Round", "flat": "Flat"}
_BY_TYPE_OR_LABEL = re.compile(r"(?im)^[^#]*(\btype|ObjectType|Description|\w\.\w+)\s*[!*]?=(?! )")
_SAME_SIZE_MM = 3.0  # a locked size of a rolled section


@dataclass(eq=False)
class Family:
    """Members of one type or mark, with one section."""

    ups: dict[int, Vector]  # by step id
    section: Section  # as in the input
    name: str  # of that section
    plates: Plates
    stock: Stock | None
    rolled: bool
    locked: frozenset[str]
    fitted: bool  # plates or other members bear on it, so it keeps its depth if it can
    under_the_deck: bool  # its top stays in its place
    change: Change | None = None
    changed: Section | None = None
    margin: float = MARGIN  # of the utilisations
    floors: dict[str, float] = field(default_factory=dict)  # the least of some properties of the section
    retreated: bool = False
    frozen: bool = False

    @property
    def now(self) -> Section:
        return self.changed or self.section

    @property
    def new_name(self) -> str:
        if not (self.change and (spec := self.change.spec)):
            return self.name
        sizes = spec.sizes
        order = ("h", "d", "b", "tw", "tf", "t")
        name = f"{_NAMES.get(spec.shape, spec.shape)} " + "x".join(f"{sizes[key]:g}" for key in order if key in sizes)
        bottom = sizes.get("b_bottom", sizes.get("b")), sizes.get("tf_bottom", sizes.get("tf"))
        unequal = bottom != (sizes.get("b"), sizes.get("tf"))
        return self.change.name or name + (f"/{bottom[0]:g}x{bottom[1]:g}" if unequal else "")

    def reset(self) -> None:
        self.change = self.changed = None
        self.margin, self.floors, self.retreated, self.frozen = MARGIN, {}, False, False

    def profile(self) -> NewProfile:
        assert self.change and self.change.spec
        old, new = _bare(self.section), _bare(self.now)
        shift = 0.0  # the axis of a bar stays; so do the faces of a girder
        if old.shape in (Shape.I, Shape.BOX, Shape.CHANNEL):
            shift = (
                old.z_max - new.z_max if self.under_the_deck else (old.z_max + old.z_min - new.z_max - new.z_min) / 2
            )
        assert isinstance(old.outline, Polygon) and isinstance(new.outline, Polygon)
        moved = affinity.translate(new.outline, 0, shift)
        return NewProfile(
            self.new_name, old.outline, moved, self.change.spec.shape, self.change.spec.sizes, old.rotation
        )


def families_of(
    file: ifcopenshell.file, model: PreparedModel, members: Sequence[PreparedMember], catalogue: Catalogue
) -> tuple[list[Family], dict[int, Note]]:
    """Also why each other member that is in scope cannot be resized, by step id."""
    resizer, budget = Resizer(file), TrialBudget(model.project.settings)
    alike: dict[object, list[PreparedMember]] = defaultdict(list)
    reasons: dict[int, Note] = {}
    for member in members:
        if member.out_of_scope:
            continue
        if reason := _obstacle(member, resizer):
            reasons[member.record.step_id] = reason
        else:
            alike[_mark(file, member), member.section].append(member)
    return [_family(own, model, catalogue, budget) for own in alike.values()], reasons


def may_rename(project: Project) -> bool:
    """A selector of the project file that goes by a type, a label or a property must still find its members."""
    text = project.path.read_bytes().decode("utf-8", "ignore").replace("\0", "") if project.sha256 else ""
    return not _BY_TYPE_OR_LABEL.search(text)


def _bare(section: Section) -> Section:
    return without_ribs(section) if section.ribs else section


def _obstacle(member: PreparedMember, resizer: Resizer) -> Note | None:
    stated, record, section = member.user_inputs, member.record, member.section
    if stated.lock is True:
        return LOCKED
    if not (section and member.checkable):
        return NOT_CHECKED
    if stated.section or stated.corrosion_mm:
        return STATED
    if member.varying:
        return VARIES
    bare = _bare(section)
    if not (sizes_of(section) and isinstance(bare.outline, Polygon)):
        return ODD_SHAPE
    same = NewProfile("", bare.outline, bare.outline, "", {}, bare.rotation)
    return NOT_SWEPT if record.parts or not resizer.seat(record.step_id, same, record.z_axis) else None


def _mark(file: ifcopenshell.file, member: PreparedMember) -> object:
    """Its type; else its tag or its name, which many programs give alike to the parts of one mark."""
    record = member.record
    kind = ifcopenshell.util.element.get_type(file.by_id(record.step_id))
    tag = "" if record.tag.isdigit() or len(record.tag) >= len(record.global_id) else record.tag  # not an id
    return kind.id() if kind else tag or record.name or record.global_id


def _family(
    members: Sequence[PreparedMember], model: PreparedModel, catalogue: Catalogue, budget: TrialBudget
) -> Family:
    section, name = members[0].section, members[0].section_name
    assert section
    locked = {size for member in members if isinstance(lock := member.user_inputs.lock, tuple) for size in lock}
    locked |= {f"{size}_bottom" for size in locked} | (
        {"b"} if any(r.on == "top_flange" for r in section.ribs) else set()
    )
    plates = Plates(budget, section, flanges_apart=any(m.user_inputs.norm == "composite" for m in members))
    entries = [] if section.ribs else catalogue.like(section.shape)
    hollow = is_hollow_section(section)
    rolled = bool(section.r) or section.shape in _ROLLED or hollow or any(entry.name == name for entry in entries)
    stock = Stock(budget, section, list(_keeping(entries, plates, locked))) if rolled and entries else None
    level = all(abs(member.record.z_axis[2]) > 0.9 for member in members) and abs(section.rotation) < 0.1
    beams = any(m.resolved and m.resolved.inputs.role in ("girder", "floor_beam", "stringer") for m in members)
    beams = beams or any(member.user_inputs.norm == "composite" for member in members)
    ups = {member.record.step_id: member.record.z_axis for member in members}
    fitted = bool(section.ribs) or any(_is_fitted(member, model) for member in members)
    fitted = fitted or (beams and _is_continued(members, model))
    return Family(ups, section, name, plates, stock, rolled, frozenset(locked), fitted, level and beams)


def _keeping(entries: Sequence[Entry], plates: Plates, locked: set[str]) -> Iterator[Entry]:
    for entry in entries:
        sizes = entry.spec.sizes
        slack = {name: _SAME_SIZE_MM if name in ("h", "b", "d") else 0.1 for name in locked & sizes.keys()}
        if all(abs(sizes[name] - plates.sizes.get(name, sizes[name])) <= slack[name] for name in slack):
            yield entry


def _is_continued(members: Sequence[PreparedMember], model: PreparedModel) -> bool:
    """Whether a member of another family goes on in line from an end of one of these."""
    section, own = members[0].section, set(members)
    mine, others = (
        np.array([(m.record.start, m.record.end) for m in model.members if m.record.start and (m in own) is ours])
        for ours in (True, False)
    )
    if not (section and len(mine) and len(others)):
        return False
    runs = [
        (ends[:, 1] - ends[:, 0]) / np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)[:, None] for ends in (mine, others)
    ]
    return any(
        (np.linalg.norm(others[np.abs(runs[1] @ run) > 0.95][:, :, None] - ends, axis=-1) < section.h / 2).any()
        for ends, run in zip(mine, runs[0], strict=True)
    )


def _is_fitted(member: PreparedMember, model: PreparedModel) -> bool:
    found = model.inferred.get(member.record.step_id, ())
    seated = any(item.key == "web_connections" and item.value.get("seats") for item in found)
    return seated or any(item.uses for item in found) or bool(member.record.cuts) or "joints" in member.user_inputs.keys
