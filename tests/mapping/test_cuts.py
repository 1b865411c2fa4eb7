"""Holes and notches, from the geometry to the shares of the section that the norms get."""

import pytest
from pytest import approx

from bridgecheck.batch.pipeline import check_open_file
from support.ifc_shapes import Sketch, X, Y
from support.models import NO_FATIGUE, SETTINGS, reasons

# The I of Sketch: 400 × 200 with a 10 mm web and 20 mm flanges.
A = 2 * 200 * 20 + 360 * 10
IY = (200 * 400**3 - 190 * 360**3) / 12
HEADER = "member,case,x_m,N_kN,Vz_kN,My_kNm\n"
TENSION = HEADER + "B,C,0,1200,0,0\nB,C,6,1200,0,0\n"
SPAN = HEADER + "B,C,0,0,100,0\nB,C,3,0,0,150\nB,C,6,0,-100,0\n"
FORMS = ["boolean", "opening", "mesh", "reversed mesh", "parent"]


def hole(sketch, y, z, x, *, through=Y):
    circle = sketch.profile("Circle", Radius=11.5)
    start = (y - 30 * through[0], z - 30 * through[1], x)
    return sketch.extrusion(circle, 60, at=start, z=through, x=(0, 0, 1))


@pytest.fixture
def check(tmp_path):
    def check(tools_of, form, forces, keys=""):
        sketch = Sketch()
        solid, tools = sketch.extrusion(sketch.i_shape(), 6000), tools_of(sketch)
        if form in ("opening", "parent"):
            beam = sketch.beam(solid, name="B" if form == "opening" else "piece")
            beam = sketch.whole([beam], kind="Beam", name="B") if form == "parent" else beam
            opening = sketch.beam(*tools, kind="OpeningElement")
            sketch.rooted("RelVoidsElement", RelatingBuildingElement=beam, RelatedOpeningElement=opening)
        else:
            for tool in tools:
                solid = sketch.less(solid, tool)
            if form == "reversed mesh":
                solid = sketch.triangles(solid, warp=lambda points: points * (-1, 1, -1) + (0, 0, 6000))
                beam = sketch.element(solid, name="B", at=(6000, 0, 0), z=(-1, 0, 0), x=(0, -1, 0))
            else:
                beam = sketch.beam(sketch.triangles(solid) if form == "mesh" else solid, name="B")
        sketch.associate("10ХСНД", beam)
        (tmp_path / "f.csv").write_text(forces)
        (tmp_path / "p.toml").write_text(
            f"{SETTINGS}{NO_FATIGUE}lef_lt_m = 1\nlef_z_m = 1\nrole = 'stringer'\n{keys}", encoding="utf-8"
        )
        checked = check_open_file(sketch.file, forces=tmp_path / "f.csv", project=tmp_path / "p.toml")
        index = next(i for i, member in enumerate(checked.prepared_members) if member.record.name == "B")
        return checked.prepared_members[index].resolved.weakening, checked.result.members[index]

    return check


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("stagger", [0, 50])
def test_bolt_holes_are_measured_and_staggered_ones_count_together(check, form, stagger):
    def holes(sketch):
        return [hole(sketch, y, z, 500 + stagger * (y > 0)) for y in (-60, 60) for z in (-190, 190)]

    left, _ = check(holes, form, TENSION)
    lost = 4 * 23 * 20
    assert left.area == approx(1 - lost / A, abs=0.012)
    assert left.moduli[0] == approx(1 - lost * 190**2 / IY, abs=0.012)
    assert left.web == 1


def test_holes_in_the_web_may_be_as_close_as_the_norms_allow(check):
    left, _ = check(lambda sketch: [hole(sketch, 0, z, 60, through=X) for z in (-80, 0, 80)], "boolean", SPAN)
    assert (left.area, left.web) == (approx(1 - 3 * 230 / A, abs=0.01), 0.6)


@pytest.mark.parametrize("form", FORMS)
def test_a_flange_notched_out_stops_a_pass_only_where_it_is_stressed(check, form):
    def notch(x):
        return lambda sketch: [sketch.block((-200, 150, x), (200, 300, x + 150))]

    left, member = check(notch(2900), form, SPAN)
    assert left.least <= 0.25  # the tee that is left has a fifth of the modulus
    assert (member.status, "mapping.need_net" in reasons(member)) == ("incomplete", True)
    left, member = check(notch(-10), form, SPAN)
    assert left.least >= 0.8
    assert (member.status, reasons(member)) == ("pass", set())


@pytest.mark.parametrize(
    ("keys", "doubted"),
    [("", True), ("holes = { d_mm = 23, web = 2 }", True), ("net = { area_mm2 = 7300, Wy_mm3 = 3e5 }", False)],
)
def test_only_a_stated_net_section_answers_for_a_notch(check, keys, doubted):
    _, member = check(lambda sketch: [sketch.block((-200, 150, 2000), (200, 300, 2200))], "boolean", TENSION, keys)
    assert ("mapping.need_net" in reasons(member)) == doubted


def test_a_short_notch_in_an_edge_is_no_bolt_hole(check):
    """It takes 1200 mm² from a flange's tip. By its area alone 0.9 would be left, but the rest is also bent."""
    left, _ = check(lambda sketch: [sketch.block((40, 150, 2000), (200, 300, 2050))], "boolean", TENSION)
    Iz = 40 * 200**3 / 12 - 20 * (100**3 - 40**3) / 3
    assert left.least < 1 / (A / (A - 1200) + A * 1200 * 70 / (A - 1200) * 100 / Iz)


def test_a_lightly_stressed_notch_is_harmless(check):
    light = TENSION.replace("1200", "100")
    _, member = check(lambda sketch: [sketch.block((-200, 150, 2000), (200, 300, 2200))], "boolean", light)
    assert member.status == "pass"


def test_a_long_opening_in_the_web_bends_its_chords(check):
    # Each tee has W ≈ 11e3 mm³ and takes 40 kN over 350 mm: some 1200 MPa.
    _, member = check(lambda sketch: [sketch.block((-50, -140, 500), (50, 140, 1200))], "boolean", SPAN)
    assert "mapping.need_net" in reasons(member)


@pytest.mark.parametrize(("share", "status"), [(0.75, "pass"), (0.92, "incomplete"), (1.05, "fail")])
def test_the_steel_norm_counts_on_what_bolt_holes_leave(check, share, status):
    def holes(sketch):
        return [hole(sketch, y, z, 500) for y in (-60, 60) for z in (-190, 190)]

    _, member = check(holes, "opening", TENSION.replace("1200", f"{share * A * 0.35:.0f}"))
    assert member.status == status
