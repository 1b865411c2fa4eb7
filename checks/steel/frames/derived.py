"""10.1 to 10.3: forces that the norm derives, and that an ordinary analysis does not give."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import cast

import numpy as np

from ...core import (
    PI,
    Check,
    Forces,
    Group,
    LimitState,
    Outcome,
    ReportedValue,
    Role,
    Rule,
    Source,
    Status,
    Term,
    Text,
    Verdict,
    cos,
    given,
    info,
    need,
    sin,
    step,
)
from ...core.forces import COMPONENTS
from .. import STEEL
from ..factors import design_rows
from ..joints.joint_forces import JointGroup
from ..joints.ruleset import under_other_forces
from ..materials import E, G
from ..members import strength
from ..members.flexural import flexural_buckling
from ..members.inputs import BarInputs
from ..members.lateral import lateral_buckling
from ..members.shear import shear_strength
from .axes import if_square, own_axis
from .inputs import About, ChordStrain, CrossFrame, UFrameLoad, frame_keys

RESTRAINT = STEEL.rule("restraint_force", "10.1.3", "", "Restraint force of 3 %", "Усилие раскрепления 3 %")
U_FRAME = STEEL.rule("u_frame_force", "10.2.7", "", "U-frame force of 2 %", "Условная сила 2 % на полураму")
_FRAME = Text("Moment of the cross-frame", "Момент поперечной рамы")
FRAME_BEAM = Rule("steel.cross_frame_beam", "10.2.6", "10.1", _FRAME)
FRAME_POST = Rule("steel.cross_frame_post", "10.2.6", "10.2", _FRAME)
_STRAIN = Text("Force from the strain of the chords", "Усилие от деформации поясов")
_DIAGONAL_FORMULAS = {"cross_with_beams": "10.4", "cross": "10.5", "rhombic": "10.6", "triangular": "10.7"}
STRUT = Rule("steel.bracing_strut", "10.3.1", "10.8", _STRAIN)
CHORD = STEEL.rule("chord_bent_by_bracing", "10.3.3", "10.9", "Moment from the bracing", "Момент от связей")
STRAIN_FATIGUE = STEEL.rule(
    "chord_strain_fatigue",
    "10.3.3",
    "",
    "Fatigue with the strain of the chords",
    "Выносливость с учётом деформации поясов",
)

NEED_FATIGUE_ROWS = need(
    "steel.need_strain_in_fatigue",
    "The forces of 10.3 also act in fatigue: add them to the fatigue rows and set chord_strain.in_fatigue_rows.",
    "Усилия по 10.3 учитывают и в расчёте на выносливость: добавьте их в строки fatigue и задайте "
    "chord_strain.in_fatigue_rows.",
)
NEED_RESTRAINED = need(
    "steel.need_restrained_force",
    "A member that shortens another must carry 3 % of its force: give restrains_kN.",
    "Элемент, уменьшающий свободную длину другого, рассчитывают на 3 % его усилия: задайте restrains_kN.",
)
ALONE = info(
    "steel.derived_force_alone",
    "The member is checked by {clause} for the derived force alone.",
    "Элемент проверен по {clause} на одно лишь это усилие.",
)
ADDED = info(
    "steel.derived_force_added",
    "The member is checked by {clause} with the derived force added to each row of the force table.",
    "Элемент проверен по {clause} с добавлением этого усилия к каждой строке таблицы усилий.",
)
ON_JOINT = info(
    "steel.derived_force_on_joint",
    "The joint is checked with the force that {clause} derives.",
    "Соединение проверено с учётом усилия по {clause}.",
)
_STRENGTH = (strength.axial_strength, strength.bending_strength, strength.combined_strength, shear_strength)
_ALL = (*_STRENGTH, flexural_buckling, lateral_buckling)


def derived_forces(group: Group[BarInputs]) -> Iterator[Outcome]:
    keys = frame_keys(group)
    if keys.restrains_kN or "restrains_kN" in group.member_values:
        force = step("N_3%", 0.03 * group.input("restrains_kN", "N_c", "N", scale=1e3), "N")
        for signed in (force, -force):
            yield from _under(RESTRAINT, group, {"N": signed}, alone=True)
    elif keys.role is Role.SECONDARY:
        yield Verdict(RESTRAINT, Status.NOT_CHECKED, NEED_RESTRAINED)
    if keys.u_frame_load:
        yield from _u_frame(group, keys.u_frame_load)
    if keys.cross_frame:
        yield from _cross_frame(group, keys.cross_frame)
    if keys.chord_strain:
        yield from _chord_strain(group, keys.chord_strain)
        if group.has(LimitState.FATIGUE) and not keys.chord_strain.in_fatigue_rows:
            yield Verdict(STRAIN_FATIGUE, Status.NOT_CHECKED, NEED_FATIGUE_ROWS)


def _under(
    rule: Rule, group: Group[BarInputs], extra: Mapping[str, Term], *, alone: bool = False, buckling: bool = True
) -> Iterator[Outcome]:
    """The member's own checks with more forces, all reported as one rule; then its joints, under their own."""
    shown = tuple(extra.values())
    if not (alone or group.has(LimitState.STRENGTH)):
        yield Check(rule, design_rows(group), 0, 1)
        return
    if unknown := [force for force in shown if np.isnan(force.value).any()]:
        yield Check(rule, group.each, unknown[0], 1)
        return
    forces = Forces.filled(group.size, 0.0) if alone else group.forces[LimitState.STRENGTH]
    values = forces.values.copy()
    for name, force in extra.items():
        values[:, COMPONENTS.index(name)] += force.value
    loaded = replace(group, forces={LimitState.STRENGTH: replace(forces, values=values)})
    for function in _ALL if buckling else _STRENGTH:
        for found in function(loaded):
            if isinstance(found, Check):
                note = (ALONE if alone else ADDED).format(clause=found.rule.clause)
                yield replace(found, rule=rule, part=None, show=(*shown, *found.show), notes=(*found.notes, note))
    # A floor beam's support moment has no place along the member, and 10.4.23 spares its bolts.
    for found in under_other_forces(cast("JointGroup", loaded)) if rule is not FRAME_BEAM else ():
        if isinstance(found, Check):
            note = ON_JOINT.format(clause=rule.clause)
            yield replace(found, show=(*shown, *found.show), notes=(*found.notes, note))
        else:
            yield found


def _bending(group: Group[BarInputs], about: About, *, moment: Term, shear: Term | None = None) -> dict[str, Term]:
    moment_name, shear_name = ("My", "Vz") if own_axis(group, about) == "y" else ("Mz", "Vy")
    return {moment_name: if_square(group, moment)} | ({} if shear is None else {shear_name: shear})


def _u_frame(group: Group[BarInputs], load: UFrameLoad) -> Iterator[Outcome]:
    """The force acts either way, and its moment at the foot of the post is added all along the member."""
    force = step("F_2%", 0.02 * group.input("u_frame_load.chord_force_kN", "N_c", "N", scale=1e3), "N")
    moment = step("M_2%", force * group.input("u_frame_load.height_m", "h_f", "mm", scale=1e3), "N·mm")
    for F, M in ((force, moment), (-force, -moment)):
        if load.part == "post":
            yield from _under(U_FRAME, group, _bending(group, load.about, moment=M, shear=F))
        else:  # forces that push the chords inwards make the beam sag and compress it
            yield from _under(U_FRAME, group, {**_bending(group, load.about, moment=M), "N": -F})


def _cross_frame(group: Group[BarInputs], frame: CrossFrame) -> Iterator[Outcome]:
    """The clause checks end sections, and 10.1.2 leaves these moments out of buckling."""

    def metres(key: str, symbol: str) -> Term:
        return group.input(f"cross_frame.{key}", symbol, "mm", scale=1e3)

    def inertia(key: str, symbol: str) -> Term:
        return group.input(f"cross_frame.{key}", symbol, "mm⁴")

    F = group.input("cross_frame.reaction_kN", "F", "N", scale=1e3)
    a, B, H = metres("stringer_m", "a_s"), metres("width_m", "B"), metres("height_m", "H")
    post, panel = inertia("post_I_mm4", "I_c"), metres("panel_m", "l_m")
    holding = step("I_c,ef", post + inertia("chord_It_mm4", "I_t,c") * G / E * H / (2 * panel), "mm⁴")
    fixity = 1 / (1 + H / (2 * B) * inertia("beam_I_mm4", "I_bal") / holding)
    at_support = step("M_st", F * a * (B - a) / B * fixity, "N·mm", formula="10.1")
    if frame.part == "beam":
        forces = _bending(group, frame.about, moment=-at_support, shear=F)
        yield from _under(FRAME_BEAM, group, forces, alone=True, buckling=False)
        return
    foot = step("M_c", at_support * post / holding, "N·mm", formula="10.2")
    far_end = Text("Moment at the far end of the post (10.3)", "Момент у дальнего конца стойки (10.3)")
    yield ReportedValue("M_c1_kNm", far_end, -0.5 * foot / 1e6)
    for moment in (foot, -foot):
        yield from _under(FRAME_POST, group, _bending(group, frame.about, moment=moment), buckling=False)


def _diagonal_force(group: Group[BarInputs], strain: ChordStrain, angle: Term) -> Term:
    own = given("A", group.section.A, "mm²", Source.MODEL)
    area = group.input("chord_strain.diagonal_area_mm2", "A_d", "mm²") if strain.diagonal_area_mm2 else own
    stress, formula = group.input("chord_strain.chord_stress_MPa", "σ_f", "MPa"), _DIAGONAL_FORMULAS[strain.lattice]
    if strain.lattice == "cross_with_beams":
        beam = group.input("chord_strain.beam_stress_MPa", "σ_mf", "MPa")
        return step("N_d", area * (stress * cos(angle) ** 2 + beam * sin(angle) ** 2), "N", formula=formula)
    give: Term | float = 1
    if strain.strut_area_mm2 or strain.part == "strut":
        strut = group.input("chord_strain.strut_area_mm2", "A_c", "mm²") if strain.strut_area_mm2 else own
        give = give + 2 * area / strut * sin(angle) ** 3
    if strain.lattice != "cross":
        inertia = group.input("chord_strain.chord_I_mm4", "I_f", "mm⁴")
        width = group.input("chord_strain.width_m", "B", "mm", scale=1e3)
        give = give + area / ((48 if strain.lattice == "rhombic" else 12) * inertia) * width**2 * cos(angle) ** 3
    return step("N_d", stress * area * cos(angle) ** 2 / give, "N", formula=formula)


def _chord_strain(group: Group[BarInputs], strain: ChordStrain) -> Iterator[Outcome]:
    """The diagonals on both sides of a strut are taken as equally loaded."""
    angle = step("α_d", group.input("chord_strain.angle_deg", "α°") * PI / 180)
    diagonal = _diagonal_force(group, strain, angle)
    strut = step("N_c", -2 * diagonal * sin(angle), "N", formula="10.8")
    if strain.part == "diagonal":
        rule = Rule("steel.bracing_diagonal", "10.3.1", _DIAGONAL_FORMULAS[strain.lattice], _STRAIN)
        yield from _under(rule, group, {"N": diagonal})
    elif strain.part == "strut":
        yield from _under(STRUT, group, {"N": strut})
    else:
        panel = group.input("chord_strain.panel_m", "l_m", "mm", scale=1e3)
        moment = step("M_f", strut * panel / 4, "N·mm", formula="10.9")
        for signed in (moment, -moment):
            yield from _under(CHORD, group, _bending(group, strain.about, moment=signed), buckling=False)
