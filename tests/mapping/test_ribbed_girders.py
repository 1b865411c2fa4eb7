"""Girders with ribs, from the model to their verdicts, however the ribs are drawn."""

import math

import ifcopenshell
import numpy as np
import pytest
import shapely

from bridgecheck.batch.pipeline import check_open_file
from bridgecheck.checks.section.section import Shape
from support.girders import plate, plates
from support.members import result, values
from support.models import NO_FATIGUE, SETTINGS, reasons
from support.shared import shared
from support.yard import Yard, span

LENGTH = 30_000
# A box 3000 × 1600 between mid-lines, its webs leaning by 300 each; the deck overhangs by 600.
DECK, BOTTOM = ((-2100, 1600), (2100, 1600), 14), ((-1250, 0), (1250, 0), 16)
WEBS = [((side * 1200, 0), (side * 1500, 1600), 14) for side in (-1, 1)]
CORE = plates(DECK, BOTTOM, *WEBS)
RIB_YS = [y for y in range(-1800, 1801, 300) if abs(y) != 1500] + [-2050, 2050]
FLATS = [shapely.box(y - 7, 1413, y + 7, 1593) for y in RIB_YS]
TROUGHS = [
    shapely.LineString([(y - 150, 1593), (y - 85, 1350), (y + 85, 1350), (y + 150, 1593)]).buffer(
        4, cap_style="flat", join_style="mitre"
    )
    for y in (-1850, -1000, -340, 340, 1000, 1850)
]
POSTS = "bearing_posts = [{ width_mm = 200, thickness_mm = 25, overhang_mm = 300 }]"


def prism(yard, outline, start=0, end=LENGTH):
    rings = [yard.polyline(list(ring.coords)) for ring in (outline.exterior, *outline.interiors)]
    kind = "ArbitraryProfileDefWithVoids" if outline.interiors else "ArbitraryClosedProfileDef"
    return yard.extrusion(
        yard.new(kind, "AREA", None, rings[0], *([rings[1:]] if rings[1:] else [])), end - start, at=(0, 0, start)
    )


def box_of(how, ribs=FLATS, moment=17_000, every=3000):
    """The same box: as one body, a body with rib members, an assembly, or plates that nothing joins."""
    yard = Yard()
    loose = [
        plate(*DECK),
        plate(*BOTTOM),
        *(plate(*web) & shapely.box(-3e3, 8 + 2 * (how == "gaps"), 3e3, 1593) for web in WEBS),
    ]

    def element(outline, kind, name=None, **ends):
        made = yard.beam(prism(yard, outline, **ends), kind=kind, name=name)
        yard.associate("10ХСНД", made)
        return made

    if how in ("body", "members"):
        element(
            shapely.union_all([CORE, *(rib.buffer(1e-3, join_style="mitre") for rib in ribs)])
            if how == "body"
            else CORE,
            "Beam",
            "B",
        )
    else:
        pieces = [element(one, "Plate", "B" if how == "loose" and i == 2 else None) for i, one in enumerate(loose)]
    extra = [element(rib, "Member", "rib") for rib in ribs] if how != "body" else []
    if how in ("assembly", "gaps"):
        yard.whole(pieces + extra, name="B")
    for x in range(6, LENGTH, every - 1) if every else ():
        element(shapely.Polygon(CORE.interiors[0]), "Plate", start=x - 6, end=x + 6)
        for side in (-1, 1):
            bracket = [(side * 1506, 1593), (side * 2100, 1593), (side * 2100, 1200), (side * 1432, 1200)]
            element(shapely.Polygon(bracket), "Plate", start=x - 6, end=x + 6)
    yard.rules += ["[[members]]", 'select = "Name=B"', 'role = "girder"', POSTS]
    yard.rows += [f"B,C1,{row['x']},0,0,{row['Vz']},{row['My']},0" for row in span(30, moment, 10)]
    return yard


def inertia(outline):
    """By slices 1 mm deep."""
    z = np.arange(-8, 1607) + 0.5
    widths = shapely.length(shapely.intersection(outline, shapely.linestrings([[(-3e3, at), (3e3, at)] for at in z])))
    return widths @ (z - widths @ z / widths.sum()) ** 2


@pytest.mark.parametrize("ribs", [FLATS, TROUGHS], ids=["flats", "troughs"])
@pytest.mark.parametrize("how", ["body", "members", "assembly", "gaps", "loose"])
def test_a_sound_ribbed_box_passes_however_it_is_drawn(tmp_path, how, ribs):
    found = box_of(how, ribs).check(tmp_path)
    box = found["B"]
    assert (box.status, reasons(box), [check.rule.id for check in box.failed]) == ("pass", set(), [])
    assert all(member.out_of_scope for name, member in found.items() if name != "B")
    known = values(result(box, "steel.web_buckling"))
    assert known["h_w"] == pytest.approx(math.hypot(1600, 300), rel=0.003)
    assert known["I_y"] == pytest.approx(inertia(shapely.union_all([CORE, *ribs])), rel=0.005)
    assert result(box, "steel.ribbed_plate_stability").ratio > 0.3


def test_an_overloaded_box_fails_and_one_without_diaphragms_asks(tmp_path):
    assert box_of("members", moment=31_000).check(tmp_path)["B"].status == "fail"
    assert "steel.need_cross_beams" in reasons(box_of("members", every=0).check(tmp_path)["B"])


def test_a_missing_rib_leaves_a_plate_that_buckles(tmp_path):
    box = box_of("members", [rib for rib in FLATS if abs(rib.centroid.x) > 400]).check(tmp_path)["B"]
    assert "steel.ribbed_plate_buckling" in {check.rule.id for check in box.failed}


@pytest.mark.parametrize(("pieces", "outcome"), [
    ([(0, 14_990), (15_010, LENGTH)], "pass"),
    ([(0, 14_700), (15_300, LENGTH)], "incomplete"),
    ([(0, 12_000)], "fail"),
])  # fmt: skip
def test_ribs_count_only_where_they_are(tmp_path, pieces, outcome):
    yard = box_of("members", [])
    for rib in FLATS:
        for start, end in pieces:
            yard.plate(prism(yard, rib, start, end))
    assert yard.check(tmp_path)["B"].status == outcome


def test_a_rib_with_forces_of_its_own_blocks_its_girder(tmp_path):
    yard = box_of("members", FLATS[1:])
    yard.plate(prism(yard, FLATS[0]), kind="Member", name="R1")
    yard.rows.append("R1,C1,0,-300,0,0,0,0")
    found = yard.check(tmp_path)
    assert "mapping.rib_with_forces" in reasons(found["B"])
    assert not found["R1"].out_of_scope


def test_the_stiffeners_of_a_curved_girder_are_found(tmp_path):
    yard, radius = Yard(), 80_000

    def bent(points):
        y, z, x = points.T
        return np.column_stack(((radius + y) * np.cos(x / radius) - radius, z, (radius + y) * np.sin(x / radius)))

    profile = yard.i_shape(1600, 500, 14, 25)
    arc = yard.new(
        "RevolvedAreaSolid",
        profile,
        yard.position(),
        yard.new("Axis1Placement", yard.point((-radius, 0, 0)), yard.direction((0, -1, 0))),
        math.degrees(24_000 / radius),
    )
    yard.solids("G", [arc], span(24, 4000, 8), role="girder", held_flange="top")
    for x in (300, *range(3000, 24_000, 3000), 23_700):
        width, t = (200, 25) if x in (300, 23_700) else (120, 12)
        for low, high in ((7, 7 + width), (-7 - width, -7)):
            yard.plate(yard.triangles(yard.block((low, -775, x - t / 2), (high, 775, x + t / 2)), warp=bent))
    girder = yard.check(tmp_path)["G"]
    assert values(result(girder, "steel.web_buckling"))["a"] == pytest.approx(3000, abs=310)
    assert result(girder, "steel.bearing_post").ratio > 0


def test_the_public_twin_box_gets_computed_verdicts(tmp_path):
    file = ifcopenshell.open(shared("corpus/bridge_twin_box_ribs_xbim.ifc"))
    light, heavy = (box.GlobalId for box in file.by_type("IfcElementAssembly") if box.PredefinedType == "GIRDER")
    rows = [
        f"{name},C1,{r['x']},{r['Vz']},{r['My']}"
        for name, M in ((light, 30e3), (heavy, 70e3))
        for r in span(49.9, M, 10)
    ]
    (tmp_path / "f.csv").write_text("\n".join(["member,case,x_m,Vz_kN,My_kNm", *rows]))
    beams = "{ cross_beams = { spacing_m = 2.5, height_mm = 700, thickness_mm = 12, flange_width_mm = 250 } }"
    keys = [f"top_plate = {beams}", POSTS, "stiffeners = { spacing_m = 2.5, width_mm = 200, thickness_mm = 16 }"]
    (tmp_path / "p.toml").write_text(
        f'{SETTINGS}[materials.Q345]\ngrade = "15ХСНД"\n{NO_FATIGUE}' + "\n".join(keys), "utf-8"
    )
    checked = check_open_file(file, forces=tmp_path / "f.csv", project=tmp_path / "p.toml")
    boxes = [member for member in checked.result.members if not member.out_of_scope]
    assert [(box.status, reasons(box)) for box in boxes] == [("pass", set()), ("fail", set())]
    sections = [member.section for member in checked.prepared_members if not member.out_of_scope]
    assert [(section.shape, len(section.ribs)) for section in sections] == [(Shape.BOX, 38)] * 2


@pytest.mark.parametrize("norm", ["snip", "erection"])
def test_a_norm_with_no_method_for_ribs_counts_them_and_does_not_fail_the_plate(tmp_path, norm):
    yard, ribs = Yard(), [shapely.box(y - 7, -166, y + 7, -6) for y in (-660, -330, 0, 330, 660)]
    box = plates(((-1050, 0), (1050, 0), 12), ((-1050, -1200), (1050, -1200), 14))
    box |= plates(*(((y, -1200), (y, 0), 16) for y in (-1000, 1000)))
    yard.solids("G", [prism(yard, shapely.simplify(box, 0.01))], span(30, 4000, 6), norm=norm, Ry_MPa=345)
    for rib in ribs:
        yard.plate(prism(yard, rib))
    member = yard.check(tmp_path)["G"]
    assert pytest.approx(box.area + 5 * 14 * 160) == member.section.A
    assert member.status == "incomplete"
    assert "snip.ribbed_plate" in {note.code for check in member.checks for note in check.reasons}


def test_a_sound_ribbed_box_needs_no_waiver(tmp_path):
    box_of("members").file.write(tmp_path / "m.ifc")
    rule = (
        f'[[members]]\nselect = "Name=B"\nrole = "girder"\n{POSTS}\nfatigue_detail = "8а-2"\ninfluence_length_m = 30\n'
    )
    (tmp_path / "m.toml").write_text(SETTINGS + rule, "utf-8")
    cases = (("C1", "strength", 17_000), ("F1", "fatigue", 6000), ("F2", "fatigue", 9000))
    rows = [f"B,{case},{state},{r['x']},{r['Vz']},{r['My']}" for case, state, M in cases for r in span(30, M, 10)]
    (tmp_path / "f.csv").write_text("\n".join(["member,case,limit_state,x_m,Vz_kN,My_kNm", *rows]))
    found = check_open_file(
        ifcopenshell.open(tmp_path / "m.ifc"), forces=tmp_path / "f.csv", project=tmp_path / "m.toml"
    )
    (box,) = (member for member in found.result.members if member.name == "B")
    assert (box.status, reasons(box), {check.status for check in box.checks}) == ("pass", set(), {"pass"})
    assert result(box, "steel.fatigue").utilisation > 0.2
