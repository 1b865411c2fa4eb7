"""Limits on the values that a user supplies for the whole bridge."""

import math

import pytest

from support.aluminium import check, member, ratio, unfinished


@pytest.mark.parametrize(
    ("key", "table", "rule", "expected"),
    [
        ("span", {"length_m": 20, "live_deflection_mm": 60}, "deflection", 1.2),
        ("span", {"length_m": 20, "permanent_deflection_mm": 15, "camber_mm": 10}, "camber", 1.5),
        ("span", {"length_m": 20, "erection_period_s": 1.5}, "erection_period", 0.5),
        ("span", {"length_m": 20, "erection_torsion_period_s": 1.5}, "erection_torsion", 0.75),
        ("walkway", {"width_m": 2.5}, "path_width", 1.2),
        ("walkway", {"width_m": 2.5, "confined": True}, "path_width", 0.9),
        ("walkway", {"grade_permille": 40, "access": "reduced_mobility"}, "grade", 1.6),
        ("walkway", {"crossfall_permille": 15, "least_grade_permille": 20}, "crossfall", 0.8),
        ("walkway", {"least_grade_permille": 4}, "least_grade", 1.25),
        ("walkway", {"railing_height_m": 1}, "railing_height", 1.1),
        ("walkway", {"railing_gap_mm": 180}, "railing_gap", 1.2),
        ("wheel_deflections", {"rib_spacing_mm": 300, "plate_deflection_mm": 0.99}, "plate_deflection", 1),
        ("wheel_deflections", {"rib_span_m": 2, "rib_deflection_mm": 3}, "rib_deflection", 1.5),
        ("wheel_deflections", {"step_mm": 2}, "rib_step", 0.8),
        ("live_load", {"kind": "crowd", "area_m2": 10, "allowed_kN": 100}, "live_load", 0.56),
        ("live_load", {"kind": "ak_tandem", "F_kN": 280, "allowed_kN": 588}, "live_load", 1),
        ("live_load", {"kind": "town_wheel", "allowed_kN": 20}, "live_load", 0.5),
        ("analysis", {"reserve": 2, "required_reserve": 1.5}, "reserve", 0.75),
        ("analysis", {"displacement_mm": 50, "allowed_displacement_mm": 100}, "stiffness", 0.55),
        ("analysis", {"sigma_MPa": 100}, "analysed_stress", 110 / 175.5),
        ("analysis", {"tau_MPa": 100}, "analysed_shear", 110 / 112.5),
        ("analysis", {"plate_stresses_MPa": (80, -30, 40)}, "analysed_plate", 1.1 * math.sqrt(14500) / 175.5),
        ("analysis", {"strains_percent": (1, 1, 2)}, "analysed_strain", 4 / 3 / 1.5),
    ],
)
def test_limits(key, table, rule, expected):
    assert ratio(member(gamma_n=1.1, **{key: table}), rule) == pytest.approx(expected)


def test_periods():
    found = member(span={"length_m": 40, "vertical_periods_s": [0.4, 0.46], "horizontal_periods_s": [0.5, 1.3]})
    assert [check(found, "period", plane).status for plane in ("vertical", "horizontal")] == ["fail", "pass"]
    assert "0,4; 0,46 с" in check(found, "period", "vertical").notes[0].text.ru


def test_what_the_norm_gives_no_method_for():
    assert unfinished(member(span={"length_m": 70}, use="rib")) >= {"aerodynamics", "robustness", "fire", "deck"}
