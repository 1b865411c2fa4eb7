"""Open sections in torsion, against the closed forms of Vlasov's theory."""

import math

import numpy as np
import pytest

from bridgecheck.checks.core import Status
from bridgecheck.checks.section import shapes
from support.members import result
from support.plated import check

BEAM = shapes.i_section(h=600, b=300, tw=12, tf=20)
DECAY = math.sqrt(206e3 * BEAM.Iw / (78e3 * BEAM.It))
PER_BIMOMENT = 150 * 290 / BEAM.Iw  # MPa
LIMIT = 1.15 * 350


def used(rows, **keys):
    return result(check(rows, BEAM, length_m=6, **keys), "steel.torsion_bending")


def diagram(torques, **forces):
    return [{"x_m": x, "T_kNm": T, **forces} for x, T in torques]


def test_a_torque_at_mid_span():
    """Free to warp, B = T·a·tanh(l/2a) under the load. One end built in adds a little St Venant shear there."""
    found = used(diagram([(0, 4), (3, 4), (3, -4), (6, -4)]))
    assert found.status is Status.PASS
    assert 1 <= found.utilisation * LIMIT / (4e6 * DECAY * math.tanh(3000 / DECAY) * PER_BIMOMENT) < 1.03


def test_a_cantilever_is_covered_whichever_end_is_built_in():
    found = used(diagram([(0, 4), (6, 4)]))
    root = 4e6 * DECAY * math.tanh(6000 / DECAY) * PER_BIMOMENT
    assert found.utilisation == pytest.approx(math.hypot(root, math.sqrt(3) * 4e6 / BEAM.Wt) / LIMIT, rel=0.01)


@pytest.mark.parametrize("count", [1, 2, 5, 49])
def test_few_rows_never_give_less_than_the_spread_torque_does(count):
    x = np.linspace(0, 6, count)
    middle = 4e6 / 3000 * DECAY**2 * (1 - 1 / math.cosh(3000 / DECAY)) * PER_BIMOMENT
    assert used(diagram(zip(x, 4 - x * 4 / 3, strict=True))).utilisation >= middle / LIMIT


def test_too_much_torque_stops_a_pass_but_fails_nothing():
    assert used(diagram([(0, 30), (6, 30)])).status is Status.NOT_CHECKED


def test_lateral_buckling_must_leave_room_for_warping():
    def member(My):
        return check(diagram([(0, 3), (6, 3)], My_kNm=My), BEAM, length_m=6)

    My = 100 / result(member(100), "steel.lateral_buckling").utilisation
    assert result(member(0.5 * My), "steel.warping_buckling").status is Status.PASS
    assert result(member(0.95 * My), "steel.warping_buckling").status is Status.NOT_CHECKED


def test_fatigue_must_leave_room_for_warping():
    def member(My):
        cycle = [*diagram([(0, 3), (6, 3)], My_kNm=My, case="max"), *diagram([(0, 0), (6, 0)], My_kNm=1, case="min")]
        rows = [row | {"limit_state": "fatigue"} for row in cycle]
        return check([{"My_kNm": My}, *rows], BEAM, length_m=6, fatigue_beta=1.5, influence_length_m=30)

    My = 100 / result(member(100), "steel.fatigue").utilisation
    assert result(member(0.3 * My), "steel.warping_fatigue").status is Status.PASS
    assert result(member(0.95 * My), "steel.warping_fatigue").status is Status.NOT_CHECKED


def test_a_torque_near_one_end_fades_along_a_long_girder_whose_cases_are_short():
    """Built in, 0.2 m of torque gives B = T·a·(1 − e^(−0.2/a)) at the end."""
    places = [(0, 20), (0.2, 20), *((x, 0) for x in (0.201, *range(1, 31)))]
    rows = [row | {"case": f"C{number}"} for number, row in enumerate(diagram(places))]
    found = result(check(rows, BEAM, length_m=30), "steel.torsion_bending")
    share = 1 - math.exp(-200 / DECAY)
    expected = 20e6 * share * math.hypot(DECAY * PER_BIMOMENT, math.sqrt(3) / BEAM.Wt) / LIMIT
    assert found.utilisation == pytest.approx(expected, rel=0.01)
