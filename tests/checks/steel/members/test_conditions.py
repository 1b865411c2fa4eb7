"""Sections 5 to 8: strengths, m, γn, and what happens when they are not stated."""

from dataclasses import replace

import pytest

from bridgecheck.checks.core import Settings, Weakening
from bridgecheck.checks.core.engine import run
from bridgecheck.checks.section import shapes
from bridgecheck.checks.steel.materials import TABLE_5, strengths
from support.members import group_of, result, steel, values
from support.steel_members import GIRDER, MEMBER_RULES, SECTIONS, A, checked, codes

PULL = [{"N_kN": 100}]


def axial(rows=PULL, **options):
    return result(checked(rows, **options), "steel.axial_strength")


def test_table_5_agrees_with_table_4():
    assert len(TABLE_5) == 14
    assert all(abs(row.Ryn / row.gamma_m - row.Ry) < 4 and row.Ry < row.Ru < row.Run for row in TABLE_5)


@pytest.mark.parametrize(
    ("material", "Ry", "Ru", "Rs"),
    [
        (steel("10ХСНД"), 350, 450, 0.58 * 390 / 1.125),
        (steel("10ХСНД", standard="55374"), 350, 470, 0.58 * 390 / 1.125),
        (steel("15ХСНД"), 285, 400, 0.58 * 330 / 1.165),
        (steel("15ХСНД", standard="55374"), 295, 415, 0.58 * 345 / 1.165),
        (steel("С345"), 295, 415, 0.58 * 345 / 1.165),
        (steel("14ХГНДЦ"), 295, 415, 0.58 * 345 / 1.165),
        (steel("S355", Ry_MPa=320, Ru_MPa=430), 320, 430, 0.58 * 320),
        (steel(None, Ryn_MPa=233, Run_MPa=466), 200, 400, 116),
    ],
)
def test_strengths(material, Ry, Ru, Rs):
    found = strengths(group_of(MEMBER_RULES, GIRDER, material))
    assert [float(found.Ry), float(found.Ru), float(found.Rs)] == pytest.approx([Ry, Ru, Rs])


@pytest.mark.parametrize(
    ("material", "tf", "code"),
    [
        (steel(None), 20, "steel.need_grade"),
        (steel("S355"), 20, "steel.need_strength"),
        (steel("С245"), 20, "steel.need_strength"),
        (steel("10ХСНД"), 60, "steel.need_strength_for_thickness"),
        (steel("10ХСНД", standard="6713"), 45, "steel.need_strength_for_thickness"),
    ],
)
def test_a_steel_outside_table_5_passes_nothing_that_needs_its_strength(material, tf, code):
    rows = [{"N_kN": -100, "My_kNm": 50, "Vz_kN": 20}]
    member = checked(rows, shapes.i_section(h=800, b=300, tw=12, tf=tf), material)
    assert code in codes(result(member, "steel.axial_strength"))
    assert {check.rule.id for check in member.checks if check.status == "pass"} <= {"steel.slenderness"}


@pytest.mark.parametrize(
    ("bridge", "temperature", "gamma_n", "factor"),
    [
        ("road", -40, 1.0, 1),
        ("road", -50, 1.0, 1),
        ("road", -50.5, 1.0, 1 / 0.85),
        ("foot", -35, 1.0, 1 / 0.9),
        ("foot", -55, 1.0, 1 / 0.9 / 0.85),
        ("foot", -35, 1.1, 1.1),
        (None, None, None, 1 / 0.9 / 0.85),
    ],
)
def test_m_and_gamma_n(bridge, temperature, gamma_n, factor):
    settings = Settings(bridge=bridge, design_temperature_c=temperature, gamma_n=gamma_n)
    assert axial(settings=settings).utilisation == pytest.approx(100e3 / A / 350 * factor)


def test_a_footbridge_takes_no_reduction_in_erection():
    rows = [*PULL, {"N_kN": 3000, "limit_state": "erection", "case": "lift"}]
    check = axial(rows, settings=Settings(bridge="foot", design_temperature_c=-30, gamma_n=1))
    assert (check.case, values(check)["m"]) == ("lift", 1)


@pytest.mark.parametrize(("share", "status"), [(0.76, "pass"), (0.9, "not_checked"), (1.01, "fail")])
def test_unknown_conditions_are_bounded(share, status):
    check = axial([{"N_kN": share * A * 0.35}], settings=Settings())
    assert check.status == status
    assert ("steel.need_conditions" in codes(check)) == (status == "not_checked")


@pytest.mark.parametrize(
    ("section", "keys", "m"),
    [
        (SECTIONS["angle"], {}, 0.7),
        (SECTIONS["angle"], {"attached_by": "long_leg"}, 0.8),
        (SECTIONS["angle"], {"attached_by": "whole"}, 1),
        (shapes.angle(h=100, b=100, t=10), {}, 0.75),
        (SECTIONS["channel"], {}, 0.9),
        (SECTIONS["channel"], {"role": "stringer"}, 1),
        (SECTIONS["tee"], {"attached_by": "flange"}, 0.9),
    ],
)
def test_attachment_by_one_side(section, keys, m):
    assert axial(section=section, **keys).utilisation == pytest.approx(100e3 / section.A / 350 / m)


def test_attachment_does_not_reduce_a_channel_in_bending():
    assert values(result(checked([{"My_kNm": 10}], SECTIONS["channel"]), "steel.bending_strength"))["m"] == 1


@pytest.mark.parametrize(
    ("share", "keys", "status"),
    [(0.4, {}, "pass"), (0.7, {}, "not_checked"), (1.1, {}, "fail"), (0.7, {"net": {"area_mm2": 0.8 * A}}, "pass")],
)
def test_holes_in_the_model_of_unknown_size(share, keys, status):
    group = group_of(MEMBER_RULES, GIRDER, steel(), [{"N_kN": share * A * 0.35}], **keys)
    group = replace(group, weakening=Weakening())
    assert run(MEMBER_RULES, group)[0].checks["steel.axial_strength", None].status == status


@pytest.mark.parametrize(("joints", "status"), [([], "not_checked"), ([{"name": "J", "kind": "friction"}], "pass")])
def test_holes_may_be_left_to_declared_joints(joints, status):
    group = group_of(
        MEMBER_RULES, GIRDER, steel(), [{"N_kN": 0.8 * A * 0.35}], joints=joints, holes_at_joints_only=True
    )
    group = replace(group, weakening=Weakening())
    assert run(MEMBER_RULES, group)[0].checks["steel.axial_strength", None].status == status
