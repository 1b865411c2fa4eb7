"""The best case of each effective length, and the bays of girders in their members' own positions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property

import shapely

from ...checks.core import LimitState, Role
from ...checks.core.group import LEF_KEYS, Axis, Bay
from ...ifc_io.records import Vector
from ..frame.bars import Element
from ..frame.chains import Chain
from ..members.model_view import End, InferredRestraints, MemberView, ModelView
from .from_forces.bays import Girder, contacts, longest_gap
from .from_forces.end_fixity import compression
from .from_forces.free_lengths import stops
from .from_forces.structure import Structure
from .from_forces.supports import is_strut, member_ends
from .from_forces.u_frames import floor_beams

SHORT_SPAN_MM = 20_000  # a deck on one flange may be all that holds such a span
UNBRACED_WIDTHS = 40  # no longer beam lacks bracing, although its model may
HAUNCH_MM = 300  # between a beam and the slab that rests on it
OVERLAP_MM = 50
BEAMS = (Role.GIRDER, Role.FLOOR_BEAM, Role.STRINGER)


class Slabs:
    def __init__(self, view: ModelView) -> None:
        self._view = view

    @cached_property
    def _outlines(self) -> tuple[shapely.STRtree, list[tuple[float, float]]]:
        meshes = (self._view.mesh(slab.step_id) for slab in self._view.parts("IfcSlab"))
        points = [mesh.vertices for mesh in meshes if mesh is not None and len(mesh.vertices)]
        plans = [shapely.MultiPoint(own[:, :2]).convex_hull for own in points]
        return shapely.STRtree(plans), [(own[:, 2].min(), own[:, 2].max()) for own in points]

    def may_rest_on(self, bar: Element) -> bool:
        x, y, z = bar.at(bar.length / 2)
        return self.lie_on((x, y, z + bar.depth / 2))

    def lie_on(self, point: Vector) -> bool:
        plans, levels = self._outlines
        above = (levels[index] for index in plans.query(shapely.Point(point[:2]), "intersects"))
        return any(low - HAUNCH_MM <= point[2] <= high for low, high in above)


def under_a_deck(chain: Chain, normal: Vector, slabs: Slabs) -> list[float]:
    """Where floor beams that carry a slab meet a chord that its rows show to be never compressed."""
    if not all(LimitState.STRENGTH in bar.member.forces and not compression(bar) for bar in chain.bars):
        return []
    return [at for at, node, _ in chain.stations if any(map(slabs.may_rest_on, floor_beams(node, normal)))]


def own_bays(found: Girder, start: float, end: float, length: float) -> list[Bay]:
    """The bays that a member reaches into, measured from its start. It runs from `start` to `end` of its chain."""
    bays = []
    for bay in found.bays:
        low, high = sorted((at - start) * length / (end - start) for at in bay[:2])
        if high > OVERLAP_MM and low < length - OVERLAP_MM:
            bays.append(bay._replace(start=low, end=high))
    return sorted(bays)


class Restraints:
    """Of the members of one chain."""

    def __init__(self, structure: Structure, chain: Chain, girder: Girder | None, slabs: Slabs) -> None:
        self._structure, self._chain, self._girder, self._slabs = structure, chain, girder, slabs
        self.ends = member_ends(chain)

    @cached_property
    def _contacts(self) -> list[float]:
        return contacts(self._structure, self._chain)

    @cached_property
    def _stops(self) -> list[float]:
        return stops(self._structure, self._chain)

    def of(
        self, bar: Element, role: str | None, lengths: Mapping[str, float], bays: Sequence[Bay], *, tip: bool
    ) -> InferredRestraints | None:
        """`lengths` are those inferred, by key. `tip` says that the member belongs to a cantilever."""
        member, (low, high) = bar.member, sorted(self.ends[bar.member])
        near = min(bar.size, (high - low) / 4)
        inner = [at for at in self._contacts if low + near < at < high - near]
        least: dict[Axis, float] = {}
        if inner:
            least = dict.fromkeys(LEF_KEYS.values(), longest_gap(inner, low, high))
        elif role not in (Role.CHORD, Role.END_POST, Role.DIAGONAL, Role.VERTICAL):
            least = dict.fromkeys(LEF_KEYS.values(), high - low)  # 9.3.4.9 measures bracing between its bolts
        if self._may_be_braced(bar, role, high - low):
            least |= dict.fromkeys(("z", "lt") if member.forces else ("y", "z", "lt"), bar.size)
            bays = [bay._replace(least_lef=min(bay.least_lef, bar.size)) for bay in bays]
        if "z" in least and isinstance(stated := member.stated.get("lef_lt_m"), int | float):
            least["z"] = min(least["z"], stated * 1e3)
        least = {
            axis: least[axis]
            for key, axis in LEF_KEYS.items()
            if key not in member.stated and least.get(axis, float("inf")) < 0.995 * lengths.get(key, high - low)
        }
        first, last = (End.UNKNOWN if tip else self._end(member, side) for side in (0, 1))
        if not (least or bays) and first is last is End.HELD:
            return None
        return InferredRestraints(member.record.step_id, least, tuple(bays), (first, last))

    def _may_be_braced(self, bar: Element, role: str | None, length: float) -> bool:
        """Whether it is a beam whose bracing the model may leave out, or whose flange a slab may hold."""
        if self._girder is None or not (role in BEAMS or (role is None and not is_strut(bar.member))):
            return False
        described = "held_flange" in bar.member.stated and length <= SHORT_SPAN_MM and len(self._girder.spans) == 1
        if not (self._girder.braced or described) and (role == Role.GIRDER or length > UNBRACED_WIDTHS * bar.width):
            return True
        return bar.member.norm != "composite" and bool(bar.member.forces) and self._slabs.may_rest_on(bar)

    def _end(self, member: MemberView, side: int) -> End:
        if self._girder is None:
            return End.HELD
        at, near = self.ends[member][side], self._chain.bars[0].size
        if at < near or at > self._chain.length - near:
            return End.TIP if self._girder.free_ends[int(at >= near)] else End.HELD
        return End.HELD if any(abs(at - stop) <= near for stop in self._stops) else End.UNKNOWN
