"""Cantilevers and sway frames that the rows or the geometry give away, and the moments that a truss's rows lack."""

import math

import pytest

from support.frames import ACROSS, CHORD, WEB, bar, credited, infer
from support.members import result, values
from support.models import AREA, IY, IZ, reasons
from support.yard import Yard, span

ALONG = (1, 0, 0)
OPEN = {"mapping.need_restraint"}


def table(*rows, **columns):
    return [{"x_m": x, "My_kNm": M, "Vz_kN": V, **columns} for x, M, V in rows]


TIP_LOAD = table((0, -60, 10), (6, 0, 10))
END_SPAN = table((0, -60, 40), (3, 15, 10), (6, 0, -20), case="C2")


@pytest.mark.parametrize(
    ("rows", "keys", "doubled"),
    [
        (TIP_LOAD, {}, "y z lt"),
        (table((0, 0, 0), (3, -15, -10), (6, -60, -20)), {}, "y z lt"),
        (table((0, -60, 10)), {}, "y z lt"),
        (table((0, -60, 0), (6, 0, 0)), {}, "y z lt"),
        ([{"x_m": x, "Mz_kNm": 60 - 10 * x, "Vy_kN": -10} for x in (0, 6)], {}, "y z lt"),
        ([*END_SPAN, *table((0, -60, 10), (6, 0, 10), limit_state="erection")], {}, "y z lt"),
        (TIP_LOAD, {"lef_lt_m": 2}, "y"),
        (TIP_LOAD, {"lef_y_m": 6}, ""),
        (TIP_LOAD, {"role": "chord"}, ""),
        (END_SPAN, {}, ""),
        (TIP_LOAD + END_SPAN, {}, ""),
        (table((0, 0, 20), (6, 60, 0)), {}, ""),  # the shear shows a support
        (table((0, -60, 20), (6, 60, 20)), {}, ""),
        (table((0, 60, 20)), {}, ""),  # the greatest forces of a simple span, in one row
        (table((0, 0, 20), (3, 60, 0)), {}, ""),
        (table((0, 0, 10), (6, 60, 10)), {}, ""),  # a length of a span, from its support
        (table((0, 60, -10)), {}, ""),
        (table((0, 60, 0), (6, 60, 0)), {}, ""),
    ],
)
def test_the_rows_of_a_lone_bar(rows, keys, doubled):
    found = infer([bar("b", (0, 0, 0), (6, 0, 0), rows=rows, **keys)])["b"]
    assert found == {f"lef_{axis}_m": 12 for axis in doubled.split()}


def test_what_touches_a_tip_may_hold_it_unless_it_has_no_shear():
    def lengths(rows):
        return infer([bar("b", (0, 0, 0), (6, 0, 0), rows=rows), bar("c", (6, 0, 0), (6, 2, 0))])["b"]

    assert not lengths(TIP_LOAD)
    assert lengths(table((0, -60, 20), (6, 0, 0)))["lef_lt_m"] == 12


def test_a_cantilever_in_pieces_is_one():
    root = bar("root", (0, 0, 0), (3, 0, 0), rows=table((0, -60, 10), (3, -30, 10)))
    tip = bar("tip", (6, 0, 0), (3, 0, 0), rows=table((0, 0, -10), (3, -30, -10)))
    found = infer([root, tip])
    assert [found[name]["lef_lt_m"] for name in ("root", "tip")] == [12, 12]


def frame(bays=1, beam=CHORD, levels=(4,), y=0, **options):
    xs = [6 * n for n in range(bays + 1)]
    legs = [bar(f"leg{x}_{y}", (x, y, 0), (x, y, levels[-1]), CHORD, up=ALONG, **options) for x in xs]
    return legs + [bar(f"b{x}_{y}_{z}", (x, y, z), (x + 6, y, z), beam) for x in xs[:-1] for z in levels]


@pytest.mark.parametrize("layout", [{}, {"beam": WEB}, {"bays": 3}, {"levels": (4, 8)}])
def test_a_portal_on_pins_is_not_credited_with_more_than_it_has(layout):
    bars = frame(**layout)
    legs = [item for item in bars if item.name.startswith("leg")]
    supports = {tuple(leg.start): "xyzX" for leg in legs} | {tuple(leg.end): "y" for leg in legs}
    ratio = credited(bars, supports, {tuple(leg.end): (0, 0, -1e3) for leg in legs}, turn=0.7)
    assert (0.9 if len(bars) == 3 else 0.2) < ratio <= 1.001


@pytest.mark.parametrize(("batter", "tied"), [(0.75, False), (1.5, False), (2.5, False), (0, True)])
def test_nor_is_a_battered_or_a_closed_one(batter, tied):
    feet, heads = [(0, 0, 0), (9, 0, 0)], [(batter, 0, 6), (9 - batter, 0, 6)]
    bars = [bar(f"leg{n}", feet[n], heads[n], CHORD, up=ACROSS) for n in (0, 1)] + [bar("head", *heads, CHORD)]
    supports = dict.fromkeys(feet, "xyzX") | dict.fromkeys(heads, "y")
    assert credited(bars + [bar("tie", *feet)] * tied, supports, dict.fromkeys(heads, (0, 0, -1e3))) <= 1


def test_clamped_legs_take_twice_their_height_and_nothing_holds_a_lone_portal_across():
    assert infer(frame(rows=table((0, -60, 25), (4, 40, 25), N_kN=-100)))["leg0_0"] == {"lef_y_m": 8, "lef_z_m": 8}


def test_a_diagonal_holds_every_leg_of_its_frame_and_no_other():
    pinned = table((0, 0, 10), (4, 40, 10), N_kN=-100)
    ties = [bar(f"t{x}", (x, 0, 4), (x, 5, 4), CHORD) for x in (0, 6, 12)]
    bars = [*frame(2, rows=pinned), *frame(2, y=5, rows=pinned), *ties, bar("d", (0, 0, 0), (6, 0, 4), up=ACROSS)]
    found = infer(bars)
    assert [found[f"leg{x}_0"].get("lef_y_m", 4) for x in (0, 6, 12)] == pytest.approx([4] * 3)
    assert min(found["leg0_0"]["lef_z_m"], found["leg12_0"]["lef_z_m"], found["leg12_5"]["lef_y_m"]) > 8
    floor = [bar(f"w{x}", (x, 0, 4), (x + 6, 5, 4)) for x in (0, 6)]
    assert infer(bars + floor)["leg12_5"].get("lef_y_m", 4) == pytest.approx(4)


def test_a_lone_leg_with_a_moment_at_its_foot_may_have_a_free_head():
    leg = bar("leg", (0, 0, 0), (0, 0, 5), up=ALONG, rows=table((0, 40, 0), (5, 40, 0), N_kN=-100))
    assert infer([leg])["leg"] == {"lef_y_m": 10}


def test_a_clamped_leg_steadies_the_posts_that_lean_on_it():
    """It carries four times its own force, so its length is 2·H·√4. Ties to a stiffer frame do not help it."""
    bars = frame(3, rows=table((0, 0, 5), (2, 5, 0), (4, 0, -5), N_kN=-100))
    bars[0] = bars[0]._replace(rows=table((0, -40, 10), (4, 0, 10), N_kN=-100))
    beside = frame(3, y=5, rows=bars[0].rows) + [bar(f"t{x}", (x, 0, 4), (x, 5, 4)) for x in (0, 18)]
    found = infer(bars + beside)
    assert found["leg0_0"]["lef_y_m"] == pytest.approx(16) and "lef_y_m" not in found["leg6_0"]


def test_a_hanger_does_not_sway():
    assert not infer(frame(rows=[{"N_kN": 100}]))["leg0_0"]


@pytest.fixture(scope="module")
def members(tmp_path_factory):
    """The H of `support.models`: φ·Ry·A about z is 4.4 MN over 4 m and 1.6 MN over 8 m."""
    yard = Yard()
    H = yard.i_shape(400, 300, 12, 20)
    for N in (1000, 3000, 5000):
        yard.next_plot()
        rows = [{"x": x, "N": -N, "My": 8 - 2 * x, "Vz": -2} for x in (0, 4)]
        yard.bar(f"mast {N}", H, (0, 0, 0), (0, 0, 4), rows, up=ALONG, role="column")
    yard.next_plot()
    yard.bar("strut", H, (0, 0, 0), (0, 0, 4), [{"x": x, "N": -3000} for x in (0, 4)], up=ALONG)
    yard.next_plot()
    yard.bar("beam", H, (0, 0, 0), (6, 0, 0), span(6, 300, 2))
    yard.next_plot()
    for x in (0, 6):
        yard.bar(f"leg {x}", H, (x, 0, 0), (x, 0, 4), [{"N": -3000}], up=ACROSS, role="column")
    yard.bar("head", H, (0, 0, 4), (6, 0, 4))
    for name, N, keys in (("long", 0.98, {}), ("light", 0.9, {}), ("stated", 0.9, {"secondary_stress_MPa": 40})):
        yard.next_plot()
        rows = [{"N": N * 350 * AREA / 1e3}]
        yard.bar(name, H, (0, 0, 0), (10, 0, 0), rows, up=ACROSS, role="diagonal", **keys)
    for name, share, columns in (("hot", 0.8, {}), ("cool", 0.5, {}), ("given", 0.8, {"My": 20})):
        yard.next_plot()
        rows = [{"N": share * 350 * AREA / 1e3, **columns}]
        for n in range(3):
            yard.bar(f"{name} {n}", H, (4 * n, 0, 0), (4 * n + 4, 0, 0), rows, lef_z_m=4)
            for x in (4 * n, 4 * n + 4):
                yard.bar(f"{name} web {n} {x}", H, (x, 0, 0), (4 * n + 2, 0, 4))
        yard.bar(f"{name} top", H, (2, 0, 4), (10, 0, 4))
    return yard.check(tmp_path_factory.mktemp("yard"))


def test_a_mast_passes_on_twice_its_height_and_fails_on_its_own(members):
    found = [members[f"mast {N}"] for N in (1000, 3000, 5000)]
    assert [member.status for member in found] == ["pass", "incomplete", "fail"]
    assert reasons(found[1]) == OPEN
    assert values(result(found[0], "steel.flexural_buckling", "about z"))["l_ef,z"] == 8000


def test_a_lone_strut_and_a_lone_beam_keep_their_own_length(members):
    assert [members[name].status for name in ("strut", "beam")] == ["pass", "pass"]
    assert values(result(members["beam"], "steel.lateral_buckling"))["l_ef,lt"] == 6000


def test_the_leg_of_a_portal_does_not_pass_as_a_strut(members):
    check = result(members["leg 0"], "steel.flexural_buckling", "about z")
    assert (members["leg 0"].status, reasons(members["leg 0"])) == ("incomplete", OPEN)
    assert values(check)["l_ef,z"] == pytest.approx(math.sqrt(4 * 4000**2 + math.pi**2 * IZ * 4000 * 1000 / IY))


def test_a_bar_bends_under_its_own_weight(members):
    stress = 0.6 * 1.1 * 78.5e-6 * AREA * 10_000**2 / 8 / (IZ / 150)
    stress /= 1 + 0.9 * 350 * AREA / (math.pi**2 * 206_000 * IZ / 5000**2)  # (9.16), with clamped ends
    assert values(result(members["light"], "steel.secondary_moments"))["σ_2"] == math.ceil(stress)
    assert [members[name].status for name in ("long", "light", "stated")] == ["incomplete", "pass", "fail"]


def test_a_stocky_truss_bar_with_little_reserve_needs_its_moments(members):
    assert reasons(members["hot 1"]) == {"steel.need_secondary_moments"}
    assert [members[name].status for name in ("cool 1", "given 1")] == ["pass", "pass"]
    assert members["cool 1"].utilisation == pytest.approx(0.5)
