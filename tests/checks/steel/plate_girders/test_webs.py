"""Annex Б on a 2 m girder, with the arithmetic written out."""

import math
from dataclasses import replace

import numpy as np
import pytest

from bridgecheck.checks.core import Settings, Status
from bridgecheck.checks.section import shapes
from support.members import result, steel, values
from support.plated import AREA, GIRDER, INERTIA, PAIRS, check, codes, euler, first_moment, shear_critical, table_b3

ROW = {"My_kNm": 2500, "Vz_kN": 700}
SQUARE = {"spacing_m": 2, **PAIRS}
OMEGA_2 = 1 + 0.5 * (2000 / (200 * 12) - 0.5)
GAMMA = 0.8 * 400 / 2000 * (20 / 12) ** 3  # 0.741; ξ1·t1 = 230 mm is more than the outstand
CHI_X = 1.33 + 0.13 * (GAMMA - 0.5) / 0.5
CHI_SHEAR = 1.214 + 0.038 * (GAMMA - 0.5) / 0.5


def sigma(z, moment=2500):
    return moment * 1e6 * z / INERTIA


def tau(z, shear=700):
    return shear * 1e3 * first_moment(z) / (INERTIA * 12)


def ribs(*depths):
    """At these depths below the axis of the top flange."""
    return [{"from_top_mm": depth - 10, **PAIRS} for depth in depths]


def webs(member):
    names = ("buckling", "first_panel", "second_panel", "inner_panel", "mixed_panel", "tension_panel", "compressed")
    return [c for c in member.checks if c.rule.id in {f"steel.web_{name}" for name in names}]


def test_transverse_stiffeners_only():
    found = result(check([ROW], stiffeners=SQUARE), "steel.web_buckling")
    normal = sigma(1000) / (1.2 * table_b3(euler(CHI_X * 24.1, 12, 2000)))
    shear = 0.9 * 2 / 3 * tau(0) / (OMEGA_2 * shear_critical(CHI_SHEAR, 2000, 2000))
    assert found.utilisation == pytest.approx(math.hypot(normal, shear))
    assert (found.rule.clause, found.rule.formula) == ("Б.4", "Б.11")
    assert "steel.annex_b_shear_term" in codes(found)


def test_footbridge_has_no_omega_2_and_a_lower_m():
    foot = Settings(bridge="foot", design_temperature_c=-30, gamma_n=1)
    found = result(check([{"Vz_kN": 700}], stiffeners=SQUARE, settings=foot), "steel.web_buckling")
    assert found.utilisation == pytest.approx(0.6 * tau(0) / (0.9 * shear_critical(CHI_SHEAR, 2000, 2000)))


def test_unstiffened_web_is_a_long_panel_and_says_so():
    found = result(check([{"Vz_kN": 1500}]), "steel.web_buckling")
    chi = 1.3 + 0.116 * (GAMMA - 0.5) / 0.5
    assert found.utilisation == pytest.approx(0.6 * tau(0, 1500) / shear_critical(chi, 1e9, 2000), rel=1e-3)
    assert "steel.unstiffened_web" in codes(found)


@pytest.mark.parametrize(
    "section",
    [GIRDER, shapes.box(h=900, b=500, tw=12, tf=20), shapes.channel(h=400, b=115, tw=8, tf=13)],
    ids=lambda section: section.shape.value,
)
def test_every_row_of_an_unstiffened_web_has_exactly_one_check(section):
    for shear in np.geomspace(0.001, 2000, 12):
        member = check([{"My_kNm": 200, "Vz_kN": shear}], section)
        assert bool(webs(member)) != bool(result(member, "steel.plate_buckling", "web"))


def test_distributed_load_on_the_edge():
    found = result(check([{}], stiffeners=SQUARE, web_load={"pressure_kN_m": 240}), "steel.web_buckling")
    chi = 1.32 + 0.15 * (GAMMA - 0.5) / 0.5
    assert found.utilisation == pytest.approx(20 / table_b3(euler(chi * 6.26, 12, 2000)))


def test_concentrated_load_on_the_edge():
    load, chi = {"force_kN": 150, "length_mm": 400 / 1.04}, 1.32 + 0.15 * (GAMMA - 0.5) / 0.5
    found = result(check([{}], stiffeners=SQUARE, web_load=load), "steel.web_buckling")
    assert found.utilisation == pytest.approx(150e3 * 1.04 / 4800 / table_b3(euler(2.17 * chi * 6.26, 12, 2000)))
    spread = values(result(check([{}], stiffeners=SQUARE, web_load={"force_kN": 150}), "steel.web_buckling"))
    assert spread["l_ef"] == pytest.approx(3.25 * (400 * 20**3 / 12 / 12) ** (1 / 3))


def test_one_longitudinal_stiffener():
    member = check([ROW], stiffeners=SQUARE, longitudinal_stiffeners=ribs(400), web_load={"pressure_kN_m": 120})
    gamma = 0.8 * 400 / 400 * (20 / 12) ** 3  # 3.70
    chi_x, chi_shear = 1.27 + 0.04 * (gamma - 2) / 3, (1 + 1.516 + 0.086 * (gamma - 2) / 3) / 2
    chi_y = 1 + (0.25 + 0.14 * (gamma - 2) / 2) / 3  # μ = 5, a third of the way back from 6 to 3
    first = (
        sigma(1000) / (1.04 * table_b3(euler(chi_x * (4 + 1.8 * 0.4 / 0.67), 12, 400)))
        + 10 / table_b3(euler(chi_y * 26**2 / 25, 12, 2000))
        + (0.9 * (tau(990) + tau(600)) / 2 / (OMEGA_2 * shear_critical(chi_shear, 2000, 400))) ** 2
    )
    assert result(member, "steel.web_first_panel").utilisation == pytest.approx(first)
    xi = 1 + 1000 / 600
    normal = sigma(600) / ((1 + 0.1 * xi) * table_b3(euler(24.1 + 29.7 * (xi - 2), 12, 1600)))
    pressure = 10 * (1 - 3 * 0.04 + 2 * 0.008) / table_b3(euler(6.87 + 0.82 / 4, 12, 2000))
    shear = 0.9 * (tau(600) + tau(990)) / 2 / shear_critical(1, 2000, 1600)
    assert result(member, "steel.web_second_panel").utilisation == pytest.approx(math.hypot(normal + pressure, shear))


def test_concentrated_load_spreads_down_the_web():
    load = {"force_kN": 120, "length_mm": 500}
    member = check([ROW], stiffeners=SQUARE, longitudinal_stiffeners=ribs(400), web_load=load)
    expected = 2 * 20 / math.pi * (math.atan(0.125 / 0.2) - 0.12 * (1 - 0.4 / 3) * math.atan(0.125))
    assert values(result(member, "steel.web_second_panel"))["σ_y"] == pytest.approx(expected)
    first = values(result(member, "steel.web_first_panel"))
    assert first["σ_y,cr,ef"] == pytest.approx(euler(1.55 * first["χ_y"] * (1 + 4.5**2) ** 2 / 4.5**2, 12, 2000))


def test_several_longitudinal_stiffeners():
    member = check([ROW], stiffeners=SQUARE, longitudinal_stiffeners=ribs(300, 800, 1400))

    def shear(upper, lower, **coefficients):
        mean = (tau(min(abs(upper), 990)) + tau(min(abs(lower), 990))) / 2
        return 0.9 * mean / shear_critical(1, 2000, upper - lower, **coefficients)

    xi = 1 - 200 / 700
    inner = sigma(700) / ((1 + 0.1 * xi) * table_b3(euler(5.8 + 0.8 * (xi - 0.67) / 0.13, 12, 500)))
    assert result(member, "steel.web_inner_panel").utilisation == pytest.approx(
        inner + (shear(700, 200) / OMEGA_2) ** 2
    )
    mixed = math.hypot(sigma(200) / table_b3(euler(53.8, 12, 600)), shear(200, -400))
    assert result(member, "steel.web_mixed_panel").utilisation == pytest.approx(mixed)
    last = result(member, "steel.web_tension_panel")
    assert last.utilisation == pytest.approx(shear(-400, -1000, base=1250, rise=950))
    assert last.part.en == "web, panel 4 of 4 from the top"


def test_pressure_in_the_tension_zone():
    layout = {"stiffeners": {"spacing_m": 1.2, **PAIRS}, "longitudinal_stiffeners": ribs(300, 800, 1400)}
    found = result(check([{"My_kNm": 100}], web_load={"pressure_kN_m": 240}, **layout), "steel.web_tension_panel")
    limit = table_b3(0.476e-6 * 6300 * (100 * 12 / 1200) ** 2 * 206_000)
    assert found.utilisation == pytest.approx(math.sqrt(20 * (1 - 3 * 0.49 + 2 * 0.343) / limit))


def test_wholly_compressed_web():
    found = result(check([{"N_kN": -1000, "Vz_kN": 700}], stiffeners=SQUARE), "steel.web_compressed")
    normal = 1.1 * 1e6 / AREA / table_b3(euler(CHI_X * 4, 12, 2000))
    assert found.utilisation == pytest.approx(normal + (2 / 3 * tau(0) / shear_critical(CHI_SHEAR, 2000, 2000)) ** 2)


@pytest.mark.parametrize(("moment", "clamped"), [(0, True), (300, False), (-300, True)])
def test_a_flange_clamps_a_compressed_panel_at_its_more_compressed_edge_only(moment, clamped):
    member = check([{"N_kN": -2000, "My_kNm": moment}], stiffeners=SQUARE, longitudinal_stiffeners=ribs(400))
    (lower,) = (c for c in member.checks if c.rule.id == "steel.web_compressed" and "panel 2" in c.part.en)
    assert (values(lower).get("χ_x", 1) > 1) == clamped


def test_a_trace_of_compression_changes_nothing():
    plain, traced = (webs(check([{"Vz_kN": 700, "N_kN": n}], stiffeners=SQUARE)) for n in (0, -0.01))
    assert [c.utilisation for c in traced] == pytest.approx([c.utilisation for c in plain], rel=1e-4)


def test_bolts_and_slabs_set_the_clamping():
    assert values(result(check([ROW], stiffeners=SQUARE, fabrication="bolted"), "steel.web_buckling"))["χ_x"] == 1.4
    held = {"stiffeners": SQUARE, "flange_restraint": "slab"}
    assert values(result(check([ROW], **held), "steel.web_buckling"))["γ"] == pytest.approx(GAMMA * 2 / 0.8)
    erection = check([{**ROW, "limit_state": "erection"}, {}], **held)
    assert values(result(erection, "steel.web_buckling"))["β"] == 0.8
    member = check([ROW], longitudinal_stiffeners=ribs(400), **held)
    assert values(result(member, "steel.web_first_panel"))["χ_x"] == 1.35
    assert values(result(member, "steel.web_first_panel"))["τ_xy"] == pytest.approx(tau(0))


def test_box_webs_share_the_shear_and_take_the_torque():
    box = shapes.box(h=1020, b=812, tw=12, tf=20)
    found = values(result(check([{"Vz_kN": 600, "T_kNm": 96}], box, stiffeners=SQUARE), "steel.web_buckling"))
    moment, inertia = 812 * 20 * 500 + 24 * 490**2 / 2, (812 * 1020**3 - 788 * 980**3) / 12
    assert found["τ_xy"] == pytest.approx(2 / 3 * 600e3 * moment / (inertia * 24) + 96e6 / (2 * 800e3 * 12))


@pytest.mark.parametrize(
    ("places", "xs", "expected"),
    [
        ([0, 1, 2, 5, 8, 12], [0, 1.5, 3, 6, 10], 1000),
        ([0.3, 1.3, 2, 5, 8, 11.7], [0, 1.5, 3, 6, 10], 1000),  # the overhang joins the first panel
        ([0, 1, 4, 6, 9, 12], [0, 5, 7, 10], 3000),  # the second panel has no row of its own
        ([0, 1, 2, 5, 8, 12], [None], 4000),
        ([3, 6, 9, 12], [0, 4, 7, 10], 200_000),  # nothing closes the web at the start
        ([0, 3, 6, 9], [12, 1, 4, 7], 200_000),
        ([0, 1, 2, 5, 8, 12], [2, 0, 3, 6, 10], 3000),  # at a stiffener, the longer side
        ([6], [0], 200_000),
    ],
)
def test_the_panel_of_a_row(places, xs, expected):
    rows = [{"Vz_kN": 1 if i else 700, **({} if x is None else {"x_m": x})} for i, x in enumerate(xs)]
    found = result(check(rows, stiffeners={"at_m": places, **PAIRS}), "steel.web_buckling")
    assert values(found)["a"] == pytest.approx(expected)


def test_a_longitudinal_stiffener_helps_only_where_it_runs():
    layout = {"stiffeners": {"at_m": [0, 3, 6, 9, 12], **PAIRS}}
    rows = [{"x_m": x, "My_kNm": 5000} for x in (1.5, 4.5, 7.5, 10.5)]
    member = check(rows, longitudinal_stiffeners=[{**ribs(400)[0], "from_m": 3, "to_m": 9}], **layout)
    assert result(member, "steel.web_buckling").x_mm == 1500
    assert result(member, "steel.web_first_panel").x_mm == 4500
    alone = check(rows, longitudinal_stiffeners=ribs(400))
    assert "steel.open_panel" in codes(result(alone, "steel.web_buckling"))


@pytest.mark.parametrize(
    ("section", "inputs"),
    [
        (GIRDER, {"longitudinal_stiffeners": ribs(2500)}),
        (replace(GIRDER, rotation=math.pi / 2), {"longitudinal_stiffeners": ribs(400)}),
        (shapes.tube(d=500, t=12), {}),
    ],
)
def test_stiffeners_that_cannot_be_placed_never_pass(section, inputs):
    found = result(check([ROW], section, stiffeners=SQUARE, **inputs), "steel.web_buckling")
    assert found.status is Status.NOT_CHECKED


def test_unknown_forces_or_steel_never_pass():
    for member in (check(stiffeners=SQUARE), check([ROW], grade=steel(None), stiffeners=SQUARE)):
        assert {c.status for c in webs(member)} == {Status.NOT_CHECKED}


def test_mirroring_changes_nothing_and_a_weaker_steel_never_helps():
    random = np.random.default_rng(4)
    for _ in range(6):
        n, v, m = random.uniform((-3000, -1500, -6000), (1000, 1500, 6000))
        depths = random.choice(np.arange(300, 1700, 200), random.integers(0, 4), replace=False).tolist()

        def worst(sign, edge, grade, n=n, v=v, m=m, depths=depths):
            member = check(
                [{"N_kN": n, "Vz_kN": sign * v, "My_kNm": sign * m}],
                grade=grade,
                stiffeners=SQUARE,
                longitudinal_stiffeners=[{f"from_{edge}_mm": depth, **PAIRS} for depth in depths],
                web_load={"force_kN": 80, "on": edge},
            )
            return np.sort([c.utilisation for c in webs(member)])

        upright = worst(1, "top", "10ХСНД")
        assert len(upright) == len(depths) + 1
        assert worst(-1, "bottom", "10ХСНД") == pytest.approx(upright)
        assert (worst(1, "top", "15ХСНД") >= upright - 1e-12).all()


@pytest.mark.parametrize(
    ("section", "moment"),
    [(shapes.i_section(h=400, b=200, tw=8, tf=13, r=16), 150), (shapes.i_section(h=800, b=300, tw=12, tf=20), 600)],
)
def test_an_ordinary_beam_passes_with_no_keys_of_this_part(section, moment):
    rows = [
        {"x_m": x, "My_kNm": moment * x * (4 - x) / 4, "Vz_kN": moment * (2 - x) / 2, "T_kNm": 0.01} for x in range(5)
    ]
    rows += [{"limit_state": "fatigue", "case": case, "x_m": 2, "My_kNm": m} for case, m in (("a", 10), ("b", 30))]
    member = check(rows, section, length_m=4, fatigue_beta=1.8, influence_length_m=4)
    assert [c.rule.id for c in member.checks if c.status is not Status.PASS] == []
    assert webs(member)
