"""9.4 and Annex В."""

from math import hypot

import numpy as np
import pytest
from pydantic import ValidationError

from bridgecheck.checks.core import Settings
from bridgecheck.checks.steel.fatigue_details import BETA
from bridgecheck.checks.steel.fatigue_factor import NU, XI
from support.members import result, steel, values
from support.steel_members import SECTIONS, WY, WZ, A, checked, codes, cycle

DETAIL = {"fatigue_beta": 1.8, "influence_length_m": 12}
THETA = 2.0 - 0.0455 * 12
PLUS, MINUS = 0.81 * 1.8 + 0.2, 0.81 * 1.8 - 0.2


def fatigue(rows, *section, **options):
    return result(checked(rows, *section, **options), "steel.fatigue")


def axial_cycle(first_MPa, second_MPa):
    return cycle({"N_kN": first_MPa * A / 1e3}, {"N_kN": second_MPa * A / 1e3})


def test_tables():
    assert (np.diff(NU.values) > 0).all() and (np.diff(XI.values) > 0).all()
    assert NU.values - 22 * XI.values == pytest.approx(1, abs=0.01)
    assert (len(BETA), min(BETA.values()), max(BETA.values())) == (59, 1, 7.1)


@pytest.mark.parametrize(
    ("first", "second", "divisor"),
    [
        (150, 30, 0.7 * THETA * (PLUS - MINUS * 0.2)),
        (150, -75, 0.7 * THETA * (PLUS + MINUS * 0.5)),
        (-150, 75, 0.7 * THETA * (MINUS + PLUS * 0.5)),
        (150, 140, 1),
        (-150, -140, 1),
    ],
)
def test_axial_cycles(first, second, divisor):
    for rows, case in ((axial_cycle(first, second), "F1"), (axial_cycle(second, first), "F2")):
        check = fatigue(rows, **DETAIL)
        assert (check.utilisation, check.case) == (pytest.approx(150 * divisor / 350), case)


def test_a_footbridge_of_class_c345_with_a_long_influence_line():
    options = {"material": steel("С345"), "settings": Settings(bridge="foot", design_temperature_c=-30, gamma_n=1)}
    check = fatigue(axial_cycle(100, 0), fatigue_beta=1.8, influence_length_m=30, **options)
    assert check.utilisation == pytest.approx(100 * (0.72 * 1.8 + 0.24) / (295 * 0.9))


def test_each_corner_has_its_own_cycle():
    rows = cycle({"My_kNm": 800, "Mz_kNm": 20}, {"My_kNm": 200, "Mz_kNm": -20})
    high, low = 800e6 / WY + 20e6 / WZ, 200e6 / WY - 20e6 / WZ
    expected = high / 1.05 * 0.7 * THETA * (PLUS - MINUS * low / high) / 350
    assert fatigue(rows, **DETAIL).utilisation == pytest.approx(expected)


def test_a_tube_takes_the_resultant_moment():
    tube = SECTIONS["tube"]
    expected = hypot(20, 13) * 1e6 / tube.Wy / 1.05 * 0.7 * THETA * PLUS / 350
    assert fatigue(cycle({"My_kNm": 20, "Mz_kNm": 13}, {}), tube, **DETAIL).utilisation == pytest.approx(
        expected, rel=0.004
    )


def test_positions_are_not_mixed():
    rows = [*cycle({"N_kN": 2000}, {"N_kN": 1900}, x_m=0), *cycle({"N_kN": -2000}, {"N_kN": -1900}, x_m=6)]
    assert fatigue(rows, **DETAIL).utilisation == pytest.approx(2000e3 / A / 350)


@pytest.mark.parametrize("places", [(3,), (3, 3), (0, 3)])
def test_one_case_is_not_a_cycle(places):
    rows = [{"limit_state": "fatigue", "x_m": x, "N_kN": 100 + i} for i, x in enumerate(places)]
    check = fatigue(rows, **DETAIL)
    assert check.status == "not_checked" and "steel.need_fatigue_cycle" in codes(check)


def test_strength_rows_do_not_stand_in_for_fatigue_rows():
    rows = [{"N_kN": 100, "case": "A"}, {"N_kN": 10, "case": "B"}]
    assert checked(rows, **DETAIL).status == "incomplete"
    assert checked(rows, waive={"9.4": "no live load"}).status == "pass"


@pytest.mark.parametrize(("stress", "status"), [(15, "pass"), (100, "not_checked"), (360, "fail")])
def test_an_unknown_detail_is_bounded(stress, status):
    assert fatigue(axial_cycle(stress, 0)).status == status


@pytest.mark.parametrize(
    ("keys", "beta"),
    [
        ({"fatigue_detail": 4}, 1.8),
        ({"fatigue_detail": "8б"}, 1.1),
        ({"fatigue_detail": "8a"}, 1.8),
        ({"fatigue_detail": "8 а) 2"}, 1.5),
        ({"fatigue_detail": "1"}, 1.0),
        ({"fatigue_detail": "3г-2", "fatigue_bolt_rows": 7}, 1.7 * 1.12),
        ({"fatigue_detail": "3е"}, 2.5 * 1.23),
        ({"fatigue_detail": "7", "fatigue_beta": 2}, 2),
    ],
)
def test_details(keys, beta):
    assert values(fatigue(axial_cycle(20, 0), influence_length_m=30, **keys))["β"] == pytest.approx(beta)


@pytest.mark.parametrize("detail", ["21", "4а", "weld", "", "8а-3", "3.1"])
def test_an_item_that_is_not_in_the_table_is_refused(detail):
    with pytest.raises(ValidationError):
        checked(fatigue_detail=detail)


@pytest.mark.parametrize(("friction", "area"), [(False, A - 1000), (True, A)])
def test_friction_joints_take_the_gross_section(friction, area):
    check = fatigue(axial_cycle(100, 99), holes={"d_mm": 25, "top_flange": 2, "friction": friction}, **DETAIL)
    assert check.utilisation == pytest.approx(100 * A / area / 350)
