"""7.5, 8.4 and Annexes В, Г, Д. Expected values are worked in the norm's own cm and kN."""

import math

import pytest
from pydantic import ValidationError

from bridgecheck.checks.composite.inputs import Connectors
from bridgecheck.checks.core import Status
from support.composite import CONCRETE, SLAB, check, staged
from support.members import result, values

S_OVER_I = (500000 / 6.33846 + 5000 / 1.03) * (1752 - 1340.87) / 59.4248e9
A_E = 0.36 * (1852 + 2500)
INNER = SLAB | {"ends": "none"}
STUDS = {"pitch_mm": 200, "studs": {"count": 3, "d_mm": 22, "length_mm": 150, "Ry_MPa": 295}}
ROOT = math.sqrt(155)


def connected(connectors, rows=None, slab=INNER):
    return check(rows or [staged(0, 1000, 300, 800, x_m=5)], slab=slab, connectors=connectors)


@pytest.mark.parametrize(
    ("d", "length", "Rb", "Ry", "concrete", "steel"),
    [
        (22, 150, 15.5, 295, 60.2575, 89.9514),
        (25, 90, 15.5, 295, 67.2295, 116.156),
        (19, 150, 25, 215, 57.0791, 48.8974),
    ],
)
def test_studs_case_c12(d, length, Rb, Ry, concrete, steel):
    studs = {"count": 3, "d_mm": d, "length_mm": length, "Ry_MPa": Ry}
    member = connected(STUDS | {"studs": studs}, slab=INNER | {"Rb_MPa": Rb})
    found = result(member, "composite.long_stud" if length / d > 4.2 else "composite.short_stud")
    assert found.limit == pytest.approx(concrete * 1e3, rel=1e-5)
    assert found.demand == pytest.approx(800e3 * S_OVER_I * 200 / 3, rel=1e-4)
    assert result(member, "composite.stud_steel").limit == pytest.approx(steel * 1e3, rel=1e-5)


ANCHOR = min(0.1 * math.pi * 300 * 0.5**0.5 + 4 * ROOT * 0.5**0.5, 0.1 * math.pi * 300 * 1.8 * 0.5**0.5)
ANCHORS = {"count": 2, "d_mm": 20, "Ry_MPa": 300}
STOPS = {"width_mm": 200, "height_mm": 100}


@pytest.mark.parametrize(
    ("keys", "rule", "kN"),
    [
        ({"channels": {"width_mm": 200, "flange_mm": 18, "web_mm": 6}}, "channel", 0.55 * 20 * 2.1 * ROOT),
        ({"stops": STOPS}, "rigid_stop", 1.6 * 1.55 * 200),
        ({"stops": STOPS | {"rib_width_mm": 300}}, "rigid_stop", 0.9 * 1.6 * 1.55 * 200),
        ({"stops": STOPS | {"rib_width_mm": 260}}, "rigid_stop", 0.7 * 1.6 * 1.55 * 200),
        ({"anchors": ANCHORS}, "anchor", 2 * ANCHOR),
        ({"anchors": ANCHORS | {"opposed": 2}}, "anchor", 2 * ANCHOR / 0.75),
        ({"anchors": ANCHORS | {"Ry_MPa": 100, "angle_deg": 90}}, "anchor", 2 * 0.1 * math.pi * 100 * 0.8),
        (
            {"anchors": {"count": 1, "strip_mm": [40, 10], "splay_deg": 60, "Ry_MPa": 300}},
            "anchor",
            (0.1 * 4 * 300 * 0.5 + 2 * ROOT) * 0.5**0.5,
        ),
        ({"stops": STOPS, "anchors": ANCHORS}, "stop_and_anchor", 496 + 2 * ANCHOR),
        ({"bolts": {"count": 2, "d_mm": 22, "preload_kN": 220}}, "clamping_bolt", 0.45 * 220 * 0.82 / 1.3),
        (
            {"bolts": {"count": 2, "d_mm": 22, "preload_kN": 220, "contact": "mortar"}},
            "clamping_bolt",
            0.6 * 180.4 / 1.3,
        ),
    ],
)
def test_resistances(keys, rule, kN):
    assert result(connected({"pitch_mm": 500} | keys), f"composite.{rule}").limit == pytest.approx(kN * 1e3)


def test_anchors_that_lean_one_way_fail_under_reversed_shear():
    rows = [staged(0, 1000, 0, Q, case=case, x_m=12) for case, Q in (("A", 200), ("B", -60))]
    one_way = result(connected({"pitch_mm": 300, "anchors": ANCHORS}, rows), "composite.anchor")
    assert (one_way.status, one_way.case) == (Status.FAIL, "B")
    both_ways = connected({"pitch_mm": 300, "anchors": ANCHORS | {"opposed": 1}}, rows)
    assert result(both_ways, "composite.anchor").status is Status.PASS


def test_a_table_with_no_shear_column_still_loads_the_connectors():
    rows = [staged(0, 0, x_m=5), staged(0, 4000, x_m=10)]
    assert values(result(connected(STUDS, rows), "composite.long_stud"))["s"] == pytest.approx(
        800e3 * S_OVER_I, rel=1e-4
    )


def test_end_forces_and_uplift():
    slab = SLAB | {"sigma_bi_MPa": -0.4, "sigma_ri_MPa": 2}
    member = connected(STUDS | {"uplift_resistance_kN": 200}, [staged(0, 0, 300, 800, x_m=0)], slab)
    end_force = 0.4 * 500000 + 2 * 5000
    flow = 1.15 * 800e3 * S_OVER_I + end_force / (0.5 * A_E)
    assert values(result(member, "composite.long_stud"))["s"] == pytest.approx(flow, rel=1e-4)
    uplift = 5.6 * 100 / 4352 * (800e3 * S_OVER_I * A_E + end_force)
    assert result(member, "composite.uplift").utilisation == pytest.approx(uplift / 200e3, rel=1e-4)


def test_shrinkage_alone_shears_the_end_of_an_unloaded_slab():
    member = connected(STUDS, [staged(0, 0, x_m=30)], CONCRETE | {"temperature_cases": {}})
    force = 1.00791 * 500000 - 27.595 * 5000
    assert values(result(member, "composite.long_stud"))["s"] == pytest.approx(force / (0.5 * A_E), rel=1e-4)


def test_a_cracked_slab_takes_less_shear():
    rows = [staged(0, M, 0, 800, x_m=x) for x, M in ((5, -3000), (6, -3001))]
    found = values(result(connected(STUDS, rows, INNER | {"Rbt_ser_MPa": 1.8}), "composite.long_stud"))
    bars = 5000 / 1.03 / 0.5
    lever = 1105.23 * 49600 / (49600 + bars)
    assert found["s"] == pytest.approx(1.15 * 800e3 * bars * lever / (21.1121e9 + bars * lever * 1105.23), rel=1e-4)


def test_the_end_pitch_holds_only_near_the_ends():
    rows = [staged(0, 0, 0, Q, x_m=x) for x, Q in ((1, 900), (8, 600), (29, -900))]
    found = result(connected(STUDS | {"end_pitch_mm": 100, "end_length_m": 5}, rows), "composite.long_stud")
    assert found.x_mm == 8000


@pytest.mark.parametrize("connectors", [None, {"comb": True}])
def test_an_unknown_connection_is_not_checked_but_shows_its_shear(connectors):
    found = result(connected(connectors), "composite.connection")
    assert found.status is Status.NOT_CHECKED
    assert found.demand == pytest.approx(800e3 * S_OVER_I, rel=1e-4)


def test_a_stubby_stud_is_beyond_the_formulas():
    member = connected(STUDS | {"studs": STUDS["studs"] | {"length_mm": 50}})
    assert result(member, "composite.short_stud").status is Status.NOT_CHECKED


def test_spacing():
    stops = connected({"pitch_mm": 400, "stops": STOPS | {"length_mm": 100}})
    assert result(stops, "composite.least_gap").ratio == pytest.approx(350 / 300)
    assert result(stops, "composite.greatest_gap").ratio == pytest.approx(300 / 1600)
    assert result(connected(STUDS), "composite.least_gap").ratio == pytest.approx(66 / 178)
    bolts = connected(
        {"pitch_mm": 400, "bolts": {"count": 2, "d_mm": 24, "preload_kN": 250, "edge_mm": 150, "gauge_mm": 150}}
    )
    assert result(bolts, "composite.bolt_edge").ratio == pytest.approx(120 / 150)
    assert result(bolts, "composite.least_gap").ratio == pytest.approx(160 / 150)


def test_only_stops_and_anchors_may_be_mixed():
    with pytest.raises(ValidationError, match="add up"):
        Connectors.model_validate(STUDS | {"stops": STOPS})


@pytest.mark.parametrize(("Q", "status"), [(1000, Status.NOT_CHECKED), (600, Status.PASS)])
def test_the_pitch_may_widen_between_the_rows(Q, status):
    """Under a uniform load the shear 2 m from the end is 0.87·Q: 0.87·1000·0.579·0.4/3 = 67 kN on a stud of 60."""
    rows = [staged(0, 0, 0, Q, x_m=0), staged(0, Q * 7.5, x_m=15), staged(0, 0, 0, -Q, x_m=30)]
    closer = STUDS | {"pitch_mm": 400, "end_pitch_mm": 200, "end_length_m": 2}
    assert result(connected(closer, rows, SLAB), "composite.long_stud").status is status


@pytest.mark.parametrize(("ends", "status"), [("both", "fail"), (None, "not_checked"), ("end", "pass")])
def test_a_moment_at_the_end_of_the_slab_must_be_anchored(ends, status):
    """(7.5) with σ = 0 at the end: 4000 kN·m leaves 2317 kN in the slab, to be passed on within ae."""
    rows = [staged(0, 4000, 0, -133, x_m=0), staged(0, 0, 0, -133, x_m=30)]
    found = result(connected(STUDS, rows, SLAB | {"ends": ends}), "composite.long_stud")
    assert found.status == status
    if ends == "both":
        assert found.demand == pytest.approx(4e9 * S_OVER_I / A_E * 200 / 3, rel=1e-4)


@pytest.mark.parametrize(("x_m", "flagged"), [(15, True), (1, False), (math.nan, False)])
def test_a_row_at_midspan_says_nothing_of_the_connectors(x_m, flagged):
    member = connected(STUDS, [staged(2000, 1000, x_m=x_m)], SLAB)
    assert (result(member, "composite.connection") is not None) is flagged


def test_the_shear_flow_is_that_of_the_widest_slab():
    narrowed = INNER | {"width_mm": None, "overhang_mm": 400, "greatest_width_mm": 2500}
    assert result(connected(None, slab=narrowed), "composite.connection").demand == pytest.approx(
        800e3 * S_OVER_I, rel=1e-4
    )


def test_the_moment_of_a_fixed_bearing_does_not_turn_the_end_of_a_span_into_a_cantilever():
    def demand(at_bearing):
        rows = [staged(0, at_bearing + 800 * x, 0, 800, x_m=x) for x in (0, 1, 2)]
        slab = CONCRETE | {"ends": "start", "creep_cn_per_MPa": 84e-6}
        return result(connected(STUDS, rows, slab), "composite.long_stud").demand

    assert demand(-100) == pytest.approx(demand(0), rel=1e-3)
