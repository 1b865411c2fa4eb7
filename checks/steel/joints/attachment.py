"""How a bar meets one or two gussets: the walls that touch them, and the forces in and out of their plane."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ...core import Note, Rows, Source, Term, default, given, info
from ...mechanics.connections.walls import Wall, flanges, webs
from ...section.section import Section, Shape
from ..built_up.parts import pieces, profiles, void_axes
from ..factors import SLIGHT_MPA
from .inputs import Attached, Part

WIDEST_GAP_MM = 45  # between two profiles that have one gusset, with any packings, between them

DEFAULT_PART = default(
    "steel.default_part",
    'The joint is taken as made through part = "{part}"; give part if it is not.',
    'Принято, что соединение выполнено через part = "{part}"; иначе задайте part.',
)
SINGLE_GUSSET = info(
    "steel.single_gusset",
    "The moment out of the plane of a single gusset is not applied to the fasteners (10.4.1).",
    "Момент из плоскости одиночной фасонки на прикрепление не передаётся (10.4.1).",
)


@dataclass(frozen=True, eq=False)
class PlaneForces:
    """Forces by the plane of the gussets. `M_in` stretches the side at −v, `M_out` the side at −normal."""

    N: Term
    V_in: Term
    M_in: Term
    V_out: Term
    M_out: Term
    T: Term


@dataclass(frozen=True, eq=False)
class Attachment:
    section: Section
    walls: tuple[Wall, ...]  # one for each gusset
    notes: tuple[Note, ...]
    profile: Section  # the one that the walls belong to: the section, or a branch of it
    plies: int = 1  # 2 where a wall stands for those of two profiles, on both sides of the gusset

    @property
    def wall(self) -> Wall:
        """The thinnest."""
        return min(self.walls, key=lambda wall: (wall.t, wall.width))

    @property
    def gussets(self) -> int:
        return len(self.walls)

    @property
    def area(self) -> float:
        return sum(wall.area for wall in self.walls)

    def forces(self, rows: Rows) -> PlaneForces:
        if self.wall.along == "z":
            return PlaneForces(rows.N, rows.Vz, rows.My, rows.Vy, rows.Mz, rows.T)
        return PlaneForces(rows.N, rows.Vy, rows.Mz, rows.Vz, rows.My, rows.T)

    def _levels(self) -> list[float]:
        return [wall.y if wall.along == "z" else wall.z for wall in self.walls]

    @property
    def spacing(self) -> Term:
        return given("s", max(self._levels()) - min(self._levels()), "mm", Source.MODEL)

    @property
    def share(self) -> Term:
        """The part of a force at the centroid that the nearer of two gussets takes."""
        return given("k_N", max(map(abs, self._levels())) / float(self.spacing))

    @property
    def middle(self) -> float:
        """Of the walls, from the member's axis across in their plane."""
        return self.wall.z if self.wall.along == "z" else self.wall.y

    @property
    def modulus_out(self) -> float:
        return self.section.Wz if self.wall.along == "z" else self.section.Wy

    @property
    def pried(self) -> bool:
        """Whether one gusset meets a beam's flange, so that the moment out of its plane is the main one."""
        beam = self.section.shape in (Shape.I, Shape.BOX, Shape.CHANNEL)
        return beam and self.gussets == 1 and self.wall.along == "y"

    def noted(self, force: Term, forces: PlaneForces) -> Term:
        """`force`, saying so in the rows where a moment out of the plane was left out."""
        if self.gussets == 2 or self.pried:
            return force
        return force.noting(SINGLE_GUSSET, abs(forces.M_out.value) > SLIGHT_MPA * self.modulus_out)


def attachment(section: Section, joint: Attached) -> Attachment | None:
    """None if the section has no such part and the joint gives no thickness in its stead."""
    stacked = void_axes(section) == ["y"] and len(profiles(section)) == 2
    part: Part = joint.part or ("flange" if section.shape is Shape.TEE or stacked else "web")
    obvious = joint.part or section.shape is Shape.FLAT or (section.shape is Shape.ANGLE and section.h == section.b)
    walls, profile = _walls(section, part), section
    if pair := _facing_walls(section, part):
        walls, profile = pair, profiles(section)[0]
    if joint.thickness_mm is not None:
        walls = tuple(replace(wall, t=joint.thickness_mm) for wall in walls or _outline_walls(section, part))
    if not walls:
        return None
    held = Attachment(section, walls, () if obvious else (DEFAULT_PART.format(part=part),), profile)
    if pair and float(held.spacing) - held.wall.t <= WIDEST_GAP_MM:
        y, z = (walls[0].y + walls[1].y) / 2, (walls[0].z + walls[1].z) / 2
        return replace(held, walls=(replace(held.wall, t=2 * held.wall.t, y=y, z=z),), plies=2)
    return held


def _facing_walls(section: Section, part: Part) -> tuple[Wall, ...]:
    """The part of each of two separate profiles, if these lie face to face."""
    found = []
    for outline, profile in zip(pieces(section), profiles(section), strict=False):
        centre = outline.centroid
        walls = _walls(profile, part) if abs(profile.rotation) < 0.01 else ()
        found += [replace(wall, y=wall.y + centre.x, z=wall.z + centre.y) for wall in walls]
    if len(found) != 2 or len(profiles(section)) != 2:
        return ()
    first, second = found
    beside = abs(first.z - second.z if first.along == "z" else first.y - second.y)
    return (first, second) if first.along == second.along and beside < 1 else ()


def _walls(section: Section, part: Part) -> tuple[Wall, ...]:
    if part == "web" or section.shape is Shape.FLAT:
        return webs(section)
    both = flanges(section)
    if section.shape is Shape.ANGLE:  # only the leg clear of the other one can hold bolts
        heel = 1 if section.y_max < -section.y_min else -1
        both = tuple(replace(leg, width=leg.width - section.tw, y=leg.y - heel * section.tw / 2) for leg in both)
    if part == "flanges":
        return both if len(both) == 2 else ()
    return (min(both, key=lambda wall: (wall.t, wall.width)),) if both else ()


def _outline_walls(section: Section, part: Part) -> tuple[Wall, ...]:
    """Stand-ins for a section with no recognised plates; a hole in a flange is put at the outermost fibre."""
    y, z = (section.y_min + section.y_max) / 2, (section.z_min + section.z_max) / 2
    if part == "web":
        return (Wall("z", section.h, 0.0, 0.0, z),)
    levels = (section.z_min, section.z_max) if part == "flanges" else (max(section.z_min, section.z_max, key=abs),)
    return tuple(Wall("y", section.b, 0.0, y, level) for level in levels)
