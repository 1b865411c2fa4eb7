"""The openings that a model declares for an element. Each is cut from it, is there already, or blocks a pass."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from ifcopenshell import entity_instance

from ...common.account import Entry, Fate
from ...common.text import Note, Text
from ..data.access import text
from ..data.relations import Relations
from ..data.units import Units
from . import messages, transforms
from .items import Items
from .placements import Placements
from .profiles import Profile
from .regions import CRACK
from .representations import bodies_of, identifier, representations
from .solids import Polyhedron, Solid, Sweep
from .transforms import Array

OPENINGS = Text("Openings", "Отверстия")
CUT = Entry(OPENINGS, Fate.USED, Text("Cut from the body.", "Вычтено из тела."))
CUT_AS_BOX = Entry(
    OPENINGS,
    Fate.USED,
    Text("It has no solid, so its bounding box was cut from the body.", "Тела нет, поэтому вычтен его габарит."),
)
SHOWN = Entry(OPENINGS, Fate.HARMLESS, Text("The body shows it already.", "Уже учтено в форме тела."))

_MOST_LEVELS = 48


class Openings:
    """Remembers what became of each opening that it was asked for."""

    def __init__(self, units: Units, relations: Relations, items: Items, placements: Placements) -> None:
        self._units = units
        self._relations = relations
        self._items = items
        self._placements = placements
        self._fates: dict[int, Entry] = {}
        self._shapeless: set[int] = set()

    def of(self, step_id: int) -> list[entity_instance]:
        """Its own, and those of the assemblies that it is in."""
        declared = self._relations.openings
        if not declared:
            return []
        wholes = (whole.id() for whole in self._relations.ancestors(step_id) if whole.is_a("IfcElementAssembly"))
        return [opening for owner in (step_id, *wholes) for opening in declared.get(owner, ())]

    def tools(self, element: entity_instance, matrix: Array, solids: Sequence[Solid] | None) -> list[Solid]:
        """The solids to cut from `solids`, in the frame that `matrix` puts in the world. None takes them untried."""
        found = []
        for opening in self.of(element.id()):
            shapes, entry, for_reference = self._shapes(opening)
            if not shapes:
                self._shapeless.add(opening.id())
                continue
            relative = np.linalg.solve(matrix, self._placements.world(opening[5])).astype(float)
            tools = [solid.moved(relative) for solid in shapes]
            # A Reference shape is that of an opening which a mesh should show already.
            shown = for_reference and not any(isinstance(solid.base, Sweep) for solid in solids or ())
            if solids is not None and not _meet(tools, solids, CRACK):
                continue
            if shown and not _meet(tools, solids or (), -CRACK):
                self._fates.setdefault(opening.id(), SHOWN)
            else:
                self._fates[opening.id()] = entry
                found += tools
        return found

    def outcomes(self, step_id: int) -> Iterator[Entry | Note]:
        """For each opening of an element that has been read. One that was not seen to meet it blocks a pass."""
        own = self._relations.openings.get(step_id, ())
        for opening in self.of(step_id):
            name = text(opening[2]) or f"#{opening.id()}"
            if opening.id() in self._shapeless:
                yield messages.SHAPELESS_OPENING.format(name=name)
            elif opening in own:
                yield self._fates.get(opening.id()) or messages.STRAY_OPENING.format(name=name)
        for relation_id in self._relations.lost_openings.get(step_id, ()):
            yield messages.SHAPELESS_OPENING.format(name=f"#{relation_id}")

    def _shapes(self, opening: entity_instance) -> tuple[list[Solid], Entry, bool]:
        """Its solids, the entry for cutting them, and whether they are given only for reference."""
        others = representations(opening)
        bodies = bodies_of(opening)
        if solids := self._items.solids([item for body in bodies for shape in body for item in shape[3] or ()]):
            return solids, CUT, False
        references = (shape for shape in others if identifier(shape) == "reference")
        if solids := self._items.solids([item for shape in references for item in shape[3] or ()]):
            return solids, CUT, True
        boxes = (item for shape in others for item in shape[3] or () if item.is_a("IfcBoundingBox"))
        return [self._block(box) for box in boxes], CUT_AS_BOX, False

    def _block(self, box: entity_instance) -> Solid:
        mm = self._units.mm
        x, y, z = transforms.point(box.Corner, mm)
        profile = Profile("", shapely.box(x, y, x + box.XDim * mm, y + box.YDim * mm), "outline")
        ends = [
            transforms.frame(transforms.X, transforms.Y, transforms.UP, (0, 0, at)) for at in (z, z + box.ZDim * mm)
        ]
        return Solid(Sweep((profile, profile), np.array(ends), extruded=True))


def _meet(tools: Sequence[Solid], solids: Sequence[Solid], reach: float) -> bool:
    """Whether a tool comes within `reach` of a solid before its own cuts; if that is negative, enters it so far."""
    return any(_meets(tool.base.polyhedron, solid.base.polyhedron, reach) for tool in tools for solid in solids)


def _meets(tool: Polyhedron, body: Polyhedron, reach: float) -> bool:
    low = np.maximum(tool.starts.min(axis=0), body.starts.min(axis=0))
    high = np.minimum(tool.starts.max(axis=0), body.starts.max(axis=0))
    if (low > high + reach).any():
        return False
    if high[2] - low[2] <= CRACK:  # it lies against an end
        return reach > 0
    corners = np.concatenate((tool.starts[:, 2], body.starts[:, 2]))
    levels = np.unique(np.clip(corners, low[2], high[2]).round(1))
    middles = ((levels[1:] + levels[:-1]) / 2)[np.argsort(-np.diff(levels))[:_MOST_LEVELS]]
    # A tool that crosses a wall aslant may meet it at none of the levels between corners.
    for level in (*middles.tolist(), *np.linspace(low[2], high[2], _MOST_LEVELS)[1:-1].tolist()):
        cut, section = tool.slice(level), body.slice(level)
        if cut.is_empty or section.is_empty:
            continue
        if cut.distance(section) <= reach if reach > 0 else (cut.buffer(reach) & section).area > CRACK**2:
            return True
    return False
