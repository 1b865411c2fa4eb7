"""The wheels that press on the webs under the carriageway, and on the ribs of a steel deck. kN and mm."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...analysis.frame import Indices
from ...checks.core import LimitState
from ...checks.loads import traffic as norm
from ...checks.loads.combinations import Kind
from ...checks.loads.traffic import Train
from ..members.model_view import InferredInput
from ..project import keys
from ..project.analysis import Analysis
from .fixed_loads import is_deck_plate
from .loaded_frame import LoadedFrame
from .structural_model import WeightKind

STRENGTH, FATIGUE = LimitState.STRENGTH, LimitState.FATIGUE
SURFACING_KN_M3 = 25.0  # the heaviest, so that its thickness is not overstated
THICKEST_SURFACING_MM = 150.0
STEEL_KN_M3 = 77.0
_SURFACING_GAMMA_F = 1.3  # a pressure with no lesser factor is that of layers on the deck
_DEEPEST_SLAB_MM = 400.0
_BESIDE_MM = 500.0  # a wheel this near presses on a web
_USUAL_RIB_SPAN_M = 3.0
_LANE_AS_WHEEL = 0.85  # a wheel that adds as much to a cross-beam as a load along its track, over the ribs' span
_MOST_AXLES = 20


class DeckWheels:
    def __init__(self, frame: LoadedFrame, options: Analysis) -> None:
        self.frame, self.options, structure = frame, options, frame.structure
        self.traffic = traffic = frame.traffic if frame.traffic and frame.traffic.vertical else None
        lanes = [traffic.tandem] if traffic and traffic.tandem else []
        self.trains = lanes + [
            train for train, _ in (traffic.trains if traffic else ()) if train.load.kind is Kind.VEHICLE
        ]
        pressures = [load for load in options.loads if load.kind == "permanent" and load.deck_kPa]
        self.permanent_kPa = sum((load.deck_kPa or 0.0) * load.factors[1] for load in pressures)
        deck, layers = structure.deck, 0.0
        if deck:
            way = np.array(deck.carriageway_mm or deck.edges_mm)
            area = float(np.ptp(deck.along_mm) * np.ptp(deck.edges_mm))
            modelled = 1e3 * sum(each.total_N for each in structure.weights if each.kind is WeightKind.SURFACING) / area
            self.permanent_kPa += 1.5 * modelled
            layers = modelled + sum(
                load.deck_kPa or 0.0
                for load in pressures
                if load.factors[1] >= _SURFACING_GAMMA_F and load.along_m is None
                if load.across_m is None
                or (1e3 * min(load.across_m) <= way[0] + 1 and 1e3 * max(load.across_m) >= way[1] - 1)
            )
        self.surfacing_mm = float(np.clip(1e3 * layers / SURFACING_KN_M3, 0, THICKEST_SURFACING_MM).round())

    def keys_of(self, index: int, rows: Indices, inferred: Sequence[InferredInput]) -> Iterator[tuple[str, Any]]:
        """Of a member with these stations."""
        structure, stations, traffic = self.frame.structure, self.frame.stations, self.traffic
        member, element = structure.members[index], int(stations.element[rows[len(rows) // 2]])
        section = member.section
        if not (traffic and section and section.webs and element in traffic.deck.elements):
            return
        stated, deck = member.user_inputs.keys, traffic.deck
        lengthwise = bool(deck.lengthwise[deck.elements == element].all())
        if plate := is_deck_plate(structure, index):
            known = next((each.value for each in inferred if each.key in ("deck", "top_plate")), {})
            known = keys.merged(known, {} if "deck" in stated else stated.get("top_plate") or {})
            yield "deck", known | self._deck(index, keys.merged(known, stated.get("deck") or {}))
        across, way = stations.places[rows, 1], deck.carriageway_mm or deck.edges_mm
        reach = _BESIDE_MM + (max(abs(web.start[0]) for web in section.webs) if lengthwise else 0.0)
        if not self.trains or "web_load" in stated or across.max() < way[0] - reach or across.min() > way[1] + reach:
            return
        bars = structure.frame()
        up = float(bars.axes[element, 2, 2])
        if abs(up) < 0.7:
            return
        if structure.slab and element in structure.slab.elements:
            cover = float(structure.slab.top[structure.slab.elements == element][0]) - section.z_max
        else:
            level = structure.line.at(stations.places[rows[len(rows) // 2], 0])[2] - bars.ends[element, :, 2].mean()
            cover = 0.0 if plate else float(level) - (section.z_max if up > 0 else -section.z_min)
        spread = 2 * (self.surfacing_mm + np.clip(cover, 0, _DEEPEST_SLAB_MM))
        length = min(train.wheel_m[not lengthwise] for train in self.trains) * 1e3 + spread
        load = {"force_kN": _tenths(max(map(_wheel_kN, self.trains))), "length_mm": 20 * int(length / 20 + 0.01)}
        yield "web_load", load | {"on": "top" if up > 0 else "bottom"}

    def _deck(self, index: int, known: dict[str, Any]) -> dict[str, Any]:
        traffic, section, values = self.traffic, self.frame.structure.members[index].section, self.options.traffic
        assert traffic and section
        ribs = sum(rib.area for rib in section.ribs if rib.on == "top_flange")
        own = STEEL_KN_M3 * (section.tf_top + ribs / (section.b_top or section.b)) / 1e3
        uniform = self.permanent_kPa + own * self.options.self_weight * max(self.options.gamma_f_structure)
        if not self.trains:
            crowd = values.crowd_kPa * values.gamma_f_crowd
            point = [self._wheels(train, 0.0) for train, _ in traffic.trains]
            found = {"uniform_kPa": round(uniform + crowd, 2)}
            return found | ({"wheels": point[0]} if point else {"pressure_kPa": round(uniform + crowd, 2)})
        span = (known.get("cross_beams") or {}).get("spacing_m", _USUAL_RIB_SPAN_M)
        sets = [
            self._wheels(train, span if isinstance(span, int | float) else _USUAL_RIB_SPAN_M) for train in self.trains
        ]
        pressure = max(
            1e6 * _wheel_kN(train) / np.prod(1e3 * np.array(train.wheel_m) + 2 * self.surfacing_mm)
            for train in self.trains
        )
        found = {"uniform_kPa": round(uniform, 2), "wheels": sets[0], "other_wheels": sets[1:]}
        return found | {"pressure_kPa": _tenths(float(pressure))}

    def _wheels(self, train: Train, rib_span_m: float) -> dict[str, Any]:
        """AK has the near track of a second lane beside it, and its uniform load is added to its wheels."""
        traffic, values = self.traffic, self.options.traffic
        force, lines = _wheel_kN(train), [-train.track_m / 2, train.track_m / 2]
        if traffic and train is traffic.tandem:
            track = values.AK_uniform_K * traffic.AK / 2 * norm.uniform_factors(values)[STRENGTH]
            force += _LANE_AS_WHEEL * track * rib_span_m
            if traffic.lanes > 1:
                lines = [-train.track_m, 0.0, values.lane_spacing_m - train.track_m]
        axles = np.cumsum((0.0, *train.spacings_m))[:_MOST_AXLES]
        found = {
            "force_kN": _tenths(force),
            "axles_m": axles[axles <= 50].round(3).tolist(),
            "lines_m": sorted({round(line, 3) for line in lines}),
            "length_mm": 1e3 * train.wheel_m[0],
            "width_mm": 1e3 * train.wheel_m[1],
            "pavement_mm": self.surfacing_mm,
        }
        if not train.track_m:
            found["force_kN"] = _tenths(2 * force)
        if FATIGUE in train.factors:
            found["fatigue_force_kN"] = _tenths(max(train.axles_kN) / 2 * train.factors[FATIGUE])
        return found


def _tenths(load: float) -> float:
    """Rounded, but a slight load not to none."""
    return max(round(load, 1), 0.1)


def _wheel_kN(train: Train) -> float:
    return max(train.axles_kN) / 2 * train.factors[STRENGTH]
