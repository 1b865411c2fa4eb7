"""Weaknesses that no single force row shows plainly: a twisted box, a weak panel between rows, shear lag at a pier."""

import math

import pytest
import shapely

from bridgecheck.checks.norms import rule_set
from bridgecheck.checks.section import shapes
from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.steel.plate_girders.webs import web_buckling
from support.members import result, values
from support.models import SETTINGS, cli, reasons
from support.plated import E, check, shear_critical
from support.yard import Yard

LAG = math.pi * math.sqrt(206 / 78)


@pytest.mark.parametrize("N_kN", [0, 8000])
def test_the_torque_of_a_box_buckles_its_walls(N_kN):
    tau = 8000e6 / (2 * 1988**2 * 12)
    member = check([{"T_kNm": 8000, "N_kN": N_kN}], shapes.box(h=2000, b=2000, tw=12, tf=12))
    web = result(member, "steel.web_buckling")
    assert values(web)["τ_xy"] == pytest.approx(tau)
    assert web.ratio == pytest.approx(0.9 * tau / shear_critical(values(web)["χ_τ"], 198_800, 1988))
    flange = result(member, "steel.plate_buckling", "top flange")
    assert flange.ratio == pytest.approx(1976 / 12 * math.sqrt(1.111 * tau / E) / (0.951 * 2))
    assert (web.status, flange.status) == ("fail", "fail")


def test_a_weaker_panel_is_tried_where_it_has_no_row(tmp_path):
    yard = Yard()
    sizes = "width_mm = 140, thickness_mm = 12, sides = 2"

    def girder(name, rows, at_m, *rules):
        yard.solids(name, [yard.extrusion(yard.i_shape(2400, 600, 12, 32), 12_000)], rows, held_flange="both")
        yard.rules += ['role = "girder"', "bearing_posts = []", f"stiffeners = {{ at_m = {at_m}, {sizes} }}", *rules]

    for name, V in (("long", 2600), ("light", 1000)):
        girder(name, [{"x": 0, "Vz": V}, {"x": 5.9, "Vz": 500}, {"x": 12}], [0, 1.2, 6, 12])
    along = f"longitudinal_stiffeners = [{{ from_top_mm = 500, from_m = 6, {sizes} }}]"
    for name, places in (("plain", (0, 7, 12)), ("seen", (0, 5, 7, 12))):
        girder(name, [{"x": x, "My": 14_000 if x else 10_000} for x in places], [0, 6, 12], along)
    found = yard.check(tmp_path)
    assert [reasons(found[name]) for name in ("long", "plain")] == [{"mapping.need_row_in_panel"}] * 2
    assert [found[name].status for name in ("light", "seen")] == ["pass", "fail"]


@pytest.mark.parametrize("norm", ["steel", "composite"])
def test_the_norms_that_use_annex_b_show_its_check_to_that_trial(norm):
    assert web_buckling.__name__ in [check.__name__ for check in rule_set(norm).checks]


def test_so_it_is_with_no_model(tmp_path):
    (tmp_path / "girder.toml").write_text(
        SETTINGS
        + """grade = "10ХСНД"
role = "girder"
length_m = 12
waive = { "9.4" = "no traffic" }
section = { shape = "I", h_mm = 2400, b_mm = 600, tw_mm = 12, tf_mm = 32 }
stiffeners = { at_m = [0, 1.2, 6, 12], width_mm = 140, thickness_mm = 12, sides = 2 }
forces = [{ x_m = 0, Vz_kN = 2600 }, { x_m = 5.9, Vz_kN = 500 }, { x_m = 12, Vz_kN = 0 }]
""",
        encoding="utf-8",
    )
    run = cli("calc", tmp_path / "girder.toml")
    assert (run.exit_code, "2.37" in run.output) == (3, True)


@pytest.mark.parametrize("at", ["start", "end"])
def test_a_reaction_is_found_from_rows_at_the_middles_of_elements(at):
    rows = [{"x_m": x, "Vz_kN": 100 * (6 - x)} for x in (1.5, 4.5, 7.5, 10.5)]
    member = check(rows, bearing_posts=[{"at": at, "width_mm": 180, "thickness_mm": 20}])
    assert values(result(member, "steel.bearing_post"))["R"] == pytest.approx(600e3)


def test_the_ribs_in_a_box_do_not_hold_its_ledges():
    walls = shapely.box(-1000, 0, 1000, 1500) - shapely.box(-986, 14, 986, 1486)
    section = from_outline(walls | shapely.box(-1400, 0, 1400, 14))
    ribs = {"spacing_mm": 300, "height_mm": 180, "thickness_mm": 16}
    plate = {"ribs": ribs, "cross_beams": {"spacing_m": 2, "height_mm": 400, "thickness_mm": 12}}
    ledge = result(check([{"N_kN": -0.15 * section.A}], section, bottom_plate=plate), "steel.outstand_buckling")
    assert ledge.ratio == pytest.approx(400 / 14 * math.sqrt(1.111 * 150 / E) / (0.951 * math.sqrt(0.405)))


BOX = shapes.box(h=1500, b=4012, tw=12, tf=20)  # 1994 mm of flange beside each web


def lag(rows, length_m):
    table = [{"x_m": x, "My_kNm": M, "Vz_kN": V} for x, M, V in rows]
    return values(result(check(table, BOX, length_m=length_m), "steel.bending_strength"))


def test_shear_lag_over_a_pier():
    """Two spans of 30 m under 100 kN/m: M = ql²/8 and Q = 5ql/8 at the pier, so 2M/Q is 12 m."""
    half = [(x, 1125 * x - 50 * x * x, 1125 - 100 * x) for x in (0, 7.5, 15, 22.5, 30)]
    found, k = lag([*half, *((60 - x, M, -V) for x, M, V in half)], 60), LAG * 1994 / 12_000
    assert found["ρ_ν,s"] == pytest.approx((3 - k) / (3 + 2 * k))
    assert found["ν"] == pytest.approx(0.72 + 0.13 * (found["ρ_ν,s"] - 0.33) / 0.17)


def test_the_span_for_shear_lag_ends_where_the_moment_changes_sign():
    rows = [(0, -10, 0), (10, -1000, 0), (12, 3000, 0), (15, 9000, 0), (18, 3000, 0), (20, -1000, 0), (60, -10, 0)]
    assert lag(rows, 60)["ρ_ν"] == pytest.approx(1 / math.cosh(LAG * 1994 / 9000))
