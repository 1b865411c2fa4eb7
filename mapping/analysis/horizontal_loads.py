"""Carries horizontal forces on the deck to the frame, and finds what the wind blows on. N and mm."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from ...analysis.frame import Floats, Frame, Indices, PointLoads
from ...checks.section.section import Section
from .deck_loads import carry
from .structural_model import NO_MEMBER, DeckSurface, Line, Stage, StructuralModel

ALONG, ACROSS = 0, 1
PANEL_MM = 8000.0  # in its own plane, any deck spans an element no longer than this
_BY_CARRIER = ("elements", "places", "lines", "lengthwise", "closed")
_POINTS_ACROSS = 12
_LEAST_LEVER_MM = 300.0


def on_deck(
    frame: Frame, line: Line, deck: DeckSurface, along: Floats, direction: int, height: float
) -> tuple[Indices, PointLoads]:
    """Unit forces on the deck, one at each of `along`, `height` above it: the force that each load is part of.

    The deck shares a force among the lengthwise members that it rests on, else among the floor beams.
    A force across the bridge overturns by a vertical couple.
    """
    if deck.lengthwise.any():
        deck = replace(deck, **{name: getattr(deck, name)[deck.lengthwise] for name in _BY_CARRIER})
    across = np.interp(np.arange(_POINTS_ACROSS) + 0.5, [0, _POINTS_ACROSS], deck.edges_mm)
    carried = carry(frame, line, deck, along.repeat(_POINTS_ACROSS), np.tile(across, len(along)), cut=False)
    loads, force = carried.loads, carried.point // _POINTS_ACROSS
    length, share = frame.lengths[loads.element], np.maximum(-loads.load[:, 2], 0)
    short, far = length <= PANEL_MM, loads.x / length
    x = np.r_[np.where(short, 0, loads.x), np.where(short, length, loads.x)]
    element, force, share = np.tile(loads.element, 2), np.tile(force, 2), np.r_[share * (1 - far), share * far]
    keys, first, same = np.unique(np.c_[force, element, x], axis=0, return_index=True, return_inverse=True)
    element, force, x, share = element[first], force[first], keys[:, 2], np.bincount(same.ravel(), share)

    def total(values: Floats) -> Floats:
        return np.bincount(force, values, len(along)).astype(float)[force]

    share = share / np.maximum(total(share), 1e-12)
    axes = line.axes(along)[force]
    load = np.c_[share[:, None] * axes[:, direction], np.zeros((len(x), 3))]
    if direction == ACROSS:
        arm = frame.ends[element, 0] + x[:, None] * frame.axes[element, 0] - line.at(along)[force]
        moment, y = -total(share * (height - arm[:, 2])), (arm * axes[:, ACROSS]).sum(axis=1)
        y = y - total(share * y)
        inertia = total(share * y**2)
        couple = inertia > _LEAST_LEVER_MM**2
        load[:, 2] += np.where(couple, moment * share * y / np.where(couple, inertia, 1), 0)
        load[:, 3:] = (moment * share * ~couple)[:, None] * axes[:, ALONG]
    return force[share > 0], PointLoads(element, x, load).take(share > 0)


class Exposure(NamedTuple):
    elements: Indices
    area: Floats  # that no element to windward shields
    depth: Floats  # across the wind
    top: Floats  # level


def section_of(structure: StructuralModel, element: int) -> Section | None:
    """At the middle of an element."""
    if structure.member[element] == NO_MEMBER:
        return None
    member = structure.members[structure.member[element]]
    x = float(np.clip(structure.x_mm[element].mean(), 0, member.length_mm or 0))
    return next(iter(member.varying.at(x)), member.section) if member.varying else member.section


def outlines(structure: StructuralModel) -> tuple[Indices, Floats]:
    """The elements of members, and the corners (elements, 8, 3) of their boxes as along, across and level."""
    frame = structure.frame(Stage.STEEL if structure.slab else Stage.SHORT_TERM)
    sections = {element: section_of(structure, element) for element in range(len(structure.member))}
    boxes = {}
    for section in {section for section in sections.values() if section}:
        c, s = np.cos(section.rotation), np.sin(section.rotation)
        corners = [(y, z) for y in (section.y_min, section.y_max) for z in (section.z_min, section.z_max)]
        boxes[section] = np.array(corners) @ [[c, s], [-s, c]]
    elements = np.array([element for element, section in sections.items() if section], np.intp)
    local = np.reshape([boxes[section] for section in sections.values() if section], (-1, 4, 2))
    points = (frame.ends[elements, :, None] + (local @ frame.axes[elements, 1:])[:, None]).reshape(-1, 8, 3)
    return elements, np.concatenate([structure.line.locate(points), points[..., 2:]], axis=-1)


def exposure(elements: Indices, corners: Floats, direction: int, sense: float) -> Exposure:
    """To a wind that blows along or across the bridge; `sense` is +1 forwards or to the left."""
    seen = corners[..., [1 - direction, 2]]
    shapes: NDArray[Any] = np.asarray(shapely.convex_hull(shapely.multipoints(seen.round())))
    rank = np.argsort(np.argsort((sense * corners[..., direction]).min(axis=1).round(), kind="stable"))
    own, other = shapely.STRtree(shapes).query(shapes)
    ahead = rank[other] < rank[own]
    area = np.asarray(shapely.area(shapes), float)
    own, other = own[ahead], other[ahead]
    run = np.linalg.norm(seen[:, 4:].mean(axis=1) - seen[:, :4].mean(axis=1), axis=1)
    depth = area / np.maximum(run, np.sqrt(area) + 1e-9)
    area[own[shapely.covers(shapes[other], shapes[own])]] = 0.0
    starts = np.flatnonzero(np.diff(own, prepend=-1))
    for index, shields in zip(own[starts], np.split(other, starts[1:]), strict=False):
        if area[index]:
            area[index] = shapely.area(shapely.difference(shapes[index], shapely.union_all(shapes[shields])))
    return Exposure(elements, area, depth, corners[..., 2].max(axis=1))
