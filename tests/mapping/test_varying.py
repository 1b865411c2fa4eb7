"""Members whose section varies: steps, tapers and cover plates, between and beyond their force rows."""

import math

import numpy as np
import pytest
import shapely

from bridgecheck.batch.pipeline import check_open_file
from bridgecheck.checks.mechanics.cover_plates import Cover, covered, layers_of
from bridgecheck.checks.section import shapes
from bridgecheck.checks.section.analysis import from_outline
from support.members import values
from support.models import by_formula, reasons
from support.yard import Yard, span

HELD = {"role": "girder", "held_flange": "both", "bearing_posts": []}
NEED_ROW = "mapping.need_row_at"


def modulus(h, b, tw, tf):
    return (b * h**3 - (b - tw) * (h - 2 * tf) ** 3) / (6 * h)


def stress(member):
    check = by_formula(member, "9.2")
    return check.x_mm, check.demand * values(check)["æ_y"]


def stepped(yard):
    """Its end quarters carry about 1290 kN·m and its middle 3690."""
    thin, thick = yard.i_shape(800, 200, 14, 12), yard.i_shape(800, 400, 14, 30)
    pieces = ((thin, 0, 3000), (thick, 3000, 6000), (thin, 9000, 3000))
    return [yard.extrusion(profile, length, at=(0, 0, start)) for profile, start, length in pieces]


@pytest.fixture(scope="module")
def steps(tmp_path_factory):
    yard = Yard()
    envelope = [{**row, "case": f"E{n}"} for n, row in enumerate(span(12, 1500, 8))]
    tables = {
        "spread": span(12, 1900, 2),
        "mirrored": [{**row, "Vz": -row["Vz"]} for row in span(12, 1900, 6)],
        "maybe pointed": span(12, 1500, 2),
        "light": span(12, 1200, 2),
        "dense": span(12, 1500, 8),
        "no shears": [{**row, "Vz": 0} for row in span(12, 1900, 2)],
        "ends only": span(12, 1500, 1),
        "short case": [*span(12, 500, 4), {"x": 6, "My": 3000, "case": "C2"}],
        "short tie": [*span(12, 500, 4), {"x": 6, "N": 8000, "case": "C2"}],
        "envelope": envelope,
        "light middle": [{"x": 6, "My": 1000}],
        "thin end": [{"x": 1, "My": 100}],
    }
    for name, rows in tables.items():
        yard.solids(name, stepped(yard), rows, **HELD)
    return yard.check(tmp_path_factory.mktemp("steps"))


@pytest.mark.parametrize("name", ["spread", "mirrored"])
def test_the_moment_at_a_step_follows_the_shears(steps, name):
    assert steps[name].status == "fail"
    assert stress(steps[name])[1] == pytest.approx(0.75 * 1900e6 / modulus(800, 200, 14, 12))


@pytest.mark.parametrize("name", ["maybe pointed", "no shears", "ends only", "short case", "short tie"])
def test_a_weak_length_must_hold_what_the_rows_allow_there(steps, name):
    assert (steps[name].status, reasons(steps[name])) == ("incomplete", {NEED_ROW})


@pytest.mark.parametrize("name", ["light", "dense", "envelope", "light middle"])
def test_rows_that_settle_it_pass(steps, name):
    assert steps[name].status == "pass"


def test_the_strongest_length_needs_rows_of_its_own(steps):
    assert reasons(steps["thin end"]) == {"mapping.need_rows_along"}


def test_a_taper_is_tried_between_and_beyond_its_rows(tmp_path):
    yard = Yard()
    low, deep = yard.i_shape(300, 300, 24, 20), yard.i_shape(1200, 300, 24, 20)
    belly = [yard.taper(low, deep, 6000), yard.taper(deep, low, 6000, 6000)]
    x = np.linspace(0, 6, 61)
    assert (3700e6 * x / 3 * (1 - x / 12) / modulus(300 + 150 * x, 300, 24, 20)).max() > 1.3 * 350
    yard.solids("over", belly, span(12, 3700, 2), **HELD)
    yard.solids("under", belly, span(12, 2000, 2), **HELD)
    flat = [yard.taper(yard.rectangle(20, 200), yard.rectangle(20, 100), 500)]
    yard.solids("tie over", flat, [{"x": 0, "N": 1000}])
    yard.solids("tie under", flat, [{"x": 0, "N": 690}])
    found = yard.check(tmp_path)
    assert [reasons(found[name]) for name in ("over", "tie over")] == [{NEED_ROW}] * 2
    assert [found[name].status for name in ("under", "tie under")] == ["pass"] * 2
    assert stress(found["over"]) == (6000, pytest.approx(3700e6 / modulus(1200, 300, 24, 20)))


def test_the_properties_of_a_covered_section():
    bare = shapes.i_section(h=800, b=300, tw=14, tf=20)
    section = covered(bare, Cover(200, 16), None)
    area = 22_640 + 3200
    rise = 3200 * 408 / area
    top, flange = 16 * 200**3 / 12, 20 * 300**3 / 12
    centre = top * 408 / (top + 2 * flange)
    assert (section.shape, section.hw, section.t_max) == ("I", pytest.approx(760), 20)
    assert section.Iy == pytest.approx(bare.Iy + 200 * 16**3 / 12 + 3200 * 408**2 - area * rise**2)
    assert section.shear_centre == pytest.approx((0, centre - rise))
    assert section.Iw == pytest.approx(top * 408**2 + 2 * flange * 390**2 - (top + 2 * flange) * centre**2)
    assert section.beta_y < 0
    assert {plate.t for plate in section.plates} == {14, 20}


@pytest.mark.parametrize(
    ("plates", "shape"),
    [
        ([(-130, 400, 130, 420)], "I"),
        ([(-130, -420, 130, -400)], "I"),
        ([(-200, 400, 200, 420), (-100, -412, 100, -400)], "I"),
        ([(-400, 400, 400, 412)], "other"),  # its overhang would buckle
        ([(-140, 400, 140, 406)], "other"),  # it would buckle between its welds
        ([(-100, 400, 140, 420)], "other"),
        ([(-10, 400, 10, 600)], "other"),
    ],
)
def test_covers_are_recognised_in_an_outline(plates, shape):
    rolled = shapes.i_section(h=800, b=300, tw=14, tf=20, r=20).outline
    drawn = from_outline(shapely.union_all([rolled, *(shapely.box(*plate) for plate in plates)], grid_size=1e-4))
    section = covered(*layers) if (layers := layers_of(drawn)) else drawn
    assert (section.shape, section.Iy) == (shape, pytest.approx(drawn.Iy, rel=1e-5))


def test_plates_on_the_flanges_join_the_section(tmp_path):
    yard = Yard()
    options = {
        "covered": {},
        "splice": {"start": 5300, "length": 1400},
        "other steel": {"material": "15ХСНД"},
        "loose": {"gap": 15},
        "off centre": {"offset": 60},
    }
    for name, change in options.items():
        plate = {"start": 3000, "length": 6000, "material": "10ХСНД", "gap": 0, "offset": 0} | change
        yard.solids(name, [yard.extrusion(yard.i_shape(800, 300, 14, 20), 12_000)], span(12, 2300, 8), **HELD)
        for side in (1, -1):
            profile = yard.rectangle(260, 20, at=(plate["offset"], side * (410 + plate["gap"])))
            yard.plate(yard.extrusion(profile, plate["length"], at=(0, 0, plate["start"])), plate["material"])
    found = yard.check(tmp_path)
    member, bare = found.pop("covered"), 2300e6 / modulus(800, 300, 14, 20)
    x, sigma = stress(member)
    assert (member.status, member.section.A) == ("pass", pytest.approx(22_640 + 2 * 5200))
    assert math.isclose(abs(x - 6000), 3000 - 2 * 260)
    assert sigma == pytest.approx(bare * (1 - (2480 / 6000) ** 2))
    assert [stress(other) for other in found.values()] == [(6000, pytest.approx(bare))] * 4


def test_stiffeners_are_found_on_a_haunch_and_on_a_grade(tmp_path):
    yard = Yard()

    def hung(h):
        return yard.i_shape(h, 400, 12, 30, at=(0, -h / 2))

    def stiffen(depth_at, lean=0.0):
        for x in range(0, 12_001, 1500):
            x, z = min(max(x, 200), 11_800), -depth_at(x) / 2
            face = yard.rectangle(130, depth_at(x) - 100, at=(71, 0))
            yard.plate(yard.extrusion(face, 12, at=(0, z, x - 6), z=(0, lean, 1)))

    for name, depth_at in (("haunch", lambda x: 2400 - x / 10), ("short", lambda _: 1200)):
        yard.solids(name, [yard.taper(hung(2400), hung(1200), 12_000)])
        stiffen(depth_at)
        yard.plate(yard.block((-126, -435, 0), (-6, -425, 12_000)))
    yard.solids("flats", [yard.extrusion(hung(2400), 12_000)])
    for x in (3000, 6000):
        yard.bar("flat", yard.rectangle(130, 12), (x / 1e3, 0.071, -2.37), (x / 1e3, 0.071, -0.03), up=(1, 0, 0))
    for lean in (0.002, 0.04):
        yard.solids(f"grade {lean}", [yard.extrusion(hung(2400), 12_000)])
        stiffen(lambda _: 2400, lean)
    found = {s.record.name: s.resolved.inputs for s in check_open_file(yard.file).prepared_members if s.resolved}
    for name in ("haunch", "grade 0.002", "grade 0.04"):
        stiffeners = found[name].stiffeners
        assert (len(stiffeners.at_m), stiffeners.width_mm, stiffeners.thickness_mm) == (9, 130, 12), name
    assert found["short"].stiffeners.at_m == pytest.approx((11.8,), abs=0.05)
    assert (found["flats"].stiffeners.at_m, found["flats"].stiffeners.width_mm) == ((3, 6), 130)
    (along,) = found["haunch"].longitudinal_stiffeners
    assert (along.from_top_mm, along.thickness_mm) == (pytest.approx(400, abs=2), 10)
