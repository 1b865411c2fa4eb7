"""From the members of a model to its frame: join, support, lay the deck, cut into elements, weigh."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...analysis.frame import Elements, Floats, Frame, Supports
from ...checks.core import Family
from ..members.member import PreparedModel
from ..project.analysis import Analysis
from . import faults
from .bars import Bar, is_box
from .composite_sections import NEED_SLAB_WEIGHT, composite_elements, filled_tubes, slabs_of
from .contacts import runs_of
from .deck_surface import DeckPlan, ways
from .elements import (
    ELASTIC,
    Piece,
    bar_elements,
    family_of,
    flange_bending,
    pieces_of,
    set_hinges,
    steady_hinged_joints,
    stop_at_changes,
    stop_at_ends,
    straighten,
)
from .joining import near_misses, over_one_support
from .joints import Joint, Joints
from .layout import Layout
from .slab_strips import lay_rows, strip_elements
from .solids import DENSITY, unit_weight
from .structural_model import NO_MEMBER, DeckSurface, Line, NamedSupport, Remark, Stage, StructuralModel
from .supports import Seat, rows_of, with_fixity
from .weights import weigh

FORMWORK = 1e-4  # the share of its stiffness that a slab has before it hardens


def build_model(model: PreparedModel) -> StructuralModel:
    """Raises `InputError` for a fault in the project file. A fault in the structure is a remark that blocks."""
    stated = model.project.analysis or Analysis()
    layout = Layout(model, stated)
    if not layout.bars:
        return _without_a_frame(model, layout.remarks)
    joints, plan = _joints(layout)
    remarks, line, bars = layout.remarks, plan.line, list(joints.stops)
    seats, assumed = with_fixity(layout.seats, line, joints.structures([seat.bar for seat in layout.seats]))
    places = line.locate(np.array([seat.point for seat in seats])) if seats else np.zeros((0, 2))
    piers = [float(places[row, 0].mean()) for row in rows_of(places)]
    slabs, about_slabs = slabs_of(model, bars)
    rows = lay_rows(joints, plan, piers) if plan.carriers and (plan.thickness or slabs) else []
    stop_at_changes(joints)
    bulges = straighten(joints, runs_of(bars, layout.contacts))

    pieces = pieces_of(joints)
    node_of = {joint: i for i, joint in enumerate(dict.fromkeys(s.joint for own in joints.stops.values() for s in own))}
    nodes = np.array([joint.main.point for joint in node_of])
    supports = _supports(seats, joints.seats, line.axes(places[:, 0]), node_of, nodes)
    steady_hinged_joints(node_of, {j for j, arm in zip(joints.seats, supports.offset, strict=True) if arm.any()})
    steel, cores = filled_tubes(model, bar_elements(pieces, node_of, nodes), pieces)
    stages, slab = dict.fromkeys(Stage, steel), None
    foot = model.project.settings.bridge == "foot"
    if slabs:
        stages, slab = composite_elements(steel, pieces, slabs, _span_of(pieces, line, piers), foot=foot)
        if not plan.thickness and stated.deck.slab_mm is None:
            thickness = float(np.mean([each.thickness_mm or 0 for each in slabs.values()]))
            plan = replace(plan, thickness=thickness, family=Family.CONCRETE, rise=thickness / 2)
    breaks = [float(line.locate(point)[0]) for point in layout.breaks]
    nodes, strips = strip_elements(rows, plan, slabs, breaks, node_of, nodes)
    if strips is not None:
        wet = replace(strips, E=strips.E * FORMWORK, G=strips.G * FORMWORK)
        stages = {k: Elements.joined(own, wet if k is Stage.STEEL else strips) for k, own in stages.items()}
        stages = stages if slabs else dict.fromkeys(Stage, stages[Stage.SHORT_TERM])

    frame = Frame(nodes, stages[Stage.STEEL], supports)
    deck = _deck(layout, plan, pieces, foot=foot)
    missing_slab = 0.0 if plan.slabs else (stated.deck.slab_mm or 0.0) * unit_weight(DENSITY[Family.CONCRETE])
    weights, about_weights = weigh(frame, pieces, layout.solids, plan, deck, slab_MPa=missing_slab, cores=cores)
    weighed = plan.slabs or missing_slab or any(load.stage == 1 for load in stated.loads)
    if slabs and stated.self_weight and "permanent" in stated.actions and not weighed:
        remarks.append(faults.about(NEED_SLAB_WEIGHT, list(slabs)))

    def column(values: Sequence[object], rest: float) -> Floats:
        own = np.array(values)
        return np.concatenate([own, np.full((len(frame.elements) - len(own), *own.shape[1:]), rest, own.dtype)])

    stretch = [(piece.bar.member.length_mm or piece.bar.length) / piece.bar.length for piece in pieces]
    return StructuralModel(
        members=model.members,
        nodes=nodes,
        elements=stages,
        supports=supports,
        named_supports=tuple(
            NamedSupport(s.name, s.point, x, y, s.source) for s, (x, y) in zip(seats, places.tolist(), strict=True)
        ),
        member=column([piece.bar.index for piece in pieces], NO_MEMBER).astype(np.intp),
        x_mm=column([(p.start.x * k, p.end.x * k) for p, k in zip(pieces, stretch, strict=True)], 0.0),
        expansion=column(*_expansion(pieces)),
        flange_bending=column([flange_bending(piece.section, bulges.get(piece.start, 0.0)) for piece in pieces], 0.0),
        weights=weights,
        line=line,
        spans=tuple(span for span in pairwise(piers)),
        deck=deck,
        slab=slab,
        remarks=(*remarks, *assumed, *about_slabs, *about_weights),
    )


def _joints(layout: Layout) -> tuple[Joints, DeckPlan]:
    """Without the bars that stand on no support, so that the rest can be shown and solved."""
    seats, plan = [(seat.bar, seat.x) for seat in layout.seats], layout.plan
    joints = Joints(layout.bars, layout.contacts, seats)
    if seats and (loose := joints.unsupported()):
        layout.remarks.append(faults.about(faults.LOOSE, loose))
        for bar in loose:
            del joints.stops[bar]
        plan = replace(plan, carriers=[c for c in plan.carriers if all(bar in joints.stops for bar, _ in c.run)])
    if joints.swallowed:
        layout.remarks.append(Remark(faults.WITHIN_A_JOINT, None, tuple(bar.index for bar in joints.swallowed)))
    layout.declared.set_releases(joints)
    set_hinges(joints, layout.stated.joints)
    stop_at_ends(joints)
    if "joints" not in layout.stated.model_fields_set:
        layout.remarks += over_one_support(joints, layout.contacts, [c.run for c in plan.carriers if c.lengthwise])
    carriers = {bar for carrier in plan.carriers for bar, _ in carrier.run}
    layout.remarks += near_misses(joints, layout.wishes, carriers, layout.stated.gap_mm) if seats else ()
    return joints, plan


def _expansion(pieces: Sequence[Piece]) -> tuple[list[float], float]:
    """Of the bars, and of the strips, which follow them: the difference is a load of its own."""
    own = [ELASTIC[family_of(piece.bar)].expansion for piece in pieces]
    return own, float(np.sort(own)[len(own) // 2])


def _supports(
    seats: Sequence[Seat], held: Sequence[Joint], axes: Floats, node_of: dict[Joint, int], nodes: Floats
) -> Supports:
    numbers = np.array([node_of[joint] for joint in held], np.intp)
    arms = np.array([seat.point for seat in seats]).reshape(-1, 3) - nodes[numbers]
    arms[np.linalg.norm(arms, axis=1) <= 0.5] = 0.0
    own = [default if seat.axes is None else seat.axes for seat, default in zip(seats, axes, strict=True)]
    stiffness = np.array([seat.stiffness for seat in seats]).reshape(-1, 6)
    return Supports.of(numbers, stiffness, np.reshape(own, (-1, 3, 3)), arms)


def _span_of(pieces: Sequence[Piece], line: Line, piers: Sequence[float]) -> Floats:
    """Of a girder, the span that it lies in; of a cross-beam, its length."""
    along = line.locate(np.array([(piece.start.point, piece.end.point) for piece in pieces]))[..., 0]
    lengthwise = np.abs(np.diff(along)[:, 0]) > [0.7 * (piece.end.x - piece.start.x) for piece in pieces]
    spans = np.diff(piers) if len(piers) > 1 else np.array([line.length])
    own = spans[(np.searchsorted(piers, along.mean(axis=1)) - 1).clip(0, len(spans) - 1)]
    return np.where(lengthwise, own, [piece.bar.length for piece in pieces])


def _deck(layout: Layout, plan: DeckPlan, pieces: Sequence[Piece], *, foot: bool) -> DeckSurface | None:
    carrier_of: dict[Bar, int] = {bar: i for i, carrier in enumerate(plan.carriers) for bar, _ in carrier.run}
    chosen = [i for i, piece in enumerate(pieces) if piece.bar in carrier_of]
    if not chosen:
        return None
    lines = np.array([carrier_of[pieces[i].bar] for i in chosen])
    places = plan.line.locate(np.array([(pieces[i].start.point, pieces[i].end.point) for i in chosen]))
    carriageway, footways = ways(layout.stated.deck, plan.edges, foot=foot)
    return DeckSurface(
        along_mm=(0.0, plan.line.length),
        edges_mm=plan.edges,
        carriageway_mm=carriageway,
        footways_mm=footways,
        elements=np.array(chosen),
        places=places,
        lines=lines,
        lengthwise=np.array([carrier.lengthwise for carrier in plan.carriers])[lines],
        closed=np.array([is_box(pieces[i].section) for i in chosen]),
        plated=bool(plan.slabs),
    )


def _without_a_frame(model: PreparedModel, remarks: Sequence[Remark]) -> StructuralModel:
    elements, none = Elements.of(np.zeros((0, 2)), [0, 0, 1], 0, 0, 0, 0, 0, 0), np.zeros(0)
    return StructuralModel(
        *(model.members, np.zeros((0, 3)), dict.fromkeys(Stage, elements), Supports.of([], 0.0), ()),
        *(np.zeros(0, np.intp), np.zeros((0, 2)), none, none, (), Line(np.eye(3)[:2]), (), None),
        remarks=tuple(remarks),
    )
