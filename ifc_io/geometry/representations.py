"""The representations of an element: which of them are bodies, and what the others are for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ifcopenshell import entity_instance

from ...common.account import Entry, Fate
from ...common.text import Text
from ..data.access import bare, text
from .bars import BarGeometry

Body = tuple[entity_instance, ...]  # representations that make one shape together

SHAPES = Text("Representations", "Представления")
BODY = Entry(SHAPES, Fate.USED, Text("The body gives the axis and the section.", "Тело задаёт ось и сечение."))
AXIS = Entry(
    SHAPES,
    Fate.USED,
    Text("The axis gives what the body leaves open.", "Ось задаёт то, что не определено телом."),
)
SECOND_BODY = Entry(
    SHAPES,
    Fate.HARMLESS,
    Text("Another body, no slighter than the one read.", "Другое тело, не слабее прочитанного."),
)
NOT_SOLID = Entry(
    SHAPES,
    Fate.HARMLESS,
    Text("A bounding box, a clearance or a drawing, not metal.", "Габарит, зазор или чертёж, а не металл."),
)

_BODIES = ("body", "body-fallback", "facetation", "mesh", "brep", "model", "3d", "solid", "solidmodel", "geometry", "")
_OTHER_PURPOSES = (
    "axis", "box", "footprint", "profile", "annotation", "clearance", "lighting", "cog", "surface", "reference", "plan",
)  # fmt: skip
_NOT_SOLID_TYPES = ("BoundingBox", "Curve", "Curve2D", "Curve3D", "GeometricCurveSet", "Annotation2D", "Point")
_ROUNDING = 1.02
_COARSE = 1.15  # a mesh may lack the fillets of a rolled section, or cut across the arcs of a tube


def representations(element: entity_instance) -> Sequence[entity_instance]:
    shape = element[6]
    return (shape[2] or ()) if shape is not None else ()


def identifier(representation: entity_instance) -> str:
    return text(bare(representation).get_argument(1)).lower()


def bodies_of(element: entity_instance) -> list[Body]:
    """The one that is meant for the model view first. Their order in the file means nothing."""
    solid = [shape for shape in representations(element) if _is_body(shape)]
    if len(solid) < 2:
        return [(shape,) for shape in solid]
    # Some exporters give each kind of solid a representation of its own.
    alike: dict[tuple[str, int], Body] = {}
    for shape in solid:
        key = identifier(shape), shape[0].id() if shape[0] is not None and identifier(shape) else -shape.id()
        alike[key] = (*alike.get(key, ()), shape)
    return sorted(alike.values(), key=lambda body: _rank(body[0]))


def has_body(element: entity_instance) -> bool:
    """Also if its shape is too damaged to tell."""
    try:
        return any(map(_is_body, representations(element)))
    except (AttributeError, IndexError, RuntimeError, TypeError):
        return True


def purposes(element: entity_instance) -> Iterator[Entry]:
    """An entry for each representation that is not a body."""
    for shape in representations(element):
        if not _is_body(shape):
            yield AXIS if identifier(shape) == "axis" else NOT_SOLID


def is_slighter(other: BarGeometry, read: BarGeometry) -> bool:
    """Whether a second body has less section, greater cuts or more length than the one that was read."""
    meshed = other.stretches[0].first.source == "mesh" and read.stretches[0].first.source != "mesh"
    return (
        least_area(other) * (_COARSE if meshed else _ROUNDING) < least_area(read)
        or _share_left(other) * _ROUNDING < _share_left(read)
        or other.length > _ROUNDING * read.length + read.size
    )


def least_area(bar: BarGeometry) -> float:
    return min(end.outline.area for stretch in bar.stretches for end in (stretch.first, stretch.last))


def _share_left(bar: BarGeometry) -> float:
    return min((cut.left.area / cut.whole.area if cut.whole and cut.left else 0.0 for cut in bar.cuts), default=1.0)


def _is_body(shape: entity_instance) -> bool:
    return bare(shape).get_argument(2) not in _NOT_SOLID_TYPES and identifier(shape) not in _OTHER_PURPOSES


def _rank(shape: entity_instance) -> tuple[bool, int]:
    name = identifier(shape)
    for_another_view = getattr(shape[0], "TargetView", None) not in (None, "MODEL_VIEW", "NOTDEFINED")
    return for_another_view, _BODIES.index(name) if name in _BODIES else len(_BODIES)
