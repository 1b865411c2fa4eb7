"""The notional forces of 10.1.3 and 10.2.7 on the steel bars that hold a compressed one."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from ....checks.core import Role, default
from ...frame.bars import Element, Node, dot, parallel
from ...frame.chains import Chain
from ...members.model_view import InferredInput
from .end_fixity import compression
from .free_lengths import LIGHTEST, held_nodes
from .structure import Structure
from .truss_roles import Place
from .u_frames import floor_beams

STEPS = 20  # in a decade: posts with one rounded force are checked together

RESTRAINS = default(
    "mapping.restrains",
    "In the model this bar shortens the free length of a compressed one, whose greatest force is taken, rounded up; "
    "set restrains_kN if it differs.",
    "В модели этот стержень уменьшает свободную длину сжатого элемента; принято наибольшее усилие в нём с округлением "
    "вверх. Иначе задайте restrains_kN.",
)
U_FRAME = default(
    "mapping.u_frame_post",
    "No bracing in the model holds the compressed chord here, so the bar is taken as a part of a U-frame; "
    "set u_frame_load if it differs.",
    "В модели сжатый пояс здесь не закреплён связями, поэтому стержень принят частью полурамы; иначе задайте "
    "u_frame_load.",
)


def restraint_forces(structure: Structure, trusses: Mapping[Element, Place]) -> Iterator[InferredInput]:
    restrained: dict[Element, float] = defaultdict(float)
    frames: dict[Element, tuple[Any, ...]] = {}
    for chain in structure.chains:
        if not (forces := _inner_forces(chain)):
            continue
        held = held_nodes(structure, chain)
        for plane, nodes in held.items():
            for node in nodes.keys() & forces.keys() if len(nodes) > 1 else ():
                ties = [t for t in _ties(structure, node, nodes[node][1]) if structure.planes.line[t] in plane.lines]
                for tie in ties:
                    if len(ties) == 1 or tie not in trusses or trusses[tie].role is Role.BRACING:  # not the lattice
                        restrained[tie] = max(restrained[tie], forces[node][0])
        for node, (force, chord) in forces.items():
            place = trusses.get(chord)
            if place and place.role is Role.CHORD:
                braced = any(node in nodes and not parallel(p.normal, place.plane.normal) for p, nodes in held.items())
                for bar, part, height in () if braced else _u_frame(structure, node, chord, place):
                    bent = (0.0, 0.0, 1.0) if part == "beam" else place.plane.normal
                    about = "y" if abs(dot(bar.z, bent)) > 0.7 else "z"
                    frames[bar] = max(frames.get(bar, (0.0,)), (force * height, force, height, part, about))
    for bar, (_, force, height, part, about) in frames.items():
        sizes = {"chord_force_kN": _kilonewtons(force), "height_m": math.ceil(height - 1e-3) / 1e3}
        load = {"part": part, "about": about, **sizes}
        yield InferredInput(bar.member.record.step_id, "u_frame_load", load, (U_FRAME,))
    for tie, force in restrained.items():
        yield InferredInput(tie.member.record.step_id, "restrains_kN", _kilonewtons(force), (RESTRAINS,))


def _inner_forces(chain: Chain) -> dict[Node, tuple[float, Element]]:
    """The greater compression beside each node between the ends."""
    found: dict[Node, tuple[float, Element]] = {}
    inner = [(node, bar) for at, node, bar in chain.stations if 1 < at < chain.length - 1]
    forces = {bar: compression(bar) for bar in chain.bars} if inner else {}
    for node, bar in inner:
        if forces[bar] > found.get(node, (0.0,))[0]:
            found[node] = forces[bar], bar
    return found


def _ties(structure: Structure, node: Node, bar: Element) -> Iterator[Element]:
    for other in node.bars:
        steel = other.member.norm == "steel" and not other.curved and other.area >= LIGHTEST * bar.area
        apart = structure.chain[other] is not structure.chain[bar] and not parallel(other.x, bar.x)
        if steel and apart and node in other.ends:
            yield other


def _u_frame(structure: Structure, node: Node, chord: Element, place: Place) -> Iterator[tuple[Element, str, float]]:
    """The web bars of an open truss that stand on floor beams and have nothing across at the top, and those beams.

    Each comes with its part in the frame and the height of the chord above the beam. Diagonals count where there is
    no post.
    """
    normal = place.plane.normal
    if any(abs(dot(bar.x, normal)) > 0.7 for bar in node.bars):
        return
    standing = [
        (web, foot)
        for web in _ties(structure, node, chord)
        for foot in web.ends
        if foot and foot is not node and foot.point[2] < node.point[2] and floor_beams(foot, normal)
    ]
    for web, foot in [pair for pair in standing if parallel(pair[0].x, (0, 0, 1))] or standing:
        length = web.stations[-1][0] - web.stations[0][0]
        yield web, "post", length
        for beam in floor_beams(foot, normal):
            yield from [(beam, "beam", length * abs(web.x[2]))] if beam.member.norm == "steel" else []


def _kilonewtons(force: float) -> float:
    return math.ceil(10 ** (math.ceil(STEPS * math.log10(force / 1e3) - 1e-9) / STEPS) - 1e-9)
