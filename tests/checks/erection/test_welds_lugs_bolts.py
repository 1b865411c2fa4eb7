"""The devices whose values come from another of the five texts."""

import pytest

from bridgecheck.checks.section import shapes
from bridgecheck.mapping.project.grades import read_name
from support.erection import found, member, used
from support.members import ROAD

WELDS = {"leg_mm": 8, "t_mm": 10, "flank_mm": [210], "width_mm": 100}
PLATE = {"t_mm": 20, "hole_mm": 52, "pin_mm": 50, "width_mm": 152, "beyond_mm": 60}
BOLTS = {"d_mm": 20, "strength_class": "8.8", "rows": 2, "pitch_mm": 90, "edge_mm": 80, "side_mm": 40, "t_mm": 10}


def test_flank_welds_under_a_central_force():
    checked = member(rows={"N_kN": 300}, fillet_welds=WELDS, settings=ROAD)
    assert used(checked, "fillet_metal") == pytest.approx(300e3 / (2 * 200 * 0.7 * 8) / 180.4)
    assert used(checked, "fillet_fusion") == pytest.approx(300e3 / (2 * 200 * 8) / (0.45 * 360))


def test_a_force_off_the_welds_centre_costs_more():
    central, offset = (member(rows={"N_kN": 300}, fillet_welds=WELDS | more) for more in ({}, {"axis_mm": 28}))
    assert used(offset, "fillet_metal") > 1.1 * used(central, "fillet_metal")


def test_a_long_flank_weld_counts_only_so_far():
    long, longer = (member(rows={"N_kN": 300}, fillet_welds=WELDS | {"flank_mm": [mm]}) for mm in (490, 900))
    assert used(long, "fillet_metal") == pytest.approx(used(longer, "fillet_metal"))


def test_welds_all_round_take_the_moment():
    welds = {"leg_mm": 8, "t_mm": 10, "all_round": True}
    assert found(member(rows={"N_kN": 100}, fillet_welds=welds), "fillet_metal").status == "pass"
    assert found(member(rows={"My_kNm": 900}, fillet_welds=welds), "fillet_metal").status == "fail"


@pytest.mark.parametrize(("kN", "status"), [(300, "pass"), (400, "not_checked"), (500, "fail")])
def test_a_lug_beside_its_hole(kN, status):
    beside = found(member(lug={"F_kN": kN, "plate": PLATE}), "lug", "beside the hole")
    assert beside.status == status  # 100 · 20 mm² yield at 480 kN, and 480/1.4 = 343


def test_a_lug_beyond_its_hole_and_in_bearing():
    checked = member(lug={"F_kN": 150, "plate": PLATE})
    assert used(checked, "lug", "beyond the hole") == pytest.approx(150e3 / (60 * 20 * 240))
    assert used(checked, "lug", "bearing") == pytest.approx(150e3 / (50 * 20 * 180))


def test_plain_bolts_pass_within_the_borrowed_bound():
    bearing = 0.5 * 0.9 * (0.6 + 340 * 360 / 206e3) * 360 * 20 * 10
    assert used(member(rows={"N_kN": 60}, plain_bolts=BOLTS), "plain_bolt_slip") == pytest.approx(30e3 / bearing)
    assert found(member(rows={"N_kN": 100}, plain_bolts=BOLTS), "plain_bolt_slip").status == "not_checked"


@pytest.mark.parametrize(
    ("name", "grade"),
    [("Сталь 20", "20"), ("Ст20", "20"), ("сталь 45 ГОСТ 1050-88", "45"), ("Steel 20 mm", None), ("Сталь 200", None)],
)
def test_quality_steels_by_name(name, grade):
    assert read_name(name).grade == grade


def test_a_thin_lug_counts_only_the_width_that_stays_flat():
    thin = {"t_mm": 4, "hole_mm": 252, "pin_mm": 250, "width_mm": 560, "beyond_mm": 200}
    beside = [found(member(lug={"F_kN": kN, "plate": thin}), "lug", "beside the hole") for kN in (20, 150)]
    assert [check.status for check in beside] == ["pass", "not_checked"]
    assert beside[0].limit == pytest.approx(2 * 16 * 4 * 240 / 1.4)


@pytest.mark.parametrize(("kN", "status"), [(150, "pass"), (200, "not_checked")])
def test_the_holes_of_its_bolts_weaken_the_member(kN, status):
    holed = found(member(shapes.flat(h=90, b=10), {"N_kN": kN}, plain_bolts=BOLTS), "bolt_holes")
    assert holed.status == status  # (90 − 23) · 10 mm² yield at 161 kN, and the whole bar at 216
