"""Bolt patterns, weld groups and the rows at a joint, against closed forms."""

import math

import numpy as np
import pytest

from bridgecheck.checks.core import Group, MemberInputs, Settings, given
from bridgecheck.checks.mechanics.connections.bolts import thread_area
from bridgecheck.checks.mechanics.connections.estimates import estimated
from bridgecheck.checks.mechanics.connections.pattern import (
    Load,
    bolt_pattern,
    grid,
    share_at,
    weld_pattern,
    worst_share,
)
from bridgecheck.checks.mechanics.connections.position import BETWEEN_ROWS, PAST_ROWS, WHOLE_MEMBER, rows_at
from support.members import forces_of, steel


@pytest.mark.parametrize(("diameter", "area"), [(16, 157), (20, 245), (22, 303), (24, 353), (27, 459), (30, 561)])
def test_thread_areas_are_those_of_iso_898(diameter, area):
    assert thread_area(diameter) == pytest.approx(area, abs=0.6)


def test_an_inch_bolt_gets_no_more_than_its_own_area():
    assert 200 < thread_area(19.05) <= 0.334 * 25.4**2


def test_the_worst_bolt_of_a_bracket():
    pattern = bolt_pattern(grid(rows=2, lines=3, pitch=100, gauge=80), diameter=22)
    polar = 6 * 50**2 + 4 * 80**2
    share = worst_share(pattern, Load(along_v=60e3, twist=12e6))
    assert float(share.shear) == pytest.approx(math.hypot(12e6 * 80 / polar, 10e3 + 12e6 * 50 / polar))


def test_bolt_forces_balance_any_load_on_any_pattern():
    random = np.random.default_rng(1)
    for _ in range(20):
        points, load = random.uniform(-300, 300, (7, 2)), random.normal(size=6) * [1, 1, 100, 1, 100, 100]
        pattern = bolt_pattern(points, diameter=22)
        u, v = (points - pattern.centroid).T
        share = share_at(pattern, Load(*load), (u, v))
        fu, fv, fn = share.u.value, share.v.value, share.normal.value
        assert [fu.sum(), fv.sum(), u @ fv - v @ fu, fn.sum(), u @ fn, v @ fn] == pytest.approx(load)
        assert float(worst_share(pattern, Load(*load)).resultant) == pytest.approx(share.resultant.value.max())


def test_the_worst_corner_is_chosen_row_by_row():
    pattern = bolt_pattern(grid(rows=1, lines=2, pitch=0, gauge=100), diameter=22)
    load = Load(along_u=10.0, twist=given("M", np.array([1000.0, -1000.0])))
    assert worst_share(pattern, load).shear.value == pytest.approx([15, 15])


def test_a_three_sided_weld_has_the_textbook_polar_moment():
    b, d = 150, 200
    pattern = weld_pattern([(0, 0, b, 0), (0, d, b, d), (0, 0, 0, d)], 5.0)
    assert pattern.centroid == pytest.approx((b**2 / (2 * b + d), d / 2))
    assert pattern.polar == pytest.approx(5 * ((8 * b**3 + 6 * b * d**2 + d**3) / 12 - b**4 / (2 * b + d)))


def at(place, rows):
    group = Group(None, steel(), MemberInputs(), Settings(), np.array([10e3]), forces_of(rows))
    return rows_at(group.rows(), place)


def beam(*stations, case="C1"):
    return [{"case": case, "x_m": x, "Vz_kN": 10 * (5 - x), "My_kNm": 5 * x * (10 - x)} for x in stations]


@pytest.mark.parametrize(("place", "x"), [("start", [0]), ("end", [10e3]), ("ends", [0, 10e3]), (4000.0, [4000])])
def test_rows_at_the_joint_are_taken_alone(place, x):
    found = at(place, beam(0, 0.3, 4, 6, 10))
    assert (found.rows.forces.x_mm.tolist(), found.notes) == (x, ())


@pytest.mark.parametrize("stations", [(0, 10), (0, 4, 6, 10), (0, 1, 9, 10), (0, 2, 3, 7, 10)])
@pytest.mark.parametrize("x", [2.5, 4.9, 5.0, 8.0])
def test_between_rows_the_forces_are_never_less_than_the_true_ones(stations, x):
    found = at(x * 1e3, beam(*stations))
    enough = (found.rows.My.value >= 5e6 * x * (10 - x)) & (abs(found.rows.Vz.value) >= 10e3 * abs(5 - x))
    assert enough.any()
    assert found.notes == (BETWEEN_ROWS,)


def test_each_case_is_searched_on_its_own():
    found = at("end", beam(0, 5, 10) + beam(3, 5, case="C2"))
    assert (found.rows.forces.x_mm.tolist(), found.notes) == ([10e3, 3e3, 5e3, 10e3], (WHOLE_MEMBER, PAST_ROWS))


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("stations", [(0.5, 3, 9.5), (1.25, 3.75, 6.25, 8.75)])
@pytest.mark.parametrize("place", ["start", "end", 0.0, 10e3])
def test_rows_that_stop_short_are_continued_to_a_fixed_end(place, stations, sign):
    """q = 12 kN/m between clamps: ql²/12 and ql/2. `sign` is that of a program's shear."""
    rows = [{"x_m": x, "Vz_kN": sign * 12 * (5 - x), "My_kNm": 6 * x * (10 - x) - 100} for x in stations]
    found = at(place, rows)
    assert found.rows.My.value[estimated(found.rows)] == pytest.approx([-100e6])
    assert abs(found.rows.Vz.value[estimated(found.rows)]) == pytest.approx([60e3])


def test_a_lone_row_is_not_continued_along_the_member():
    assert not estimated(at("end", [{"x_m": 0, "Vz_kN": 100, "My_kNm": 50}]).rows).any()


def test_a_load_between_hogging_rows_may_make_the_joint_sag():
    rows = [{"x_m": 0, "Vz_kN": 50, "My_kNm": -20}, {"x_m": 10, "Vz_kN": -50, "My_kNm": -20}]
    assert at(5e3, rows).rows.My.value.max() == pytest.approx(100e3 * 10e3 / 4 - 20e6)


def test_a_bar_with_one_axial_force_needs_no_remark():
    found = at("ends", [{"N_kN": 100}])
    assert (found.rows.N.value.tolist(), found.notes) == ([100e3], ())
