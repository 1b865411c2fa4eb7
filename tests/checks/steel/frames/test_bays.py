"""A girder as spans and braced bays. Coordinates are in m, X along the bridge and Z up."""

import math

import numpy as np
import pytest

from bridgecheck.checks.section import shapes
from support.frames import ACROSS, BEAM, GIRDER, bar, infer, line, ties
from support.members import result, values
from support.models import reasons
from support.yard import Yard, span

LATERAL = "steel.lateral_buckling"


def two_spans(length, weight, count=20, **columns):
    """The rows of two equal spans under a uniform load: 3·w·l/8 at the ends, and w·l²/8 over the pier."""
    rows = []
    for x in np.linspace(0, 2 * length, 2 * count + 1).tolist():
        run, sense = min(x, 2 * length - x), 1 if x <= length else -1
        shear = weight * (3 * length / 8 - run)
        rows.append({"x": x, "My": (shear + weight * run / 2) * run, "Vz": sense * shear, **columns})
    return rows


def table(rows, **columns):
    return [{"x_m": row["x"], "My_kNm": row["My"], "Vz_kN": row["Vz"], **columns} for row in rows]


def bays(found):
    return np.array([(bay.start, bay.end, bay.lef, bay.decked_lef) for bay in found["bays"]]) / 1e3


def girder(rows, *others, length=40):
    return infer([bar("G", (0, 0, 0), (length, 0, 0), GIRDER, rows=rows), *others], restraints=True)["G"]


def test_a_peak_of_the_hogging_moment_is_a_support():
    found = girder(table(two_spans(20, 30)))
    assert [found[f"lef_{axis}_m"] for axis in ("y", "z", "lt")] == [20, 20, 20]


@pytest.mark.parametrize(
    ("rows", "others"),
    [
        (table(two_spans(20, -30)), []),  # two loads of the other sign, or two spans that are lifted
        (table(two_spans(20, 30), N_kN=-2000), []),
        (table(two_spans(20, 30)), [bar("stay", (20, 0, 0), (0, 0, 12), shapes.round_bar(d=60))]),
        (table(two_spans(20, 30)), [bar("post", (20, 0, -6), (20, 0, 0), up=ACROSS)]),
        (table(two_spans(20, 30)) + table(span(40, 900, 8), limit_state="erection"), []),
    ],
    ids=["no hogging peak", "a strut", "a stay", "a post", "one span in erection"],
)
def test_what_is_no_sure_support(rows, others):
    assert girder(rows, *others).get("lef_lt_m", 40) >= 40


def test_an_overhang_is_longer_than_a_cantilever():
    rows = [{"x": x, "My": 60 * x - 5 * x**2 if x <= 20 else -5 * (32.65 - x) ** 2, "Vz": 0} for x in range(0, 33, 2)]
    reach = 32 - 20
    assert bays(girder(table(rows), length=32))[:, 2] == pytest.approx([20, 2 * math.sqrt(reach * 32)])


def test_cross_beams_that_pass_through_the_webs_hold_twist():
    deep = shapes.i_section(h=700, b=250, tw=10, tf=16)
    beams = [bar(f"c{x}", (x, -2, 0.25), (x, 6, 0.25), deep) for x in (0, 5, 12, 20)]
    found = infer(line("A", 0, 0, (0, 20), GIRDER) + line("B", 4, 0, (0, 20), GIRDER) + beams, restraints=True)
    assert bays(found["A0"])[:, [0, 1, 3]].tolist() == [[0, 5, 5], [5, 12, 7], [12, 20, 8]]


@pytest.mark.parametrize("spacing", [1.5, 4])
def test_girders_with_no_plan_bracing_buckle_together(spacing):
    """Yura's moment of a twin girder bounds that of one girder at the inferred length."""
    frames = [bar(f"c{x}", (x, 0, 0), (x, spacing, 0), BEAM) for x in range(0, 41, 4)]
    found = girder([], *line("H", spacing, 0, (0, 40), GIRDER), *frames)
    length, E = 1e3 * found["lef_lt_m"], 206e3
    lateral = math.pi**2 * E * GIRDER.Iz / length**2
    alone = math.sqrt(lateral * (E / 2.6 * GIRDER.It + math.pi**2 * E * GIRDER.Iw / length**2))
    together = math.pi**2 * E * 1e3 * spacing * math.sqrt(GIRDER.Iy * GIRDER.Iz) / (2 * 40e3**2)
    assert 0.6 * together < alone < together
    assert (found["lef_z_m"], set(bays(found)[:, 3].round(3))) == (40, {4})


def test_a_bay_runs_across_a_splice():
    pieces = line("A", 0, 0, (0, 9, 24), GIRDER) + line("B", 4, 0, (0, 24), GIRDER)
    pieces[1] = pieces[1]._replace(start=pieces[1].end, end=pieces[1].start)
    found = infer(pieces + ties("c", 0, (0, 6, 14, 24), BEAM), restraints=True)
    assert bays(found["A0"])[:, :2].tolist() == [[0, 6], [6, 14]]
    assert bays(found["A1"])[:, :2].tolist() == [[0, 10], [10, 18]]


@pytest.fixture(scope="module")
def members(tmp_path_factory):
    yard = Yard()
    light, heavy = yard.i_shape(1600, 400, 14, 24), yard.i_shape(1600, 650, 14, 40)

    def stepped(name, weight, **keys):
        pieces = ((light, 0, 20e3), (heavy, 20e3, 20e3), (light, 40e3, 20e3))
        solids = [yard.extrusion(profile, length, at=(0, 0, start)) for profile, start, length in pieces]
        yard.solids(name, solids, two_spans(30, weight), role="girder", **keys)

    stepped("spaced", 50, lef_lt_m=6)
    stepped("placed", 50, braces_m=[6, 12, 18, 26, 30, 34, 42, 48, 54])
    stepped("sparse", 50, braces_m=[15, 30, 45])
    stepped("bare", 50)
    stepped("beyond", 1, braces_m=[30, 75])
    for name, rows in (
        ("coarse", span(24, 2000, 2)),
        ("envelope", [{"x": 0, "Vz": 300}, {"x": 13, "My": 2000, "case": "M"}]),
    ):
        yard.solids(name, [yard.extrusion(light, 24e3)], rows, braces_m=[11, 14, 19])
    for name, keys in (("four spans", {}), ("said to be free", {"lef_lt_m": 30, "lateral_case": "uniform_top"})):
        rows = [{**row, "x": row["x"] + start} for start in (0, 60) for row in two_spans(30, 5)]
        yard.solids(name, [yard.extrusion(light, 120e3)], rows, norm="snip", Ry_MPa=240, braces_m=[30, 60, 90], **keys)
    return yard.check(tmp_path_factory.mktemp("bays"))


def test_the_pier_moment_meets_the_flanges_of_its_own_bay(members):
    for name in ("spaced", "placed"):
        check = result(members[name], LATERAL)
        assert check.status == "pass"
        assert abs(check.x_mm - 30e3) > 10e3
        assert values(check)["I_z"] == pytest.approx(2 * 24 * 400**3 / 12, rel=0.01)


def test_each_bay_has_its_own_length_and_moment_gradient(members):
    found = values(result(members["placed"], LATERAL))
    assert found["l_ef,lt"] == 6000 and 1 <= found["C_1"] < 1.1


def test_stated_braces_can_fail_a_girder_and_unknown_ones_cannot(members):
    assert result(members["sparse"], LATERAL).status == "fail"
    assert result(members["bare"], LATERAL).status == "not_checked"
    assert "mapping.need_restraint" in reasons(members["bare"])


def test_under_the_snip_a_span_of_a_long_girder_is_no_braced_bay(members):
    first, second = (result(members[name], "snip.lateral_buckling") for name in ("four spans", "said to be free"))
    assert first.utilisation == pytest.approx(second.utilisation)


def test_a_long_beam_on_inner_supports_is_a_girder():
    assert girder(table(two_spans(20, 30)))["role"] == "girder"
    assert "role" not in girder(table(two_spans(4, 600)), length=8)


def test_a_brace_beyond_the_member_is_named(members):
    assert "mapping.brace_beyond_member" in reasons(members["beyond"])


@pytest.mark.parametrize("name", ["coarse", "envelope"])
def test_a_bay_with_no_rows_of_its_own_is_checked(members, name):
    found = values(result(members[name], LATERAL))
    assert found["l_ef,lt"] == 11_000 and found["M_y"] >= 4 * 2000e6 * 11 * 13 / 24**2
