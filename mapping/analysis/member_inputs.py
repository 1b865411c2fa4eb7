"""Member keys that the loads supply: influence lengths, spans, wheels on webs and ribs, reactions, camber."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...analysis.frame import Floats, Indices
from ...checks.core import LimitState
from ...checks.steel.fatigue_factor import LONG_INFLUENCE_M
from ...common.text import Note, info
from ..forces.table import ForceTable
from ..members.member import PreparedMember, PreparedModel
from ..members.model_view import InferredInput
from ..project import keys
from ..project.analysis import Analysis
from .case_records import path_lines
from .combining import Extremes
from .deck_wheels import DeckWheels
from .force_rows import PERMANENT_CASE
from .load_effects import Deflection, Reactions
from .loaded_frame import LoadedFrame, Sections
from .moving_loads import loaded_length
from .stations import FIRST_CORNER, is_whole
from .structural_model import NO_MEMBER, StructuralModel

_STRESSED = 0.5  # of a member's greatest fatigue stress, and of its greatest range: lesser ones do not govern
_LORRY_PATHS = 25
_SLENDEREST_GIRDER = 50  # span over depth
_BETWEEN_ZEROS = 0.7  # of a continuous span
_AT_END_MM = 500.0

WHEELS = info(
    "loads.wheels",
    "The wheels are those of the analysis, with their factors, spread at 45° through the surfacing and the slab.",
    "Давление колёс принято по нагрузкам статического расчёта, с коэффициентами и распределением под 45° через "
    "одежду и плиту.",
)
REACTIONS = info("loads.reactions", "The reaction is that of the analysis.", "Реакция принята по статическому расчёту.")
LORRIES = info(
    "loads.lorries",
    "The lorries of Annex В run on the influence line of the analysis, for the corner with the greatest range of "
    "stress. Set road_category and haul under [analysis.traffic].",
    "Автомобили приложения В пропущены по линии влияния из статического расчёта для точки с наибольшим размахом "
    "напряжений. Задайте road_category и haul в [analysis.traffic].",
)
INFLUENCE_LENGTH = info(
    "loads.influence_length",
    "The loaded length is that of the analysis: the shortest among the member's most stressed sections, counted up "
    "to 22 m.",
    "Длина загружения найдена расчётом: наименьшая среди наиболее напряжённых сечений элемента, но не более 22 м.",
)
GREATEST_DEFLECTION = info(
    "analysis.greatest_deflection",
    "This is the greatest relative deflection among the spans that the member lies in, from the analysis.",
    "Это наибольший относительный прогиб среди пролётов, где лежит элемент, по результатам расчёта.",
)
FROM_ANALYSIS = info(
    "loads.from_analysis",
    "Spans, cases and secondary moments are those of the analysis.",
    "Пролёты, сочетания и дополнительные моменты приняты по статическому расчёту.",
)


class MemberInputs:
    def __init__(self, model: PreparedModel, frame: LoadedFrame, options: Analysis) -> None:
        self.model, self.frame, self.options = model, frame, options
        self._cycles: dict[int, list[tuple[float, float, float]]] = defaultdict(list)  # stress, range, loaded length
        self._lorries: dict[int, tuple[float, dict[str, Any]]] = {}  # the greatest range, and the key for it

    def observe(self, sections: Sections, fatigue: Extremes) -> None:
        """Note the fatigue cycle at the worst corner of each station."""
        block = sections.block
        if not (block.grid and block.placed):
            return
        values = fatigue.reached.reshape(2, -1)
        corners = np.flatnonzero(sections.quantity[: values.shape[1]] >= FIRST_CORNER)
        stress, swing = values.max(axis=0), values.sum(axis=0)
        order = corners[np.lexsort((-(stress * swing)[corners], sections.section[corners]))]
        forms = order[np.diff(sections.section[order], prepend=-1) > 0]
        if not len(forms):
            return
        moving = (fatigue.moving * [part.layout is not None for part in block.placed]).any(axis=1).reshape(2, -1)
        side = values[:, forms].argmax(axis=0)
        targets = forms + values.shape[1] * np.where(moving[side, forms], side, 1 - side)
        lines = path_lines(fatigue, targets, block.surfaces(targets))
        lengths, members = loaded_length(block.grid.along, lines), self.frame.stations.member[sections.rows]
        self._observe_lorries(sections, forms, swing)
        for form, length, felt in zip(forms.tolist(), lengths.tolist(), lines.max(axis=1) > 0, strict=True):
            if felt:
                self._cycles[int(members[sections.section[form]])].append((stress[form], swing[form], length))

    def _observe_lorries(self, sections: Sections, forms: Indices, swing: Floats) -> None:
        """Of an aluminium member: the line of the lane in which an axle swings the worst corner's stress most."""
        frame, block, traffic = self.frame, sections.block, self.frame.traffic
        way = traffic and traffic.deck.carriageway_mm
        if not (traffic and traffic.tandem and way and block.grid):
            return
        values, members = traffic.values, frame.stations.member[sections.rows][sections.section]
        margin = min(1e3 * values.lane_margin_m, (way[1] - way[0]) / 2)
        lanes = np.linspace(way[0] + margin, way[1] - margin, _LORRY_PATHS)
        for form in forms.tolist():
            index = int(members[form])
            aluminium = frame.structure.members[index].user_inputs.norm == "aluminium"
            if not aluminium or swing[form] <= self._lorries.get(index, (0.0,))[0]:
                continue
            lines = block.grid.crosswise(lanes, 1e3 * values.AK_track_m) @ block.surfaces(np.array([form]))[..., 0].T
            line = lines[np.ptp(np.c_[lines, np.zeros(len(lines))], axis=1).argmax()].astype(float)
            permanent = frame.loads.weights(LimitState.FATIGUE) @ block.fixed @ block.forms[form]
            key = {
                "influence": np.c_[block.grid.along / 1e3, (1e3 * line).round(6)].tolist(),
                "permanent_MPa": round(float(permanent), 2),
                "road_category": values.road_category,
                "haul": values.haul,
                "lanes": min(traffic.lanes, 2),
            }
            self._lorries[index] = float(swing[form]), key

    def inferred(
        self, table: ForceTable, deflections: Sequence[Deflection], reactions: Reactions
    ) -> Iterator[InferredInput]:
        frame, structure = self.frame, self.frame.structure
        stations, wheels = frame.stations, DeckWheels(frame, self.options)
        composite = set(structure.member[structure.slab.elements].tolist()) if structure.slab else set()
        cases, supported = self._cases(table), _supported(structure, reactions)
        for rows in np.split(np.arange(len(stations)), np.flatnonzero(np.diff(stations.member)) + 1):
            index, along = int(stations.member[rows[0]]), stations.places[rows, 0]
            member = structure.members[index]
            stated, run = member.user_inputs.keys, _run_of(structure, stations.element[rows])
            yield self._input(index, "influence_length_m", self._influence_length(index), INFLUENCE_LENGTH)
            for key, value in wheels.keys_of(index, rows, self.model.inferred.get(member.record.step_id, ())):
                yield self._input(index, key, value, WHEELS)
            if index in supported:
                yield self._input(index, "reactions_kN", supported[index], REACTIONS)
            if index in self._lorries and not {"cycles", "spectrum"} & set(stated.get("fatigue") or ()):
                yield self._input(index, "fatigue", {"traffic": self._lorries[index][1]}, LORRIES)
            spans = [each for each in deflections if _overlap(each.along_mm, along) > 0.1 * np.ptp(along)]
            if deflections and member.user_inputs.norm == "aluminium":
                worst = max(map(_relative, spans or deflections))
                yield self._input(index, "live_deflection_ratio", worst, GREATEST_DEFLECTION)
            main = bool(spans and member.section) and _is_main(member, run, spans)
            if index in composite:
                slab = cases | (_slab_of(spans, run, along) if main else {})
                yield self._input(index, "slab", slab, FROM_ANALYSIS)
            if main:
                for key, value in _of_spans(
                    member, spans, whole=is_whole(member, len(rows)), run_mm=float(np.ptp(run))
                ):
                    yield self._input(index, key, value, FROM_ANALYSIS)

    def _cases(self, table: ForceTable) -> dict[str, Any]:
        """What the composite checks must know of the cases."""
        used = {name.partition(" ")[0] for name in table.cases}
        listed = (each for state in LimitState for each in self.frame.loads.combinations[state])
        warm = {f"{each.name} *": each.temperature for each in listed if each.temperature and each.name in used}
        return {"permanent_case": PERMANENT_CASE, "secondary_moments": "included", "temperature_cases": warm}

    def _input(self, index: int, key: str, value: Any, note: Note) -> InferredInput:
        """A table keeps what the geometry gave it."""
        step_id = self.frame.structure.members[index].record.step_id
        earlier = next((each for each in self.model.inferred.get(step_id, ()) if each.key == key), None)
        if earlier is None or not isinstance(value, dict):
            return InferredInput(step_id, key, value, (note,))
        return InferredInput(step_id, key, keys.merged(earlier.value, value), (*earlier.notes, note), earlier.uses)

    def _influence_length(self, index: int) -> float:
        if not self._cycles[index]:
            return float(LONG_INFLUENCE_M)
        stress, swing, length = np.transpose(self._cycles[index])
        matters = stress * swing >= _STRESSED**2 * (stress * swing).max()
        metres = min(float(length[matters].min(initial=np.inf)) / 1e3 + 0.02, LONG_INFLUENCE_M)
        return max(math.floor(2 * metres) / 2, 0.5) if metres < 6 else float(math.floor(metres))


def _relative(deflection: Deflection) -> float:
    """A cantilever counts twice its length."""
    return max(deflection.live_mm, 0.0) / (float(np.ptp(deflection.along_mm)) * (1 + deflection.cantilever))


def _overlap(span: tuple[float, float], along: Floats) -> float:
    return min(max(span), along.max()) - max(min(span), along.min())


def _run_of(structure: StructuralModel, elements: Indices) -> Floats:
    """From where to where along the bridge the unbroken girder runs that these elements are part of."""
    deck = structure.deck
    lines = deck.lines[np.isin(deck.elements, elements) & deck.lengthwise] if deck else ()
    if not (deck and len(lines)):
        return np.zeros(2)
    along = deck.places[np.isin(deck.lines, lines), :, 0]
    return np.array([along.min(), along.max()])


def _is_main(member: PreparedMember, run: Floats, spans: Sequence[Deflection]) -> bool:
    """Whether a member is part of a girder from support to support, rather than of a stringer or a chord."""
    span = min(float(np.ptp(each.along_mm)) for each in spans)
    return float(np.ptp(run)) > 0.8 * span and bool(member.section and member.section.h > span / _SLENDEREST_GIRDER)


def _slab_of(spans: Sequence[Deflection], run: Floats, along: Floats) -> dict[str, Any]:
    start, end = (bool(np.abs(run - at).min() < _AT_END_MM) for at in along[[0, -1]])
    found: dict[str, Any] = {"ends": "both" if start and end else "start" if start else "end" if end else "none"}
    if lengths := [float(np.ptp(each.along_mm)) for each in spans if not each.cantilever]:
        found["span_m"] = round(min(lengths) / 1e3, 2)
    return found


def _of_spans(
    member: PreparedMember, spans: Sequence[Deflection], *, whole: bool, run_mm: float
) -> Iterator[tuple[str, Any]]:
    """The keys of a main girder. `whole` says that its rows show whole diagrams."""
    stated, lengths = member.user_inputs.keys, [float(np.ptp(each.along_mm)) * (1 + each.cantilever) for each in spans]
    worst = max(spans, key=_relative)
    if not whole or (member.length_mm or 0.0) < 0.8 * min(lengths):
        continuous = run_mm > 1.3 * max(lengths)
        yield "shear_lag_span_m", round(min(lengths) * (_BETWEEN_ZEROS if continuous else 1.0) / 1e3, 1)
    if "camber" in stated:
        sags = (worst.stage1_mm, worst.stage2_mm, worst.live_mm, worst.long_term_mm, 0.0)
        names = ("stage1_mm", "stage2_mm", "live_mm", "creep_mm", "shrinkage_mm")
        yield "camber", {name: round(sag, 1) for name, sag in zip(names, sags, strict=True)}


def _supported(structure: StructuralModel, reactions: Reactions) -> dict[int, list[tuple[float, float]]]:
    """For each lengthwise member over a support: the places along it in m, and the design reactions in kN."""
    frame, found = structure.frame(), defaultdict(list)
    nodes, line = frame.elements.nodes, structure.line
    for node in np.unique(frame.supports.node).tolist():
        here = frame.supports.node == node
        force = math.ceil(float(np.maximum(reactions.greatest[here, 2], 0).sum()) / 1e3)
        ahead = line.axes(np.array(structure.named_supports[int(here.argmax())].along_mm))[0]
        for element, end in zip(*np.nonzero(nodes == node), strict=True):
            if structure.member[element] != NO_MEMBER and abs(frame.axes[element, 0] @ ahead) > 0.9:
                pair = (round(max(float(structure.x_mm[element, end]), 0.0) / 1e3, 2), float(force))
                found[int(structure.member[element])].append(pair)
    return {index: sorted(set(pairs)) for index, pairs in found.items()}
