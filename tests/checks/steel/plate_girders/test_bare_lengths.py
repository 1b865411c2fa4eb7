"""Webs with no stiffeners, or with stiffeners along a part of their length."""

import math

import numpy as np
import pytest

from bridgecheck.checks.section import shapes
from support.members import result
from support.plated import PAIRS, E, check


def web_passes(member):
    return all(
        one.status == "pass"
        for one in member.checks
        if one.rule.id.startswith(("steel.web_", "steel.plate_")) or one.rule.clause == "9.3.3.2"
    )


def test_an_unstiffened_web_never_passes_above_its_clamped_critical_stress():
    random = np.random.default_rng(4)
    for _ in range(12):
        h, tf = random.uniform(1500, 3000), random.uniform(20, 40)
        t = h / random.uniform(170, 250)
        section = shapes.i_section(h=h + tf, b=random.uniform(300, 700), tw=t, tf=tf)
        unit = math.pi**2 * E / (12 * (1 - 0.3**2)) * (t / h) ** 2
        assert not web_passes(check([{"Vz_kN": 1.03 * 8.98 * unit * h * t / 1e3}], section))
        assert not web_passes(check([{"My_kNm": 1.03 * 39.6 * unit * section.Iy / (h / 2) / 1e6}], section))
        assert web_passes(check([{"Vz_kN": 0.95 * 5.34 * unit * h * t / 1e3}], section))
        assert web_passes(check([{"My_kNm": 0.85 * 23.9 * unit * section.Iy / (h / 2) / 1e6}], section))


def test_only_the_length_between_stiffeners_is_stiffened():
    stiffeners = {"at_m": [0, 1.5, 3], **PAIRS}
    for x, expected in ((1, "pass"), (7, "fail")):
        rows = [{"x_m": at, "Vz_kN": 2200 if at == x else 0} for at in (1, 2, 7)]
        assert result(check(rows, stiffeners=stiffeners), "steel.web_buckling").status == expected


def test_each_size_rule_holds_where_its_stiffeners_are():
    stiffeners = {"at_m": [0, 0.7, 1.4, 3, 5, 7, 9, 12], "width_mm": 100, "thickness_mm": 12, "sides": 2}
    along = {"from_top_mm": 390, "width_mm": 140, "thickness_mm": 12}
    member = check(stiffeners=stiffeners, longitudinal_stiffeners=[{**along, "from_m": 3, "to_m": 9}])
    assert result(member, "steel.stiffener_width").ratio == pytest.approx((2000 / 30 + 40) / 100)
    assert result(member, "steel.stiffener_inertia", "transverse stiffeners").demand == pytest.approx(
        0.8 * 2000 * 12**3
    )
    assert result(member, "steel.stiffener_inertia", "longitudinal stiffener 1").demand == pytest.approx(
        2 * 2000 * 12**3
    )
    assert result(check(stiffeners=stiffeners, longitudinal_stiffeners=[along]), "steel.stiffener_width") is None


def test_a_stated_reaction_of_a_box_meets_its_torque():
    box, post = shapes.box(h=1020, b=812, tw=12, tf=20), {"width_mm": 150, "thickness_mm": 20, "reaction_kN": 1000}
    member = check([{"x_m": 0, "T_kNm": -400}, {"x_m": 6, "T_kNm": 100}], box, bearing_posts=[post])
    assert result(member, "steel.bearing_post_end").demand == pytest.approx(500e3 + 400e6 / 800)


def test_the_cut_out_of_a_bearing_stiffener():
    member = check(bearing_posts=[{"width_mm": 150, "thickness_mm": 20, "cope_mm": 40}])
    assert result(member, "steel.stiffener_cope").ratio == pytest.approx(1.25)
