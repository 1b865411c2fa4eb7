"""Transformed sections of composite girders for each stage (composite norm 7.1.3, 7.1.6, 7.1.8, 7.1.11, А.13)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from pydantic import BaseModel

from ...analysis.frame import Elements, Floats, Indices
from ...checks.composite.creep_shrinkage_thermal import effective_modulus
from ...checks.composite.girder import inner_overhang, outer_overhang
from ...checks.composite.inputs import Slab, sides
from ...checks.composite.materials import constant
from ...checks.composite.tubes.inputs import Fill
from ...checks.core import Family, given
from ...checks.section.section import Shape
from ...checks.section.walls import under_a_slab
from ...common.text import default, need
from ..members.member import PreparedModel
from ..project import keys
from .bars import Bar
from .elements import ELASTIC, Piece
from .faults import about
from .structural_model import CompositeSlab, Remark, Stage

USUAL_CREEP = 2.0  # φ, where the concrete's cn is not given

NEED_SLAB = need(
    "analysis.need_slab",
    "The slab of these composite girders is unknown, and so is their stiffness: {names}, at {at}. Give "
    "slab.thickness_mm with slab.width_mm, or with slab.spacing_mm and slab.overhang_mm.",
    "Плита этих сталежелезобетонных балок неизвестна, а с ней и их жёсткость: {names}, в точке {at}. Задайте "
    "slab.thickness_mm и slab.width_mm либо slab.spacing_mm и slab.overhang_mm.",
)
NEED_SLAB_WEIGHT = need(
    "analysis.need_slab_weight",
    "The model lacks the slab of {names}, at {at}, and no load stands for its weight. Give slab_mm under "
    "[analysis.deck], or a load with stage = 1.",
    "В модели нет плиты элементов {names}, в точке {at}, и её вес не задан нагрузкой. Задайте slab_mm в "
    "[analysis.deck] или нагрузку со stage = 1.",
)
USUAL_CONCRETE = default(
    "analysis.usual_concrete",
    "The stiffness of {names}, at {at}, takes Eb = 34500 MPa and a creep characteristic of 2 where slab.Eb_MPa and "
    "slab.creep_cn_per_MPa are not given.",
    "В жёсткости элементов {names}, в точке {at}, при незаданных slab.Eb_MPa и slab.creep_cn_per_MPa приняты "
    "Eb = 34500 МПа и характеристика ползучести 2.",
)


def _table(model: PreparedModel, bar: Bar, key: str, form: type[BaseModel]) -> tuple[Any, bool]:
    """As stated over what was found in the model, or None; and whether anything was found."""
    found = next((i.value for i in model.inferred.get(bar.member.record.step_id, ()) if i.key == key), None)
    stated = bar.member.user_inputs.keys.get(key)
    if found is None and stated is None:
        return None, False
    try:
        return keys.validate(
            form, keys.merged(found or {}, stated if isinstance(stated, Mapping) else {})
        ), found is not None
    except keys.KeysError:  # named when the member's inputs are resolved
        return form(), False


def slabs_of(model: PreparedModel, bars: Sequence[Bar]) -> tuple[dict[Bar, Slab], list[Remark]]:
    """The slab of each composite girder: as stated, else as found in the model."""
    slabs, unknown = {}, []
    for bar in bars:
        member = bar.member
        if member.user_inputs.norm != "composite" or bar.section.shape is Shape.TUBE:
            continue
        slab = _table(model, bar, "slab", Slab)[0]
        if slab and slab.thickness_mm and (slab.width_mm or slab.spacing_mm or slab.overhang_mm):
            slabs[bar] = slab
        elif slab:
            unknown.append(bar)
    usual = [
        bar for bar, slab in slabs.items() if not (constant(slab, "Eb_MPa") and constant(slab, "creep_cn_per_MPa"))
    ]
    return slabs, [about(note, named) for note, named in ((NEED_SLAB, unknown), (USUAL_CONCRETE, usual)) if named]


def effective_width(slab: Slab, flange: float, span: float) -> float:
    """Table 7.3."""
    if slab.width_mm:
        return slab.width_mm
    l, a = given("l", slab.span_m * 1e3 if slab.span_m else span), given("a", (slab.haunch_width_mm or flange) / 2)
    t, t_c = given("t", slab.thickness_mm or 0.0), given("t", slab.overhang_thickness_mm or slab.thickness_mm or 0.0)
    widths = [inner_overhang(l=l, B=given("B", B), a=a, t=t) for B in sides(slab.spacing_mm)]
    widths += [outer_overhang(l=l, C=given("C", C), a=a, t=t_c) for C in sides(slab.overhang_mm)]
    return float(widths[0].value + widths[-1].value)


def _sizes(slab: Slab, piece: Piece, width: float, *, foot: bool) -> tuple[float, ...]:
    """The concrete's area, inertia, level and top; the bars' area, level, stiffness whole and cracked; Eb and φ."""
    t, haunch, steel = slab.thickness_mm or 0.0, slab.haunch_mm or 0.0, piece.section.z_max
    layers = np.array([(width, t, steel + haunch + t / 2), (slab.haunch_width_mm or 0.0, haunch, steel + haunch / 2)])
    areas = layers[:, 0] * layers[:, 1]
    level = areas @ layers[:, 2] / areas.sum()
    inertia = areas @ (layers[:, 1] ** 2 / 12 + (layers[:, 2] - level) ** 2)
    top, bars = steel + haunch + t, slab.rebar_area_mm2 or 0.0
    bar_level, stiffness = (
        top - slab.rebar_depth_mm if slab.rebar_depth_mm else level,
        bars * (constant(slab, "Er_MPa") or 2e5),
    )
    psi = 0.7 if slab.rebar == "smooth" else 0.6 if foot else 0.5
    Eb = constant(slab, "Eb_MPa") or ELASTIC[Family.CONCRETE].E
    cn = constant(slab, "creep_cn_per_MPa")
    phi = (slab.gamma_f_creep or 1.1) * Eb * cn if cn else USUAL_CREEP
    return areas.sum(), inertia, level, top, bars, bar_level, stiffness, stiffness / psi * slab.bars_continuous, Eb, phi


def composite_elements(
    steel: Elements, pieces: Sequence[Piece], slabs: Mapping[Bar, Slab], spans: Floats, *, foot: bool
) -> tuple[dict[Stage, Elements], CompositeSlab]:
    """`spans` are those that the pieces lie in. The slab adds nothing to Iz, and to J only in a tub."""
    chosen: Indices = np.flatnonzero([piece.bar in slabs for piece in pieces])
    widths: dict[tuple[Bar, float, float], float] = {}
    rows = []
    for i in chosen.tolist():
        piece = pieces[i]
        if (key := (piece.bar, piece.section.b_top, float(spans[i]))) not in widths:
            widths[key] = effective_width(slabs[piece.bar], *key[1:])
        rows.append(_sizes(slabs[piece.bar], piece, widths[key], foot=foot))
    area, inertia, level, top, bars, bar_level, whole, in_cracks, Eb, phi = np.array(rows).T
    own = steel.take(chosen)
    closed = {section: under_a_slab(section).It or 0.0 for section in {pieces[i].section for i in chosen.tolist()}}
    J = np.maximum(own.J, [closed[pieces[i].section] for i in chosen.tolist()])

    def transformed(modulus: Floats, bar_stiffness: Floats) -> tuple[Elements, Floats]:
        concrete, rebar = area * modulus / own.E, bar_stiffness / own.E
        A = own.A + concrete + rebar
        z = (concrete * level + rebar * bar_level) / A
        Iy = own.Iy + inertia * modulus / own.E + concrete * level**2 + rebar * bar_level**2 - A * z**2
        return replace(
            own, A=A, Iy=Iy, J=np.where(modulus > 0, J, own.J), offsets=own.offsets + (z[:, None] * own.z_axis)[:, None]
        ), z

    reinforced, z = transformed(0 * Eb, whole)
    nu = area * Eb / own.E * (1 / reinforced.A + (level - z) ** 2 / reinforced.Iy)
    crept = np.asarray(effective_modulus(phi=given("φ", phi), nu=given("ν", nu), Eb=given("E_b", Eb)).value)
    moduli = {Stage.STEEL: 0 * Eb, Stage.SHORT_TERM: Eb, Stage.LONG_TERM: crept, Stage.SHRINKAGE: Eb / 2}
    order = np.arange(len(steel))
    order[chosen] = len(steel) + np.arange(len(chosen))
    stages, centroid = {}, {}
    for stage, modulus in moduli.items():
        changed, centroid[stage] = transformed(modulus, whole * (stage is not Stage.STEEL))
        stages[stage] = Elements.joined(steel, changed).take(order)
    slab = CompositeSlab(chosen, area, inertia, level, top, bars, moduli, centroid, *transformed(0 * Eb, in_cracks))
    return stages, slab


def filled_tubes(model: PreparedModel, steel: Elements, pieces: Sequence[Piece]) -> tuple[Elements, Floats]:
    """With the initial stiffness of the cores (9.6.6); and the area of each core that the model does not show."""
    bore, modulus, drawn = np.zeros(len(pieces)), np.zeros(len(pieces)), np.zeros(len(pieces), bool)
    for i, piece in enumerate(pieces):
        member = piece.bar.member
        if member.user_inputs.norm == "composite" and piece.section.shape is Shape.TUBE:
            fill, drawn[i] = _table(model, piece.bar, "fill", Fill)
            bore[i] = (piece.section.h - 2 * piece.section.tw) * (fill is not None)
            modulus[i] = (fill and constant(fill, "Eb_MPa")) or ELASTIC[Family.CONCRETE].E
    area, n = np.pi * bore**2 / 4, modulus / steel.E
    inertia = n * area * bore**2 / 16
    whole = replace(steel, A=steel.A + n * area, Iy=steel.Iy + inertia, Iz=steel.Iz + inertia, J=steel.J + 2 * inertia)
    return whole, area * ~drawn
