"""Every element of the model that is not a member: it is used, harmless for a reason, or unchecked metal."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...checks.core import Family
from ...common.account import Entry, Fate
from ...common.names import some
from ...common.text import Note, Text, need
from ...ifc_io.records import ElementKind, ElementRecord, Mesh
from ..project.user_inputs import EXCLUDED
from .member import PreparedModel
from .mixtures import METALS

ELEMENTS = Text("Elements", "Элементы")

LOOSE_PLATES = need(
    "mapping.loose_plates",
    "These plates are too large for fittings, or lie on no member, and are not checked: {names}. Join the plates of "
    "a girder in an IfcElementAssembly, or select them in a [[members]] rule with exclude and the reason.",
    "Эти листы слишком велики для деталей узлов или не примыкают к стержням и не проверены: {names}. Объедините листы "
    "балки в IfcElementAssembly или выберите их правилом [[members]] с exclude и причиной.",
)
STEEL_PROXIES = need(
    "mapping.steel_proxies",
    "These elements may be metal members and are not checked: {names}. Select them in a [[members]] rule, such as "
    'select = "IfcBuildingElementProxy", with exclude and the reason if they carry no load.',
    "Эти элементы могут быть металлическими стержнями и не проверены: {names}. Выберите их правилом [[members]], "
    'например select = "IfcBuildingElementProxy"; если они не несущие, добавьте exclude с причиной.',
)
METAL_PANELS = need(
    "mapping.metal_panels",
    "These metal slabs and walls are part of no member, and are not checked: {names}. Check them by other means, and "
    "select them in a [[members]] rule with exclude and the reason.",
    "Эти металлические плиты и стенки не входят в стержни и не проверены: {names}. Проверьте их другим способом и "
    "выберите правилом [[members]] с exclude и причиной.",
)
UNREAD = need(
    "mapping.unread_elements",
    "These elements may be metal, but have neither parts nor a body that can be read: {names}. Export them with "
    "their geometry, or select them in a [[members]] rule with exclude and the reason.",
    "Эти элементы могут быть металлическими, но у них нет ни частей, ни читаемого тела: {names}. Экспортируйте их с "
    "геометрией или выберите правилом [[members]] с exclude и причиной.",
)


def _used(en: str, ru: str) -> Entry:
    return Entry(ELEMENTS, Fate.USED, Text(en, ru))


def _harmless(en: str, ru: str) -> Entry:
    return Entry(ELEMENTS, Fate.HARMLESS, Text(en, ru))


MEMBER = _used("A member.", "Проверяемый стержень.")
PIECE = _used("Part of the section of a member.", "Часть сечения стержня.")
ATTACHED = _used("A stiffener or a cover plate in a member's checks.", "Ребро или накладка, учтённые в проверках.")
WHOLE = _used("Read through its parts.", "Прочитан по своим частям.")
FITTING = _harmless(
    "A gusset, a splice plate or a like fitting: it adds nothing to a member, and is checked where joints declares it.",
    "Фасонка, накладка или подобная деталь: в сечение не входит и проверяется там, где объявлена в joints.",
)
NOT_METAL = _harmless("Not steel or aluminium.", "Не сталь и не алюминий.")
NOT_LIKE_METAL = _harmless(
    "Not known to be metal, and too thick or too thin for it.",
    "Не указан как металл и слишком толст или тонок для него.",
)
EMPTY = _harmless("A group or a marker, with no body and no metal.", "Группа или метка без тела и без металла.")
_BY_KIND = {
    ElementKind.FASTENER: _harmless(
        "A bolt, a stud or a weld: checked where joints or connectors declares it.",
        "Болт, упор или шов: проверяется там, где объявлен в joints или connectors.",
    ),
    ElementKind.BEARING: _harmless(
        "A bearing or a damper: a product with its own design.", "Опорная часть или демпфер: рассчитывается отдельно."
    ),
    ElementKind.REINFORCEMENT: _harmless("Reinforcement of concrete.", "Арматура железобетона."),
    ElementKind.FOUNDATION: _harmless(
        "A foundation: outside these norms.", "Фундамент: вне области применения этих норм."
    ),
    ElementKind.PANEL: _harmless(
        "A slab or a wall that is not known to be metal, or planks or sheeting with a design of their own.",
        "Плита или стена не из металла либо настил из готовых профилей, который рассчитывается отдельно.",
    ),
    ElementKind.EQUIPMENT: _harmless(
        "A railing, a stair, surfacing, ground or equipment: it carries no member.",
        "Ограждение, лестница, покрытие, грунт или оборудование: стержни на него не опираются.",
    ),
}

_EQUIPMENT = re.compile(
    r"railing|hand ?rail|guard ?rail|balustrade|fence|drain|gutter|ladder|grating|geländer"
    r"|expansion joint|fuge\b|terrain|grass|asphalt|деформационн|рельеф|асфальт"
    r"|перил|огражден|поруч|водоотвод|лоток|стремянк",
    re.IGNORECASE,
)
_SHEETING = re.compile(r"plank|sheeting|decking|metal deck|профнастил|профлист|реш[её]тчат|доск", re.IGNORECASE)
_CARRIER = re.compile(
    r"((главн|поперечн|продольн|верхн|нижн)\w+ |(main|cross|top|bottom) )?"
    r"(балка|ригель|раскос|пояс|связь|вант[аы]?|затяжка|girder|beam|brace|chord|diagonal|stay)\b",
    re.IGNORECASE,
)
_SMALL_MM = 1000.0  # a fitting, wherever it lies
_LONGEST_FITTING_MM = 4000.0
_METAL_THICKNESS_MM = (0.5, 60.0)
_MAY_CARRY = (ElementKind.EQUIPMENT, ElementKind.REINFORCEMENT)
_NOT_METALS = (Family.CONCRETE, Family.TIMBER, Family.OTHER)


def element_outcomes(model: PreparedModel) -> Iterator[tuple[ElementRecord, Entry | Note]]:
    """A note says that the element is not checked; its `{names}` is left open."""
    judge = _Judge(model)
    for element in model.reader.other_elements({member.record.step_id for member in model.members}):
        yield element, judge.outcome(element)


def unchecked_metal(model: PreparedModel) -> list[Note]:
    """Warnings that keep the run from being complete."""
    names: dict[Note, list[str]] = {}
    for element, outcome in element_outcomes(model):
        if isinstance(outcome, Note):
            names.setdefault(outcome, []).append(element.label)
    return [note.format(names=some(found)) for note, found in names.items()]


def attached_plates(model: PreparedModel) -> set[int]:
    """The step ids of the plates that the checks of some member take in."""
    return {used for items in (*model.inferred.values(), model.covers.values()) for item in items for used in item.uses}


class _Judge:
    def __init__(self, model: PreparedModel) -> None:
        self._model = model
        self._pieces = {part for member in model.members for part in member.record.parts}
        self._attached = attached_plates(model)
        self._left_out = {m.record.step_id: m.out_of_scope for m in model.members if m.out_of_scope}

    def outcome(self, element: ElementRecord) -> Entry | Note:
        if element.step_id in self._pieces:
            return PIECE
        if element.step_id in self._attached:
            return ATTACHED
        if reason := self._model.excluded.get(element.step_id) or element.exclude:
            return Entry.of_note(ELEMENTS, EXCLUDED.format(reason=reason))
        if element.has_parts and not (element.has_shape and element.kind is not ElementKind.ASSEMBLY):
            return WHOLE
        families = {self._model.stated.family_of(material) for material in element.materials}
        metal = not families.isdisjoint(METALS)
        # Its own name outweighs its class and its other words, as in a brace drawn as a pipe.
        carries = metal and not element.wholes and bool(_CARRIER.match(element.label))
        a_product = _SHEETING.search(element.name) or _EQUIPMENT.search(element.name)
        if element.kind is ElementKind.PANEL and metal and families <= {*METALS} and not a_product:
            return METAL_PANELS
        if element.kind in _BY_KIND and not (carries and element.kind in _MAY_CARRY):
            return _BY_KIND[element.kind]
        if families and families <= {*_NOT_METALS}:
            return NOT_METAL
        if note := next(filter(None, map(self._left_out.get, element.wholes)), None):
            return Entry.of_note(ELEMENTS, note)
        if _EQUIPMENT.search(element.name) and not carries:
            return _BY_KIND[ElementKind.EQUIPMENT]
        return self._by_shape(element, metal=metal)

    def _by_shape(self, element: ElementRecord, *, metal: bool) -> Entry | Note:
        if not element.has_shape:
            return UNREAD if metal or element.kind is not ElementKind.OTHER or element.typed_with_parts else EMPTY
        if (mesh := self._model.mesh(element.step_id)) is None:
            return UNREAD
        length = _length(mesh)
        if length <= _SMALL_MM:
            return FITTING
        plate = element.kind is ElementKind.PLATE
        if not (metal or _METAL_THICKNESS_MM[0] * (not plate) <= _thickness(mesh) <= _METAL_THICKNESS_MM[1]):
            return NOT_LIKE_METAL
        # A proxy as long as a gusset is as likely a short brace.
        if (plate or _is_flat(mesh)) and length <= _LONGEST_FITTING_MM and self._lies_on_a_member(mesh, length):
            return FITTING
        return LOOSE_PLATES if plate else STEEL_PROXIES

    @cached_property
    def _axes(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The start and the run of each straight length of a member, and how far its section reaches from it."""
        legs = []
        for member in self._model.members:
            record, section = member.record, member.section
            if record.start and record.end and section:
                points = record.path or (record.start, record.end)
                legs += [(*a, *b, max(section.h, section.b)) for a, b in pairwise(points)]
        table = np.array(legs).reshape(-1, 7)
        return table[:, :3], table[:, 3:6] - table[:, :3], table[:, 6]

    def _lies_on_a_member(self, mesh: Mesh, length: float) -> bool:
        starts, runs, reaches = self._axes
        offsets = (mesh.vertices.min(axis=0) + mesh.vertices.max(axis=0)) / 2 - starts
        shares = np.clip((offsets * runs).sum(axis=1) / np.maximum((runs**2).sum(axis=1), 1.0), 0, 1)
        return bool((np.linalg.norm(offsets - shares[:, None] * runs, axis=1) <= reaches + 0.7 * length).any())


def _extents(mesh: Mesh) -> np.ndarray:
    """Along its principal axes, the least first."""
    points = mesh.vertices - mesh.vertices.mean(axis=0)
    return np.sort(np.ptp(points @ np.linalg.eigh(points.T @ points)[1], axis=0))


def _length(mesh: Mesh) -> float:
    diagonal = float(np.linalg.norm(np.ptp(mesh.vertices, axis=0)))
    return diagonal if diagonal <= _SMALL_MM else float(_extents(mesh)[-1])


def _is_flat(mesh: Mesh) -> bool:
    """Whether it is a plate that is too wide for a flat bar."""
    thickness, width, length = _extents(mesh)
    return thickness <= _METAL_THICKNESS_MM[1] and length < 8 * width


def _thickness(mesh: Mesh) -> float:
    """Twice the volume over the surface, mm."""
    corners = (mesh.vertices - mesh.vertices[0])[mesh.triangles]
    surface = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1).sum() / 2
    return float(abs(np.linalg.det(corners).sum()) / 3 / max(surface, 1e-9))
