"""From an analysis to the scene that its page draws."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from ...analysis.frame import FREEDOMS, Floats, Frame, LineLoads, LoadCase
from ...analysis.solver import Solver, applied_loads
from ...checks.core.forces import LimitState
from ...checks.core.results import MemberResult
from ...common.text import Text
from ...mapping.analysis.load_effects import LoadEffects
from ...mapping.analysis.structural_model import NO_MEMBER, StructuralModel
from ...mapping.forces.table import STATES
from ...report.analysis.scene import Influence, Layer, Scene
from ...report.summary import severity
from .judging import is_vertical
from .running import Analysed

_LOADS = Text("Loads", "Нагрузки")
_RESULTS = Text("Reactions and deflections", "Реакции и прогибы")
_BUCKLING = Text("Buckling modes", "Формы потери устойчивости")
_VIBRATION = Text("Natural modes", "Формы собственных колебаний")
_RESULTANTS = Text(
    "Characteristic; each arrow is the resultant of the loads near it. Downward in all: {total:.1f} kN.",
    "Нормативные значения; стрелка — равнодействующая ближайших нагрузок. Всего вниз: {total:.1f} кН.",
)
_REACTIONS = Text("Reactions to the permanent loads", "Реакции от постоянных нагрузок")
_IN_KN = Text("Characteristic; the numbers are vertical, in kN.", "Нормативные; подписаны вертикальные, кН.")
_PERMANENT = Text("Under the permanent loads", "От постоянных нагрузок")
_STAGED = Text(
    "The shape of the finished structure under all of them; the table has the deflections by stage.",
    "Форма деформации объединённой конструкции от всех этих нагрузок; прогибы по стадиям даны в таблице.",
)
_GREATEST = Text("Greatest displacement: {size:.1f} mm.", "Наибольшее перемещение: {size:.1f} мм.")
_TRAFFIC = Text("Under traffic, {start:.1f} to {end:.1f} m", "От подвижной нагрузки, от {start:.1f} до {end:.1f} м")
_FACTOR = Text("Factor {factor:.3g}", "Коэффициент {factor:.3g}")
_PERIOD = Text("{period:.3f} s, {plane}", "{period:.3f} с, {plane}")
_PLANES = Text("horizontal", "горизонтальная"), Text("vertical", "вертикальная")
_MOVING = Text("It moves {percent:.0f} % of the mass.", "В колебаниях участвует {percent:.0f} % массы.")
_OF_A_CHECK = Text(
    "{member}: {check}, {used:.2f}. {quantity}, x = {x:.2f} m",
    "{member}: {check}, {used:.2f}. {quantity}, x = {x:.2f} м",
)
_OF_A_FORCE = Text("{member}: {quantity}, x = {x:.2f} m", "{member}: {quantity}, x = {x:.2f} м")

_SHOWN = 4  # shapes of one kind
_INFLUENCES = 8
_TRIED = 40  # cases, for so many influence lines
_ARROWS = 300  # at most; neighbours are drawn as their resultant
_PIECES = 60  # along the whole frame, for curves and arrows


def scene_of(done: Analysed, members: Sequence[MemberResult]) -> Scene | None:
    structure, effects = done.structure, done.effects
    if structure is None or not len(structure.member):
        return None
    frame = structure.frame()
    element, end = np.nonzero(frame.elements.releases.any(axis=2))
    inward = np.minimum(0.08 * frame.lengths[element], 300.0) * (1 - 2 * end)
    return Scene(
        nodes=frame.nodes[frame.elements.nodes],
        ends=frame.ends,
        member=structure.member,
        names=[member.record.name or member.record.global_id for member in structure.members],
        hinges=frame.ends[element, end] + inward[:, None] * frame.axes[element, 0],
        supports=[
            (support.name, support.at_mm, held_freedoms(stiffness))
            for support, stiffness in zip(structure.named_supports, structure.supports.stiffness, strict=True)
        ],
        lines=_deck_lines(structure, effects.lanes_mm if effects else ()),
        heading=float(np.arctan2(*(structure.line.points[-1] - structure.line.points[0])[1::-1])),
        faults=[remark.at_mm for remark in done.remarks if remark.note.blocks and remark.at_mm is not None],
        layers=list(_layers(done, structure, effects, done.whole.solver)) if effects and done.whole else [],
        influences=list(islice(_influences(structure, effects, members), _INFLUENCES)) if effects else [],
    )


def held_freedoms(stiffness: Floats) -> str:
    """A spring is in brackets."""
    return " ".join(name if np.isinf(k) else f"({name})" for name, k in zip(FREEDOMS, stiffness, strict=True) if k)


def _deck_lines(structure: StructuralModel, lanes: Sequence[float]) -> dict[str, list[Floats]]:
    deck, line = structure.deck, structure.line
    if deck is None:
        return {}
    along = np.unique(np.r_[deck.along_mm, np.clip(line.stations, *deck.along_mm)])
    offsets = {"footway": np.ravel(deck.footways_mm), "carriageway": deck.carriageway_mm or (), "lane": lanes}
    right, left = (line.at(along, edge) for edge in deck.edges_mm)
    outline = {"deck": [np.r_[right, left[::-1], right[:1]]]}
    return outline | {kind: [line.at(along, offset) for offset in each] for kind, each in offsets.items()}


def _layers(done: Analysed, structure: StructuralModel, effects: LoadEffects, solver: Solver) -> Iterator[Layer]:
    frame = solver.frame
    for case in effects.characteristic:
        if len(arrows := _arrows(frame, case)):
            caption = _RESULTANTS.format(total=-arrows[:, 5].sum() / 1e3)
            yield Layer(_LOADS, effects.titles[case.name], caption, arrows, is_load=True)
    reactions = effects.reactions.permanent[:, :3]
    world = np.einsum("si,sij->sj", reactions, frame.supports.axes)
    labels = tuple(Text.plain("{force:.1f}").format(force=force / 1e3) for force in reactions[:, 2].tolist())
    yield Layer(_RESULTS, _REACTIONS, _IN_KN, np.c_[[s.at_mm for s in structure.named_supports], world], labels)
    spans = sorted((d for d in effects.deflections if d.live_mm), key=lambda found: -found.live_mm)[:_SHOWN]
    permanent, *live = _deflected(solver, [effects.permanent, *(found.loads for found in spans)])
    greatest = _GREATEST.format(size=float(np.linalg.norm(permanent[..., 3:], axis=2).max()))
    yield Layer(_RESULTS, _PERMANENT, _STAGED if structure.slab else greatest, bars=permanent)
    for found, bars in zip(spans, live, strict=True):
        title = _TRAFFIC.format(start=found.along_mm[0] / 1e3, end=found.along_mm[1] / 1e3)
        yield Layer(_RESULTS, title, found.description, _arrows(frame, found.loads), bars=bars)
    if lowest := done.lowest_buckling:
        state, modes = lowest[0], lowest[1].modes
        for factor, shape in zip(modes.factors[:_SHOWN].tolist(), modes.shapes, strict=False):
            yield Layer(
                _BUCKLING, _FACTOR.format(factor=factor), Text.plain(state.name), bars=_mode(modes.frame, shape)
            )
    if natural := done.natural:
        for number, period in enumerate(natural.periods[:_SHOWN].tolist()):
            title = _PERIOD.format(period=period, plane=_PLANES[int(is_vertical(natural)[number])])
            caption = _MOVING.format(percent=100 * float(natural.mass_share[number]))
            yield Layer(_VIBRATION, title, caption, bars=_mode(natural.frame, natural.shapes[number]))


def _pieces(frame: Frame, lengths: Floats) -> tuple[np.ndarray, Floats]:
    """For each piece, which of `lengths` it is of; and its ends, as shares of that."""
    counts = np.maximum(np.ceil(lengths / np.ptp(frame.ends.reshape(-1, 3), axis=0).max() * _PIECES), 1).astype(np.intp)
    whose = np.repeat(np.arange(len(counts)), counts)
    place = np.arange(len(whose)) - (np.cumsum(counts) - counts)[whose]
    return whose, np.c_[place, place + 1] / counts[whose, None]


def _arrows(frame: Frame, case: LoadCase) -> Floats:
    loads = []
    for load in case.loads:
        if isinstance(load, LineLoads):
            covered = np.minimum(load.end, frame.lengths[load.element]) - load.start
            whose, shares = _pieces(frame, covered)
            start, end = (load.start[whose, None] + shares * covered[whose, None]).T
            load = LineLoads.of(load.element[whose], load.force[whose], 0.0, start, end)
        loads.append(load)
    points, forces = applied_loads(frame, LoadCase(case.name, tuple(loads)))
    points, forces = points[forces[:, :3].any(axis=1)], forces[forces[:, :3].any(axis=1), :3]
    local, cell = points - frame.nodes.mean(axis=0), 100.0
    while len(np.unique(same := np.round(local / cell) @ [1e10, 1e5, 1.0])) > _ARROWS:
        cell *= 1.5
    same, sizes = np.unique(same, return_inverse=True)[1], np.linalg.norm(forces, axis=1)
    sums = np.transpose([np.bincount(same, column) for column in (*(points.T * sizes), *forces.T, sizes)])
    return np.c_[sums[:, :3] / sums[:, 6:], sums[:, 3:6]]


def _deflected(solver: Solver, cases: list[LoadCase]) -> Floats:
    frame = solver.frame
    element, shares = _pieces(frame, frame.lengths)
    element, shares = element[solver.bars.present[element], None], shares[solver.bars.present[element]]
    x = shares * frame.lengths[element]
    moved = solver.solve(cases).displacements_at(element, x)[..., :3].reshape(len(cases), -1, 2, 3)
    places = frame.ends[element, 0] + x[..., None] * frame.axes[element, 0]
    return np.concatenate([np.broadcast_to(places, moved.shape), moved], axis=-1)


def _mode(frame: Frame, shape: Floats) -> Floats:
    moved = shape[frame.elements.nodes]
    bars = np.concatenate([frame.ends, moved[..., :3] + np.cross(moved[..., 3:], frame.elements.offsets)], axis=-1)
    return bars[frame.elements.E > 0]


def _influences(
    structure: StructuralModel, effects: LoadEffects, members: Sequence[MemberResult]
) -> Iterator[Influence]:
    piers = np.unique(np.ravel(structure.spans))
    cases = list(_governing_cases(members)) or _extreme_cases(structure, effects)
    for step_id, case, title, values in islice(cases, _TRIED):
        traffic = effects.arrangement(step_id, case)
        if traffic and (found := effects.influence(step_id, case)):
            yield Influence(
                title.format(quantity=found.quantity, x=found.x_mm / 1e3, **values),
                traffic.description,
                found.unit,
                found.along_mm,
                found.across_mm,
                found.line,
                found.ordinates,
                traffic.wheels,
                np.reshape([(*patch.along_mm, *patch.across_mm) for patch in traffic.patches], (-1, 4)),
                piers,
            )


_Case = tuple[int, str, Text, dict[str, object]]


def _governing_cases(members: Sequence[MemberResult]) -> Iterator[_Case]:
    """The worst member for each role and check, worst first."""
    seen = set()
    for member in sorted(members, key=severity, reverse=True):
        checks = [check for check in member.checks if check.case and check.utilisation]
        check = max(checks, key=lambda check: check.utilisation or 0.0, default=None)
        if check and check.case and (kind := (member.role, check.rule)) not in seen:
            seen.add(kind)
            values = {"member": member.name, "check": check.rule.title, "used": float(check.utilisation or 0.0)}
            yield member.step_id, check.case, _OF_A_CHECK, values


def _extreme_cases(structure: StructuralModel, effects: LoadEffects) -> Iterator[_Case]:
    """Those of the greatest and least My, N and Vz in the whole structure, where they are not slight."""
    table, seen = effects.table, set()
    records = {
        structure.members[i].record.global_id: structure.members[i].record for i in set(structure.member) - {NO_MEMBER}
    }
    rows = np.flatnonzero(table.state == STATES.index(LimitState.STRENGTH))
    for component, sign in ((4, 1), (4, -1), (0, -1), (0, 1), (2, 1)) if rows.size else ():
        forces = sign * table.values[rows, component]
        row = rows[forces.argmax()]
        record, case = records.get(table.labels[table.label[row]]), table.cases[table.case[row]]
        if record and forces.max() > 0.1 * np.abs(forces).max() and (record.step_id, case) not in seen:
            seen.add((record.step_id, case))
            yield record.step_id, case, _OF_A_FORCE, {"member": record.name}
