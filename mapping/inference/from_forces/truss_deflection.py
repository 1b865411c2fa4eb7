"""The deflection of an aluminium truss over its span (5.6.2), from the strains of its bars by virtual work."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from ....checks.aluminium.materials import MODULUS
from ....checks.core import Floats, LimitState, Role, default, given
from ...frame.bars import Element, dot, normal
from ...frame.plane_trusses import Plane
from ...members.model_view import InferredInput, MemberView
from .truss_roles import Place

UNKNOWN = (0.0, 1.0)
REVERSED = 0.1  # of the greatest strain of the chords: more of the wrong sign shows a pier or an overhang
MOST_NODES = 400
WEAKEST = 1e-6  # of the greatest singular value: a lesser one is a mechanism

BY_STRAINS = default(
    "aluminium.truss_deflection",
    "The deflection is that of the pin-jointed truss under the axial forces of its bars, between its ends.",
    "Прогиб найден для шарнирной фермы по продольным силам в её стержнях, между её концами.",
)


def truss_deflections(members: Sequence[MemberView], trusses: Mapping[Element, Place]) -> Iterator[InferredInput]:
    """For the loaded chords, unless some member states the deflection of the span."""
    chords: dict[Plane, list[Element]] = defaultdict(list)
    for bar, place in trusses.items():
        if place.role is Role.CHORD and bar.member.norm == "aluminium" and bar.member.forces:
            chords[place.plane].append(bar)
    spans = (member.stated.get("span") for member in (members if chords else ()))
    if any(isinstance(span, Mapping) and "live_deflection_mm" in span for span in spans):
        return
    for plane, own in chords.items():
        bounds = tuple(round(value, 6) for value in _relative_deflection(plane, own))
        for member in dict.fromkeys(bar.member for bar in own):
            yield InferredInput(member.record.step_id, "truss_deflection_ratio", bounds, (BY_STRAINS,))


def _relative_deflection(plane: Plane, chords: Sequence[Element]) -> tuple[float, float]:
    """At the least and at the most. The most takes each bar in its worst case, so it holds for an envelope too."""
    along, index = normal(plane.normal, (0, 0, 1)), {node: n for n, node in enumerate(plane.nodes)}
    points = np.array([(dot(node.point, along), node.point[2]) for node in index])
    links: list[tuple[int, int, list[Element]]] = []
    for line in plane.lines:
        stops = sorted((dot(node.point, line.x), index[node]) for node in line.nodes if node in index)
        extents = {bar: sorted(dot(bar.at(at), line.x) for at in (0, bar.length)) for bar in line.bars}
        for (a, first), (b, last) in pairwise(stops):
            bars = [bar for bar, (low, high) in extents.items() if min(high, b) - max(low, a) > 0.1 * (b - a)]
            links += [(first, last, bars)] if bars else []
    strains, live = _strains([bars for _, _, bars in links])
    if strains is None or len(index) > MOST_NODES:
        return UNKNOWN
    first, last = np.array([link[:2] for link in links]).T
    run = points[last] - points[first]
    length = np.hypot(*run.T)
    stretch = np.zeros((len(links), len(index), 2))
    stretch[np.arange(len(links)), last], stretch[np.arange(len(links)), first] = run, -run
    rises = np.linalg.pinv(stretch.reshape(len(links), -1) / length[:, None], WEAKEST)[1::2] * length
    start, end, span = points[:, 0].argmin(), points[:, 0].argmax(), np.ptp(points[:, 0])
    share = (points[:, :1] - points[start, 0]) / span
    sags = ((1 - share) * rises[start] + share * rises[end] - rises) / span  # by node, from a unit strain of each link
    in_chord = np.array([bars[0] in chords for _, _, bars in links])
    middle = sags[np.abs(share - 0.5).argmin()]
    sagging = (np.sign(middle)[:, None] * strains)[in_chord & (np.abs(middle) > 1e-3 * np.abs(middle).max())]
    heaviest = sagging[:, sagging.sum(axis=0).argmax()]
    if not len(heaviest) or heaviest.min() < -REVERSED * heaviest.max():
        return UNKNOWN
    most = np.maximum(sags * strains.max(axis=1), sags * strains.min(axis=1)).sum(axis=1).max()
    return max(float((sags @ strains).max()), 0.0) * live, min(max(float(most), 0.0), 1.0)


def _strains(links: Sequence[Sequence[Element]]) -> tuple[Floats | None, bool]:
    """By link and case, and whether these are the live load alone. Else service rows, or else strength rows."""
    members = list(dict.fromkeys(bar.member for bars in links for bar in bars))
    states = (LimitState.SERVICE, LimitState.STRENGTH)
    state = next((state for state in states if all(state in member.forces for member in members)), None)
    if state is None:
        return None, False
    named = {name for m in members if isinstance(names := m.stated.get("live_cases"), list | tuple) for name in names}
    forces = {member: _by_case(member, state) for member in members}
    live = state is LimitState.SERVICE and bool(named) and all(named <= own.keys() for own in forces.values())
    cases = sorted(named if live else {case for own in forces.values() for case in own})

    def of(bar: Element) -> list[float]:
        return [forces[bar.member].get(case, 0.0) / (_modulus(bar.member) * bar.area) for case in cases]

    return np.nan_to_num([np.mean([of(bar) for bar in bars], axis=0) for bars in links]), live and _is_even(members)


def _by_case(member: MemberView, state: LimitState) -> dict[str, float]:
    """The axial force of the greatest size."""
    rows = member.forces[state]
    order = np.argsort(np.abs(rows.values[:, 0]))
    return {rows.case_names[case]: N for case, N in zip(rows.case[order], rows.values[order, 0].tolist(), strict=True)}


def _is_even(members: Sequence[MemberView]) -> bool:
    """Whether the force of no member varies along it, as in a chord of many panels: its greatest overstates it."""
    for member in members:
        rows, greatest = member.forces[LimitState.SERVICE], _by_case(member, LimitState.SERVICE)
        peaks = np.array([greatest.get(name, 0.0) for name in rows.case_names])[rows.case]
        if (np.abs(rows.values[:, 0] - peaks) > REVERSED * np.abs(peaks).max()).any():
            return False
    return True


def _modulus(member: MemberView) -> float:
    hottest = member.stated.get("max_temperature_c")
    t = float(np.clip(hottest, 50, 100)) if isinstance(hottest, int | float) else 50.0
    return float(MODULUS("E", given("t", t)).value)
