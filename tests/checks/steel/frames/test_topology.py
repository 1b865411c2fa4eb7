"""Lengths and roles inferred from geometry. Coordinates are in m, X along the bridge and Z up."""

import math
import random
from pathlib import Path

import pytest

from bridgecheck.batch import check_file
from bridgecheck.checks.core import Family
from bridgecheck.checks.section import shapes
from bridgecheck.samples import truss as truss_sample
from support.frames import ACROSS, BEAM, CHORD, GIRDER, WEB, bar, braces, infer, line, pony, pratt, ties
from support.members import result, values
from support.shared import shared


def lengths(found):
    return pytest.approx([found.get(f"lef_{axis}_m") for axis in ("y", "z", "lt")], abs=0.003)


def test_a_long_chord_gets_its_panels_in_the_plane_only():
    found = infer(pratt())
    assert lengths(found["Lb0"]) == [3, 18, 18]
    roles = {name: found[name]["role"] for name in ("Lb0", "Lt0", "Le0", "Lv6", "Ld6")}
    assert roles == {"Lb0": "chord", "Lt0": "chord", "Le0": "end_post", "Lv6": "vertical", "Ld6": "diagonal"}


@pytest.mark.parametrize("split", [False, True])
def test_posts_hold_the_top_chord_of_a_pony_truss_only_as_springs(split):
    found = infer(pony(split=split))
    assert found["Lt0"]["lef_y_m"] == 3 and 1.3 * 3 < found["Lt0"]["lef_z_m"] == found["Lt0"]["lef_lt_m"] < 12
    assert lengths(found["Lb0"]) == [3, 3, 3]
    assert found["w3"]["role"] == "bracing"


@pytest.mark.parametrize("split", [False, True])
def test_top_bracing_holds_it_but_struts_alone_do_not(split):
    top = range(3, 16, 3)
    assert infer(pony(split=split) + ties("s", 4, top))["Lt0"]["lef_z_m"] == 22
    found = infer(pony(split=split) + ties("s", 4, top) + braces("u", 4, top))
    assert lengths(found["Lt0"]) == [3, 3, 3]
    assert lengths(found["Le0"]) == [5, 5, 5]


def test_sway_frames_tie_a_chord_to_the_bracing_of_the_other():
    top = range(3, 16, 3)
    sway = [bar(f"x{x}", (x, 0, 0), (x, 4, 4)) for x in top]
    assert infer(pony() + ties("s", 4, top) + sway)["Lt0"]["lef_z_m"] == 3


def test_web_members_run_from_node_to_node_and_only_steel_takes_table_19():
    assert lengths(infer(pratt(cut=0.4))["Ld6"]) == [5, 4, 5]
    assert lengths(infer(pratt(cut=0.4, norm="aluminium"))["Ld6"]) == [5, 5, 5]
    assert lengths(infer(pratt(role="end_post"))["Ld6"]) == [5, 5, 5]


def test_a_thin_brace_reaches_its_node_across_a_gusset():
    thin = shapes.tube(d=76, t=4)
    frame = [bar(f"leg{x}", (x, 0, 0), (x, 0, 4), CHORD, up=ACROSS) for x in (0, 3)]
    frame += [bar(f"tie{z}", (0, 0, z), (3, 0, z)) for z in (0, 4)]
    found = infer([*frame, bar("brace", (0.39, 0, 0.52), (2.61, 0, 3.48), thin)])  # 650 mm short of each node
    assert found["brace"]["lef_z_m"] == pytest.approx(5, abs=0.003)


def test_a_brace_that_ends_at_a_node_does_not_run_on_to_the_cap():
    frame = [bar(f"leg{x}", (x, 0, 0), (x, 0, 4.5), CHORD, up=ACROSS) for x in (0, 3)]
    frame += [bar(f"tie{z}", (0, 0, z), (3, 0, z)) for z in (0, 4)]
    found = infer([*frame, bar("cap", (-1, 0, 4.5), (4, 0, 4.5), CHORD), bar("brace", (0, 0, 0), (3, 0, 4))])
    assert found["brace"]["lef_z_m"] == pytest.approx(5, abs=0.003)


def test_a_panel_with_no_diagonal_is_a_mechanism():
    assert infer(pratt(without=(6,)))["Lb0"]["lef_y_m"] == 18


def test_a_knee_brace_does_not_shorten_a_beam():
    frame = [bar("beam", (0, 0, 4), (10, 0, 4), CHORD), bar("knee", (0, 0, 2), (2, 0, 4))]
    frame += [bar(f"leg{x}", (x, 0, 0), (x, 0, 4), CHORD, up=ACROSS) for x in (0, 10)]
    assert lengths(infer(frame)["beam"]) == [10, 10, 10]


@pytest.mark.parametrize(("name", "section"), [("Handrail", WEB), ("rod", shapes.round_bar(d=12))])
def test_railings_and_wires_hold_nothing(name, section):
    bars = line("G", 0, 0, (0, 12), GIRDER) + line(name, 0, 2, (1, 11), section)
    bars += [bar(name, (x, 0, 2 * (x % 2)), (x + 1, 0, 2 - 2 * (x % 2)), section) for x in range(12)]
    assert infer(bars)["G0"].get("lef_y_m", 12) == 12


def test_two_bars_laced_closely_keep_the_slenderness_of_the_pair():
    bars = line("A", 0, 0, (0, 24)) + line("B", 0, 0.8, (0.8, 23.2))
    bars += [bar("z", (0.8 * n, 0, 0.8 * (n % 2)), (0.8 * n + 0.8, 0, 0.8 - 0.8 * (n % 2))) for n in range(30)]
    assert infer(bars)["A0"]["lef_y_m"] == pytest.approx(24 * CHORD.iy / 400, rel=0.02)


def girders(stations=(0, 24), **stated):
    return line("A", 0, 0, stations, GIRDER, **stated) + line("B", 4, 0, stations, GIRDER)


def test_girders_tied_by_struts_are_as_long_as_the_span():
    tied = ties("c", 0, range(0, 25, 4))
    assert not infer(girders() + tied)["A0"]
    assert lengths(infer(girders((0, 8, 16, 24)) + tied)["A1"]) == [24, 24, 24]
    assert "lef_z_m" not in infer(girders((0, 8, 16, 24), lef_lt_m=4) + tied)["A1"]


def test_plan_bracing_holds_twist_only_with_cross_frames():
    nodes = range(0, 25, 4)
    plan = girders() + braces("w", -0.5, nodes)
    light = infer(plan + ties("s", -0.5, nodes))["A0"]
    assert (light["lef_z_m"], light["lef_lt_m"]) == (4, 24)
    framed = infer(plan + ties("s", -0.5, nodes[1::2]) + ties("c", -0.2, nodes[::2], BEAM))["A0"]
    assert lengths(framed) == [24, 4, 8]


def test_splices_on_supports_keep_the_default():
    spans = line("S", 2, 0, (0, 6, 12), rows=[{"x_m": x, "My_kNm": -50} for x in (0, 6)])
    assert lengths(infer(spans)["S0"]) == [12, 12, 12]
    assert not infer(spans + ties("f", -0.45, (0, 6, 12), BEAM))["S0"]
    assert not infer([*spans, bar("leg", (6, 2, -5), (6, 2, -0.1), up=ACROSS)])["S0"]
    cap = bar("cap", (6, 0, -0.7), (6, 4, -0.7), shapes.flat(h=800, b=800), norm=None, family=Family.CONCRETE)
    assert not infer([*spans, cap])["S0"]


def test_cantilevers_only_where_the_model_shows_them():
    frame = girders() + ties("c", 0, (0, 24), BEAM)
    bars = [*frame, bar("bracket", (6, -0.2, 0), (6, -2, 0)), bar("leg", (12, 0, -0.6), (12, 0, -5), up=ACROSS)]
    found = infer([*bars, bar("lone", (0, 30, 0), (8, 30, 0))])
    assert lengths(found["bracket"]) == [4, 4, 4]
    assert not found["lone"] and not found["A0"]
    wall = bar("wall", (0, -2.3, -0.3), (9, -2.3, -0.3), CHORD, norm=None, family=Family.CONCRETE)
    assert not infer([*bars, wall])["bracket"]


def test_crossing_bars_hold_each_other_in_their_plane_only():
    crossing = bar("x", (6, 0, 0), (9, 0, 4), up=ACROSS)
    assert lengths(infer([*pratt(), crossing])["Ld6"]) == [5, 2.5, 5]
    halves = [bar("x1", (6, 0, 0), (7.5, 0, 2), up=ACROSS), bar("x2", (7.5, 0, 2), (9, 0, 4), up=ACROSS)]
    found = infer(pratt() + halves)
    assert (found["Ld6"]["lef_y_m"], found["x1"]["lef_y_m"]) == (1.4 * 5, 5)


@pytest.mark.parametrize("seed", range(4))
def test_placement_order_and_direction_change_nothing(seed):
    chance, bars = random.Random(seed), pony(split=True, cut=0.2)
    mixed = [
        b._replace(start=b.end, end=b.start) if chance.random() < 0.5 else b for b in chance.sample(bars, len(bars))
    ]
    moved = infer(mixed, turn=chance.uniform(0, 6), shift=(4e5, 6e6, 100))
    for name, found in infer(bars).items():
        assert moved[name] == pytest.approx(found, abs=0.002), name


def test_the_truss_sample(tmp_path):
    run = check_file(Path(truss_sample.__file__).parent / "truss.ifc", out=tmp_path)
    check = result(next(m for m in run.result.members if m.name == "Diagonal L3"), "steel.slenderness")
    assert values(check)["l_ef,z"] == pytest.approx(0.8 * math.hypot(5500, 8500), abs=1)
    assert "mapping.lef_web_member" in {note.code for note in check.notes}


def test_a_real_footbridge_with_no_plan_bracing(tmp_path):
    run = check_file(shared("corpus/ifc/bridge_steel_truss_footbridge_revit2018.ifc"), out=tmp_path)
    chords = [m for m in run.result.members if m.norm and m.length_mm > 20_000]
    assert [m.role for m in chords] == ["chord"] * 4
    for chord in chords:
        found = values(result(chord, "steel.slenderness"))
        short, long = sorted((found["l_ef,y"], found["l_ef,z"]))
        assert 2000 <= short <= 2300 and long > 22_000
