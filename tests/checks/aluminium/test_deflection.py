"""5.6.2 from the force rows, against the textbook deflections."""

import numpy as np
import pytest

from support.aluminium import I400, check, codes, member

EI = 70000 * I400.Iy / 1e9  # kN·m²


def rows(moment, shear, length, state="service", case="crowd", start=0.0):
    places = np.linspace(0, length, 17)
    return [
        {"limit_state": state, "case": case, "x_m": x, "My_kNm": moment(x + start), "Vz_kN": shear(x + start)}
        for x in places
    ]


def simple(q, span=8, length=8, **more):
    return rows(lambda x: q * x * (span - x) / 2, lambda x: q * (span / 2 - x), length, **more)


def deflection(forces, length=8, role="girder", **keys):
    return check(member(I400, *forces, length_m=length, role=role, **keys), "deflection")


LIMIT_LOAD = 8 / 400 * 384 * EI / (5 * 8**4)  # kN/m that sags an 8 m span by L/400


@pytest.mark.parametrize("share", [0.9, 1.1])
def test_the_live_cases_decide(share):
    found = deflection(simple(share * LIMIT_LOAD) + simple(99, case="all"), live_cases=["crowd"])
    assert (found.status, found.utilisation) == ("pass" if share < 1 else "fail", pytest.approx(share, rel=1e-3))


@pytest.mark.parametrize("state", ["service", "strength"])
@pytest.mark.parametrize(("share", "status"), [(0.9, "pass"), (1.1, "not_checked")])
def test_other_rows_can_only_give_a_pass(state, share, status):
    assert deflection(simple(share * LIMIT_LOAD, state=state)).status == status


def test_a_stated_deflection_wins():
    assert deflection(simple(99), span={"length_m": 8, "live_deflection_mm": 10}).utilisation == pytest.approx(0.5)


def test_a_misspelt_live_case_is_named():
    assert "no_live_case" in codes(deflection(simple(1), live_cases=["crowds"]))


@pytest.mark.parametrize(("share", "status"), [(0.9, "pass"), (1.1, "not_checked")])
def test_two_spans_in_one_member_are_each_held_to_their_own_limit(share, status):
    """A propped cantilever sags q·l⁴/(185·EI)."""
    q = share * 8 / 400 * 185 * EI / 8**4

    def moment(x):
        return q * min(x, 16 - x) * (3 - min(x, 16 - x) / 2)

    assert deflection(rows(moment, lambda x: q * (3 - x if x < 8 else 13 - x), 16), 16).status == status


def test_a_piece_of_a_span_does_not_pass_on_its_own_length():
    piece = simple(1.5 * LIMIT_LOAD, length=2, start=3)
    assert "need_span" in codes(deflection(piece, 2))
    assert deflection(piece, 2, span={"length_m": 8}).status == "not_checked"
    assert deflection(simple(0.5 * LIMIT_LOAD, length=2, start=3), 2, span={"length_m": 8}).status == "pass"


def test_a_cantilever_is_measured_from_its_root():
    found = deflection(rows(lambda x: -5 * (3 - x), lambda x: 5, 3), 3)
    assert found.demand == pytest.approx(5 * 3**3 / (3 * EI) * 1e3)


def test_a_floor_beam_is_checked_only_with_service_rows():
    assert deflection(simple(99, state="strength"), role="floor_beam") is None
    assert deflection(simple(99), role="floor_beam").status == "not_checked"
