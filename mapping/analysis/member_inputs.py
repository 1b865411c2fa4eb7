"""Member keys that the loads supply: influence lengths, spans, wheels on webs and ribs, reactions, camber."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...checks.core import LimitState
from ...checks.steel.fatigue_factor import LONG_INFLUENCE_M
from ...common.text import Note, info
from ..forces.table import ForceTable
from ..members.member import PreparedModel
from ..members.model_view import InferredInput
from ..project import keys
from ..project.analysis import Analysis
from .case_records import path_lines
from .combining import Extremes
from .force_rows import PERMANENT_CASE
from .load_effects import Deflection, Reactions
from .loaded_frame import LoadedFrame, Sections
from .moving_loads import loaded_length
from .stations import FIRST_CORNER

_STRESSED = 0.5  # of a member's greatest fatigue stress, and of its greatest range: lesser ones do not govern

INFLUENCE_LENGTH = info(
    "loads.influence_length",
    "The loaded length is that of the analysis: the shortest among the member's most stressed sections, counted up "
    "to 22 m.",
    "Длина загружения найдена расчётом: наименьшая среди наиболее напряжённых сечений элемента, но не более 22 м.",
)
GREATEST_DEFLECTION = info(
    "analysis.greatest_deflection",
    "This is the greatest relative deflection among the spans of the structure, from the analysis.",
    "Это наибольший относительный прогиб среди пролётов сооружения по результатам расчёта.",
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

    def observe(self, sections: Sections, fatigue: Extremes) -> None:
        """Note the fatigue cycle at the worst corner of each station."""
        block = sections.block
        if not (block.grid and block.placed):
            return
        values = np.einsum("tr,tr->t", block.targets, fatigue.responses).reshape(2, -1)
        corners = np.flatnonzero(sections.quantity[: values.shape[1]] >= FIRST_CORNER)
        stress, swing = values.max(axis=0), values.sum(axis=0)
        order = corners[np.lexsort((-(stress * swing)[corners], sections.section[corners]))]
        forms = order[np.diff(sections.section[order], prepend=-1) > 0]
        if not len(forms):
            return
        moving = (fatigue.moving * [part.layout is not None for part in block.placed]).any(axis=1).reshape(2, -1)
        side = values[:, forms].argmax(axis=0)
        targets = forms + values.shape[1] * np.where(moving[side, forms], side, 1 - side)
        lines = path_lines(block, fatigue, targets, block.surfaces(targets))
        lengths, members = loaded_length(block.grid.along, lines), self.frame.stations.member[sections.rows]
        for form, length, felt in zip(forms.tolist(), lengths.tolist(), lines.max(axis=1) > 0, strict=True):
            if felt:
                self._cycles[int(members[sections.section[form]])].append((stress[form], swing[form], length))

    def inferred(
        self, table: ForceTable, deflections: Sequence[Deflection], reactions: Reactions
    ) -> Iterator[InferredInput]:
        structure = self.frame.structure
        for index in np.unique(self.frame.stations.member).tolist():
            yield self._input(index, "influence_length_m", self._influence_length(index), INFLUENCE_LENGTH)
        lengths = (abs(span.along_mm[1] - span.along_mm[0]) * (2 if span.cantilever else 1) for span in deflections)
        ratios = [max(span.live_mm, 0.0) / length for span, length in zip(deflections, lengths, strict=True)]
        for index, member in enumerate(structure.members):
            if ratios and member.user_inputs.norm == "aluminium":
                yield self._input(index, "live_deflection_ratio", float(max(ratios)), GREATEST_DEFLECTION)
        if structure.slab:
            cases = {name.partition(" ")[0] for name in table.cases}
            listed = (each for state in LimitState for each in self.frame.loads.combinations[state])
            warm = {f"{each.name} *": each.temperature for each in listed if each.temperature and each.name in cases}
            slab = {"permanent_case": PERMANENT_CASE, "secondary_moments": "included", "temperature_cases": warm}
            for index in np.unique(structure.member[structure.slab.elements]).tolist():
                yield self._input(index, "slab", slab, FROM_ANALYSIS)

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
