"""Concurrent force rows: of the cases that make a quantity extreme at a station, those that no other one covers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...analysis.frame import Floats, Indices, Mask
from ...checks.core import LimitState
from ...checks.core.forces import COMPONENTS
from ...checks.core.group import run_starts
from ...checks.loads.combinations import VERTICAL, LoadCombination
from ..forces.table import STATES, ForceTable
from .combining import Extremes
from .loaded_frame import LoadedFrame, Sections
from .stations import FIRST_CORNER

PERMANENT_CASE = "G"
COVERED = 0.006  # of the greatest stress at a station: a case that comes this near to an extreme stands for it
_LESSER = 2.0  # times that, for the quantities that seldom govern
_MAIN = np.isin(np.arange(FIRST_CORNER + 1), (0, 2, 4, FIRST_CORNER))  # N, Vz, My and the corners
_SIDES_MM = 0.6  # in fatigue, each side of a jump has a cycle of its own


class CaseSource(NamedTuple):
    """What finds a case again."""

    rows: Indices  # the stations of its block
    state: LimitState
    temperature: float | None
    target: int


@dataclass(frozen=True, eq=False)
class _Rows:
    station: Indices
    case: Indices
    state: LimitState
    values: Floats
    stage1: Floats


class ForceRows:
    """Gathers the rows block by block."""

    def __init__(self, frame: LoadedFrame) -> None:
        self.frame, structure = frame, frame.structure
        self.sources: dict[tuple[int, str], CaseSource] = {}  # by member and case
        self.composite = np.zeros(len(structure.members), dtype=bool)
        self.composite[structure.member[structure.slab.elements] if structure.slab else []] = True
        self._names: dict[str, int] = {PERMANENT_CASE: 0}
        self._counts: dict[tuple[int, str], int] = {}
        self._parts: list[_Rows] = []
        self.elements: Indices = np.zeros(0, np.intp)  # of each row of the table, once it is made
        self._stems = {state: [*map(_stem, listed)] for state, listed in frame.loads.combinations.items()}

    def add(self, sections: Sections, stretches: list[Indices], state: LimitState) -> Extremes:
        """The rows of a limit state for the stretches of members that a block holds, one after another."""
        loads, block = self.frame.loads, sections.block
        found: dict[float | None, Extremes] = {None: loads.extremes(block, state)}
        permanent = loads.weights(state)
        at_rest = np.stack([permanent @ block.fixed, (permanent * loads.on_steel) @ block.fixed]).reshape(2, -1, 6)
        for rows, end in zip(stretches, np.cumsum([len(rows) for rows in stretches]).tolist(), strict=True):
            first, member = end - len(rows), int(self.frame.stations.member[rows[0]])
            if not self._has_rows(member, state):
                continue
            own, columns = (
                np.flatnonzero((sections.section >= first) & (sections.section < end)),
                slice(6 * first, 6 * end),
            )
            self._parts.append(_Rows(rows, np.zeros(len(rows), np.intp), state, *at_rest[:, first:end]))
            for temperature in self._temperatures(member, state):
                if temperature not in found:
                    found[temperature] = loads.extremes(block, state, temperature)
                extremes = found[temperature]
                aims = _Aims(extremes, own, columns, sections.section[own] - first, sections.quantity[own])
                kept, shown = self._kept(aims, member, state, len(rows))
                case, station = np.nonzero(shown)
                source = CaseSource(sections.rows, state, temperature, 0)
                codes = np.fromiter(self._named(member, source, extremes, kept), np.intp)
                both = (
                    extremes.responses(kept, columns),
                    (extremes.fixed[kept] * loads.on_steel) @ block.fixed[:, columns],
                )
                values = (each.reshape(len(kept), len(rows), 6)[case, station] for each in both)
                self._parts.append(_Rows(rows[station], codes[case], state, *values))
        return found[None]

    def _has_rows(self, member: int, state: LimitState) -> bool:
        """In aluminium, a road has lorries of its own for fatigue (В.2), and a footbridge is exempt unless asked."""
        stated, traffic = self.frame.structure.members[member].user_inputs, self.frame.traffic
        if stated.norm != "aluminium" or state is not LimitState.FATIGUE:
            return True
        asked = stated.keys.get("fatigue")
        return asked is not None and ("cycles" in asked or not (traffic and traffic.tandem))

    def _temperatures(self, member: int, state: LimitState) -> list[float | None]:
        """The checks of a composite girder add stresses of temperature, so it needs cases for each of its factors."""
        factors = sorted({each.temperature for each in self.frame.loads.combinations[state]})
        return [*factors] if self.composite[member] and len(factors) > 1 else [None]

    def _kept(self, aims: _Aims, member: int, state: LimitState, stations: int) -> tuple[Indices, Mask]:
        """The targets whose cases are kept, and the stations at which each has rows."""
        stated = self.frame.structure.members[member].user_inputs
        deflects = stated.norm == "erection"
        if state is LimitState.SERVICE and not (deflects or self.composite[member]):
            kept = aims.leading(_MAIN[np.minimum(aims.quantity, FIRST_CORNER)] & (aims.quantity < FIRST_CORNER))
            return aims.targets[kept], aims.section[kept, None] == np.arange(stations)
        kept, section, serving = aims.covering(cycles=state is LimitState.FATIGUE)
        if state in (LimitState.STRENGTH, LimitState.ERECTION) or deflects or "joints" in stated.keys:
            return kept, np.ones((len(kept), stations), dtype=bool)
        first, last = np.full(len(kept), stations), np.full(len(kept), -1)
        np.minimum.at(first, serving, section)
        np.maximum.at(last, serving, section)
        first[0], last[0] = 0, stations
        return kept, (first[:, None] <= np.arange(stations)) & (np.arange(stations) <= last[:, None])

    def _named(self, member: int, source: CaseSource, extremes: Extremes, targets: Indices) -> Iterator[int]:
        stems = self._stems[source.state]
        for target, combination in zip(targets.tolist(), extremes.combination[targets].tolist(), strict=True):
            stem = stems[combination]
            self._counts[member, stem] = count = self._counts.get((member, stem), 0) + 1
            name = f"{stem} #{count}"
            self.sources[member, name] = CaseSource(*source[:3], target)
            yield self._names.setdefault(name, len(self._names))

    def table(self, file: str) -> ForceTable:
        """Its labels are the members of the structure, in order."""
        structure, stations = self.frame.structure, self.frame.stations
        station, case, values, stage1 = (
            np.concatenate([getattr(part, name) for part in self._parts])
            for name in ("station", "case", "values", "stage1")
        )
        state = np.repeat([STATES.index(part.state) for part in self._parts], [len(part.case) for part in self._parts])
        order = np.lexsort((case * len(stations) + station, stations.member[station] * len(STATES) + state))
        station, case, state, values, stage1 = (column[order] for column in (station, case, state, values, stage1))
        self.elements = stations.element[station]
        member, curved = stations.member[station], structure.flange_bending[stations.element[station]]
        for forces in (values, stage1):
            forces[:, 5] += np.copysign(curved * np.abs(forces[:, 4]), values[:, 5])
            forces[np.abs(forces) < _NOISE] = 0.0
        stage1[~self.composite[member]] = np.nan
        inner = (np.diff(stations.member, prepend=-1) == 0) & (np.diff(stations.member, append=-1) == 0)
        apart = (stations.side * inner * _SIDES_MM)[station] * (state == STATES.index(LimitState.FATIGUE))
        return ForceTable(
            file,
            tuple(each.record.global_id for each in structure.members),
            tuple(self._names),
            label=member,
            case=case,
            state=state,
            stage=np.zeros(len(order), np.intp),
            x=stations.x_member[station] + apart,
            values=values,
            computed=True,
            line=np.arange(len(order)) + 2,
            stage1=stage1 if structure.slab else None,
        )


_NOISE = np.array([0.5, 0.5, 0.5, 500.0, 500.0, 500.0])  # N and N·mm: what rounding leaves of a zero


class _Aims:
    """The targets of one stretch: the greatest of each quantity at each station, then the least."""

    def __init__(
        self, extremes: Extremes, targets: Indices, columns: slice, section: Indices, quantity: Indices
    ) -> None:
        self.extremes, self.targets, self.columns = extremes, targets, columns
        self.section, self.quantity, self.best = section, quantity, extremes.reached[targets]
        stress = np.zeros(section.max() + 1)
        np.maximum.at(stress, section, np.abs(self.best) * (quantity > 0))
        self.stress = np.maximum(stress, 0.1 * stress.max())[section] + 1e-6

    def leading(self, among: Mask) -> Indices:
        """The stretch's own extremes: of each quantity that matters, and of each sign."""
        kind = self.quantity * 2 + (np.arange(len(self.best)) >= len(self.best) // 2)
        order = np.lexsort((-self.best, kind))
        found = order[run_starts(kind[order])]
        found = found[among[found] & (np.abs(self.best) > COVERED * self.stress)[found]]
        return found[np.argsort(-self.best[found], kind="stable")]

    def covering(self, *, cycles: bool) -> tuple[Indices, Indices, Indices]:
        """Targets whose cases reach the leading extremes and come near to the others.

        Also, for each extreme that counts, its station and the case that serves it. The lesser extreme of a quantity
        that keeps its sign counts only in `cycles`.
        """
        best, main = self.best, _MAIN[np.minimum(self.quantity, FIRST_CORNER)]
        leading = self.leading(main)
        slack = COVERED * np.where(main, np.clip(2 * np.abs(best), self.stress / 4, self.stress), _LESSER * self.stress)
        slack[leading] *= 1e-3
        counts = (best > slack) | (cycles & (main | (self.quantity < len(COMPONENTS))))
        counts[leading] = counts[best.argmax()] = True
        own, place = np.flatnonzero(counts), np.cumsum(counts) - 1
        responses = self.extremes.responses(self.targets[own], self.columns).astype(np.float32)
        forms = self.extremes.block.targets[self.targets[own], self.columns]
        covers = responses @ forms.T >= (best - slack)[own].astype(np.float32)
        np.fill_diagonal(covers, True)
        waiting, serving, kept = np.ones(len(own), dtype=bool), np.zeros(len(own), np.intp), []
        widest = np.argsort(-covers.sum(axis=1, dtype=np.int32), kind="stable")
        for case in [*place[leading].tolist(), *widest.tolist()]:
            if waiting[case]:
                served = covers[case] & waiting
                serving[served], waiting[served] = len(kept), False
                kept.append(case)
        return self.targets[own[kept]], self.section[own], serving


def _stem(combination: LoadCombination) -> str:
    """Such as "C3 AK": the combination, and its vehicle or else its leading load."""
    loads = sorted(combination.factors, key=lambda load: (load.kind not in VERTICAL, -combination.factors[load]))
    return f"{combination.name} {loads[0].label if loads else PERMANENT_CASE}"
