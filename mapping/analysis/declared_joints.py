"""The joints, releases and supports of an IFC analytical model, laid on the members that it stands for."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from ...analysis.frame import Floats
from ...common.names import some
from ...common.text import info, limit
from ...ifc_io.structural.connections import Connection, read_analytical_model
from ..members.member import PreparedModel
from .bars import Bar
from .contacts import IN_LINE, Contact, Prisms
from .faults import place
from .joints import END_ZONE_MM, Joints
from .structural_model import Remark
from .supports import Seat, seat_at

ON_AXIS_MM = 3.0

USED = info(
    "analysis.analytical_model",
    "The joints and releases of {count} members are those of the model's analytical members.",
    "Узлы и шарниры элементов ({count}) приняты по аналитической модели.",
)
SURFACES = limit(
    "analysis.analytical_surfaces",
    "The analytical model has plates, shells or spread supports, which a frame of bars lacks: {names}. If they are "
    "the deck slab, give slab_mm under [analysis.deck].",
    "В аналитической модели есть пластины, оболочки или распределённые опоры, которых нет в стержневой схеме: {names}. "
    "Если это плита проезжей части, задайте slab_mm в [analysis.deck].",
)
PARTLY_FIXED = limit(
    "analysis.partial_release",
    "The end of {name} at {at} is on springs, which are not modelled. Give it ends or release.",
    "Конец элемента {name} в точке {at} закреплён упруго, а это не моделируется. Задайте ему ends или release.",
)


class DeclaredJoints:
    """Between members that both have analytical ones, only the analytical model says what is joined."""

    def __init__(self, model: PreparedModel, bars: Sequence[Bar]) -> None:
        self._found = read_analytical_model(model.reader)
        by_record = {bar.member.record.step_id: bar for bar in bars}
        physical = model.reader.physical_of
        self._bar = {
            i: by_record[r.step_id] for i, r in physical.items() if r.step_id in by_record and i in self._found.lines
        }
        self._covered = set(self._bar.values()) if self._found.connections else set()

    def remarks(self, *, slab_given: bool) -> list[Remark]:
        found = [Remark(USED.format(count=len(self._covered)))] if self._covered else []
        if self._covered and self._found.surfaces and not slab_given:
            found.append(Remark(SURFACES.format(names=some(self._found.surfaces))))
        for node in self._found.connections:
            for step_id, end in node.members.items():
                bar = self._bar.get(step_id)
                if bar and end and not _is_restated(bar) and any(0 < value < math.inf for value in end):
                    found.append(Remark(PARTLY_FIXED.format(name=bar.name, at=place(node.point)), node.point))
        return found

    def _meetings(self) -> list[tuple[Floats, list[Bar]]]:
        """Each node and each end of an analytical member, with the bars that are related to it or pass through it."""
        nodes = [(node.point, [i for i in node.members if i in self._bar]) for node in self._found.connections]
        nodes += [(self._found.lines[i][end], [i]) for i in self._bar for end in (0, -1)]
        points = np.array([point for point, _ in nodes])
        tree = KDTree(points)
        for step_id in self._bar:
            for a, b in pairwise(self._found.lines[step_id]):
                near = np.array(tree.query_ball_point((a + b) / 2, math.dist(a, b) / 2 + ON_AXIS_MM), np.intp)
                share = ((points[near] - a) @ (b - a) / max((b - a) @ (b - a), 1e-9)).clip(0, 1)
                for i in near[np.linalg.norm(points[near] - a - np.outer(share, b - a), axis=1) <= ON_AXIS_MM]:
                    nodes[i][1].append(step_id)
        return [(point, list(dict.fromkeys(self._bar[i] for i in members))) for point, members in nodes]

    def applied(self, contacts: Sequence[Contact]) -> list[Contact]:
        if not self._covered:
            return list(contacts)
        kept = [contact for contact in contacts if not {contact.a, contact.b} <= self._covered]
        for point, bars in self._meetings():
            for i, a in enumerate(bars):
                for b in bars[i + 1 :]:
                    x_a, x_b = a.nearest(point), b.nearest(point)
                    ends = all(min(x, bar.length - x) < END_ZONE_MM for bar, x in ((a, x_a), (b, x_b)))
                    in_line = abs(a.axes(x_a)[0] @ b.axes(x_b)[0]) > IN_LINE
                    kept.append(Contact(a, b, x_a, x_b, splice=bool(ends and in_line), gap=math.inf))
        return kept

    def seats(self, prisms: Prisms) -> list[Seat | Remark]:
        found: list[Seat | Remark] = []
        for node in self._found.connections:
            if node.support and any(node.support):
                stiffness, bar = np.array(node.support), next(filter(None, map(self._bar.get, node.members)), None)
                if bar is not None:
                    found.append(
                        Seat(node.name, node.point, bar, bar.nearest(node.point), stiffness, "model", node.axes)
                    )
                elif isinstance(seat := seat_at(prisms, node.name, node.point, stiffness, "model"), Seat):
                    found.append(replace(seat, axes=node.axes))
        return found

    def set_releases(self, joints: Joints) -> None:
        for node in self._found.connections:
            for step_id, end in node.members.items():
                bar = self._bar.get(step_id)
                if bar in joints.stops and bar and end and not all(end) and not _is_restated(bar):
                    self._release(joints, bar, node, step_id, end)

    def _release(self, joints: Joints, bar: Bar, node: Connection, step_id: int, end: Sequence[float]) -> None:
        x, line = bar.nearest(node.point), self._found.lines[step_id]
        turned = abs(bar.axes(x)[2] @ self._found.depths[step_id]) < math.sqrt(0.5)
        order = (0, 2, 1, 3, 5, 4) if turned else range(6)
        released = frozenset(freedom for freedom, value in zip(order, end, strict=True) if not value)
        stop = joints.stop_at(bar, x, END_ZONE_MM)
        if bar.nearest((line[0] + line[-1]) / 2) > x:
            stop.after = released
        else:
            stop.before = released


def _is_restated(bar: Bar) -> bool:
    keys = bar.member.user_inputs.frame
    return bool(keys.ends or keys.release)
