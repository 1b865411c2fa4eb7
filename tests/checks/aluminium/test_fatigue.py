"""Section 15 and Annex В."""

import numpy as np
import pytest

from bridgecheck.checks.aluminium import fatigue_data
from bridgecheck.checks.aluminium.traffic import cycles_of
from support.aluminium import I400, TUBE, check, codes, member, ratio
from support.members import values

BUTT = {"detail": "6а", "joint": "semi_automatic"}


def cycled(high, low, **keys):
    rows = [{"case": f"F{s}", "N_kN": s * TUBE.A / 1e3, "limit_state": "fatigue"} for s in (high, low)]
    return member(TUBE, *rows, bridge="road", **keys)


def test_which_bridges_are_checked():
    found = [check(member(TUBE, {"N_kN": 9}, bridge=bridge), "fatigue") for bridge in ("foot", "road", None)]
    assert [result and result.status for result in found] == [None, "not_checked", "not_checked"]


@pytest.mark.parametrize("grade", ["1915Т", "АД35Т1", "1565чМ", "6082 T6"])
def test_at_r_of_a_half_the_table_value_is_the_limit(grade):
    for high, low in ((40, 20), (-20, -40)):
        assert ratio(cycled(high, low, grade=grade, fatigue=BUTT), "fatigue") == pytest.approx(1.35 * 10 / 20)


def test_factors_and_an_unlisted_detail():
    assert ratio(cycled(50, -50, fatigue={"detail": "1a"}), "fatigue") == pytest.approx(0.5)
    assert ratio(cycled(50, -50, product="sheet", fatigue={"detail": "1a", "fabrication": "cut"}), "fatigue") == 0.65
    assert ratio(cycled(30, 0, fatigue={"detail": "1a", "k_F": 1}), "fatigue") == pytest.approx(1.3 * 20 / 100)
    unlisted = cycled(60, 20, fatigue={"K_sigma": 2.5, "joint": "none"})
    assert ratio(unlisted, "fatigue_by_concentration") == pytest.approx((50 + 40 / 3) / 100)
    assert ratio(unlisted, "fatigue_peak") == pytest.approx(90 / 245)


def test_an_unknown_detail_is_bounded():
    assert [check(cycled(s, -s), "fatigue").status for s in (9, 40, 110)] == ["pass", "not_checked", "fail"]


def test_what_cannot_be_checked_says_why():
    assert "no_fatigue_data" in codes(check(cycled(20, 0, grade="1915Т1", fatigue=BUTT), "fatigue"))
    assert "need_two_cases" in codes(check(cycled(20, 20, fatigue=BUTT), "fatigue"))


def test_rows_pair_at_each_position():
    moments = (("a", 0, 0), ("b", 0, 5), ("a", 3, 20), ("b", 3, 40))
    rows = [{"case": case, "x_m": x, "My_kNm": M, "limit_state": "fatigue"} for case, x, M in moments]
    found = check(member(I400, *rows, fatigue=BUTT), "fatigue")
    assert (found.x_mm, found.ratio) == (3000, pytest.approx(1.35 * 10e6 / I400.Wy / 20))


def test_miner_sum_over_both_slopes_and_the_cut_off():
    blocks = [{"sigma_max_MPa": s, "sigma_min_MPa": -s, "cycles": n} for s, n in ((35, 1e5), (20, 1e6), (5, 1e9))]
    first, second = 2e6 * (40 / 35 / 1.35) ** 4.3, 5e6 * (2 / 1.35) ** 6.3 * 0.4 ** (6.3 / 4.3)
    found = member(fatigue=BUTT | {"spectrum": blocks})
    assert ratio(found, "fatigue_damage") == pytest.approx(1e5 / first + 1e6 / second)
    assert ratio(found, "fatigue_life") == pytest.approx(5e5 / first)


def test_counting():
    # The history of the rainflow example in ASTM E1049, taken as repeating: ranges 3, 4, 7 and 9.
    history = np.array([-2, 1, -3, 5, -1, 3, -4, 4, -2.0])
    assert sorted(high - low for high, low in cycles_of(history)) == [3, 4, 7, 9]


def test_lorries_on_a_short_line_give_one_cycle_an_axle():
    traffic = {"influence": [(0, 0), (0.5, 0.2), (1, 0)], "permanent_MPa": 0, "road_category": 5, "haul": "local"}
    found = member(fatigue=BUTT | {"traffic": traffic | {"joint_distance_m": 10, "life_years": 70}})
    axles = {70: 1.0, 80: 0.1, 90: 0.3, 120: 0.1, 130: 0.85, 140: 0.05, 150: 0.05}  # for each lorry of the mix
    share = {load: 40 / (1.2 * 0.2 * load / 2 * 4 / 3) / 1.35 for load in axles}
    early = {load: 2e6 * z**4.3 for load, z in share.items()}
    lives = {load: n if n <= 5e6 else 5e6 * share[load] ** 6.3 * 0.4 ** (6.3 / 4.3) for load, n in early.items()}
    total = sum(3.5e6 * axles[load] / life for load, life in lives.items() if life <= 1e8)
    assert ratio(found, "fatigue_damage") == pytest.approx(total, rel=1e-4)


def test_a_declared_joint_brings_its_own_detail():
    welds = {"name": "J", "kind": "fillet_welds", "leg_mm": 6, "flank_mm": [200, 200]}
    found = check(cycled(40, 20, fatigue={"detail": "1a"}, joints=[welds]), "fatigue", "J")
    assert (found.status, values(found)["σ_a0,5"]) == ("fail", 7)


def test_the_tables():
    assert [sum(shares) for shares in zip(*(lorry.percent for lorry in fatigue_data.LORRIES), strict=True)] == [100] * 3
    for data in fatigue_data.ENDURANCE.values():
        assert (np.diff([*data.groups, *fatigue_data.AMPLITUDES.values()]) < 0).all()


WELD = {"name": "J", "kind": "butt_weld"}


def test_a_butt_weld_is_bounded_until_its_detail_is_given():
    """At r = 0.5 with σa = 14: 1.35·14 is over the 16 of item 9б, and under the 20 of item 6а."""
    keys = {"detail": "1a", "joint": "semi_automatic"}
    assert check(cycled(56, 28, fatigue=keys, joints=[WELD]), "fatigue", "J").status == "not_checked"
    stated = cycled(56, 28, fatigue=keys, joints=[WELD | {"fatigue_detail": "6a"}])
    assert ratio(stated, "fatigue", "J") == pytest.approx(1.35 * 14 / 20)


@pytest.mark.parametrize(("share", "status"), [(None, "not_checked"), (1, "fail"), (0.25, "pass")])
def test_the_spectrum_reaches_the_joints(share, status):
    """2·10⁶ cycles of ±20 would pass the weld; the 10⁸ of the spectrum do not."""
    keys = {"detail": "1a", "spectrum": [{"sigma_max_MPa": 20, "sigma_min_MPa": -20, "cycles": 1e8}]}
    weld = WELD | {"fatigue_detail": "6a", "spectrum_share": share}
    found = check(cycled(20, -20, fatigue=keys | {"joint": "semi_automatic"}, joints=[weld]), "fatigue_damage", "J")
    assert found.status == status
    if share == 1:
        assert found.ratio == pytest.approx(1e8 / (5e6 * (2 / 1.35) ** 6.3 * 0.4 ** (6.3 / 4.3)))


def test_plain_metal_does_not_stand_for_declared_welds_and_holes():
    plain = {"detail": "1a"}
    assert check(cycled(60, -60, fatigue=plain), "fatigue").status == "pass"
    assert check(cycled(60, -60, fatigue=plain, transverse_welds=True), "fatigue", "transverse weld").status == "fail"
    assert check(cycled(60, -60, fatigue=plain, holes={"d_mm": 10, "web": 2}), "fatigue", "holes").status == "fail"


def test_a_welded_detail_takes_the_factor_of_a_weld():
    assert ratio(cycled(40, 20, fatigue={"detail": "6a", "joint": "none"}), "fatigue") == pytest.approx(1.5 * 10 / 20)
