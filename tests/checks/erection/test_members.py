import math

import numpy as np
import pytest
from pytest import approx

from bridgecheck.checks.core import Settings
from bridgecheck.checks.section.shapes import angle, box, channel, flat, i_section, round_bar, tee, tube
from support.erection import found, member, used
from support.members import steel, values
from support.snip import COLUMN, ROOT, phi

A, IY, IZ = 13280, 395.6e6, 72.03e6
PIPE = tube(d=219, t=6)
SHAPES = [COLUMN, PIPE, box(h=300, b=200, tw=8, tf=10), angle(h=100, b=100, t=8), channel(h=200, b=80, tw=6, tf=9)]
SHAPES += [tee(h=150, b=200, tw=10, tf=14), round_bar(d=80), flat(b=40, h=120)]


@pytest.mark.parametrize(
    ("keys", "gamma"),
    [
        ({"gamma_nm": 1.1}, 1.1),
        ({}, 1.1),
        ({"device_class": "rigging", "capacity_t": 16, "repeated_use": False}, 0.9),
        ({"device_class": "rigging", "capacity_t": 17, "repeated_use": False}, 0.95),
        ({"device_class": "rigging"}, 1.05),
        ({"device_class": "gripping", "capacity_t": 10}, 1.0),
        ({"device_class": "gripping", "capacity_t": 40, "repeated_use": True}, 1.1),
        ({"device_class": "support", "repeated_use": False}, 1.0),
        ({"device_class": "storage"}, 0.9),
        ({"device_class": "safety"}, 1.0),
    ],
)
def test_gamma_nm_divides_the_resistance_and_gamma_n_is_left_out(keys, gamma):
    tie = member(rows={"N_kN": 1000}, settings=Settings(gamma_n=1.1), **{"gamma_nm": None, **keys})
    check = found(tie, "axial_strength")
    assert (check.rule.norm, check.rule.formula) == ("erection", "5")
    assert check.utilisation == approx(1e6 / A / (240 / gamma))


def test_a_strut_passes_and_fails_on_the_usual_keys():
    factor = phi(6000 / math.sqrt(IZ / A) * ROOT)
    strut = member(rows={"N_kN": -1500}, gamma_nm=1.1)
    assert strut.status == "pass"
    assert used(strut, "buckling") == approx(1.5e6 / (factor * A) / (240 / 1.1), rel=1e-3)
    assert member(rows={"N_kN": -2100}, gamma_nm=1.1).status == "fail"
    assert member().status == "incomplete"


def test_a_single_angle_takes_its_gamma_c_on_top():
    section = angle(h=100, b=100, t=8)
    check = found(member(section, {"N_kN": -50}, length_m=2, gamma_nm=1.1), "buckling")
    assert check.limit == approx(240 * 0.75 / 1.1)


@pytest.mark.parametrize(
    ("grade", "section", "keys", "Ry"),
    [
        ("ВСТ3СП", COLUMN, {}, 225),
        ("СТ3ПС", i_section(h=400, b=300, tw=10, tf=16, r=20), {}, 235),
        ("ВСТ3СП", COLUMN, {"strength_group": 2}, 260),
        ("09Г2С", COLUMN, {}, 310),
        ("09Г2С", tube(d=219, t=8), {}, 250),
        ("09Г2С", tube(d=1020, t=9), {"rolled_as": "plate"}, 330),
        ("20", PIPE, {}, 225),
        ("ВСТ3СП", round_bar(d=120), {}, 205 * 0.9),
        ("С345", COLUMN, {}, 315),
        ("10ХСНД", COLUMN, {}, None),
        ("ВСТ3СП", PIPE, {}, None),
    ],
)
def test_resistances(grade, section, keys, Ry):
    check = found(member(section, {"N_kN": 10}, steel(grade), **keys), "axial_strength")
    assert check.limit == (Ry and approx(Ry))
    assert check.status == ("pass" if Ry else "not_checked")


@pytest.mark.parametrize(
    ("grade", "category", "temperature", "keys", "status"),
    [
        ("ВСТ3СП", 5, -40, {}, "pass"),
        ("ВСТ3СП", 5, -41, {}, "fail"),
        ("ВСТ3СП", 5, -45, {"device_class": "safety"}, "pass"),
        ("ВСТ3СП", 5, None, {}, "not_checked"),
        ("ВСТ3СП", 2, -20, {}, "fail"),
        ("ВСТ3ПС", 6, -20, {"dynamic_load": True}, "fail"),
        ("ВСТ3КП", 2, None, {}, "fail"),
        ("09Г2С", 6, -45, {}, "fail"),
        ("09Г2С", 12, -45, {}, "pass"),
        ("09Г2С", 15, None, {}, "pass"),
        ("09Г2С", 15, -70, {}, "fail"),
        ("С235", None, None, {}, "not_checked"),
        ("С245", None, -45, {}, "not_checked"),
        ("С245", None, -20, {"dynamic_load": True}, "not_checked"),
    ],
)
def test_steel_for_the_climate(grade, category, temperature, keys, status):
    settings = Settings(design_temperature_c=temperature)
    checked = member(material=steel(grade, category=category), settings=settings, **keys)
    assert found(checked, "steel_grade").status == status


def test_limits_of_slenderness():
    length = 160 * PIPE.i_min / 1e3
    capacity = phi(160 * ROOT) * PIPE.A * 0.24
    for share, limit in ((0.3, 180), (0.75, 165), (1.0, 150)):
        mast = member(PIPE, {"N_kN": -share * capacity}, length_m=length, role="column")
        assert used(mast, "strut_slenderness") == approx(160 / limit)
    for role, status in (("chord", "fail"), ("bracing", "pass"), (None, "not_checked")):
        assert found(member(PIPE, {"N_kN": -10}, length_m=length, role=role), "strut_slenderness").status == status
    for role, limit in (("chord", 250), ("diagonal", 300), ("cross_bracing", 350)):
        assert used(member(PIPE, {"N_kN": 10}, length_m=length, role=role), "tie_slenderness") == approx(160 / limit)


def test_a_scheme_gives_the_effective_length_and_a_longer_stated_one_wins():
    scheme = {"scheme": "cantilever", "taper": {"kind": "tapered", "inertia_ratio": 0.2, "middle_share": 0.4}}
    for keys, lef in (({}, 2 * 1.07 * 3000), ({"lef_z_m": 7}, 7000)):
        steps = values(found(member(rows={"N_kN": -100}, length_m=3, restraint_z=scheme, **keys), "buckling"))
        assert steps["λ_z"] == approx(lef / math.sqrt(IZ / A), rel=1e-3)
    loose = member(rows={"N_kN": -100}, restraint_y={"scheme": "frame_pinned", "ratio": 0.1})
    assert found(loose, "buckling").status == "not_checked"


def test_a_cantilever_takes_five_per_cent_sideways_unless_the_real_force_is_greater():
    for real, taken in ((0, 5), (8, 8)):
        row = {"x_m": 0, "Vz_kN": 50, "My_kNm": -100, "Mz_kNm": real}
        arm = member(rows=row, length_m=2, cantilever={"root": "start"})
        assert used(arm, "biaxial_strength") == approx((100e6 * 200 / IY + taken * 1e6 * 150 / IZ) / 240, rel=1e-3)


def test_the_deformed_shape_against_the_secant_formula():
    N, EI, W = 200e3, 206000 * PIPE.Iy, PIPE.Wy
    row, u = {"N_kN": -200, "My_kNm": 10}, 3000 * math.sqrt(N / EI)
    bar = member(PIPE, row, second_order={"pattern": "end_moments", "bow_mm": 8})
    exact = N / PIPE.A + (10e6 / math.cos(u) + 2 * N * 8 / (1 - 4 * u**2 / math.pi**2)) / W
    assert used(bar, "second_order") == approx(exact / 240, rel=0.01)
    assert found(member(PIPE, row, second_order={"pattern": "uniform"}), "second_order").status == "not_checked"
    beyond = member(PIPE, {"N_kN": -2000}, second_order={"pattern": "uniform", "bow_mm": 1})
    assert found(beyond, "second_order").status == "fail"


@pytest.mark.parametrize(
    ("section", "Wt"),
    [(round_bar(d=80), 0.2 * 80**3), (PIPE, 0.2 * (219**4 - 207**4) / 219), (SHAPES[2], 2 * 192 * 290 * 8)],
)
def test_torsion(section, Wt):
    twisted = member(section, {"T_kNm": 5}, gamma_nm=1.1)
    assert used(twisted, "torsion_strength") == approx(5e6 / Wt / (0.58 * 240 / 1.1), rel=0.01)


def test_a_stayed_strut():
    stays = {"count": 4, "angle_deg": 6, "rope_area_mm2": 200, "breaking_kN": 280}
    strut, angle = member(PIPE, {"N_kN": -150}, length_m=20, stays=stays, role="column"), math.radians(6)
    assert 0.103 < PIPE.Iy / (200 * 1e8 * math.sin(angle) ** 2 * math.cos(angle)) < 0.12
    factor, locked = phi(1.25 * 10000 / PIPE.i_min * ROOT), 4 * 56e3 * math.cos(angle) / PIPE.A
    assert used(strut, "stayed_buckling") == approx((150e3 / (factor * PIPE.A) + locked) / 240, rel=1e-3)
    assert used(strut, "stayed_strength") == approx((150e3 / PIPE.A + locked) / 240)
    assert found(strut, "buckling") is None


def diagram(moment, shear, places, state="service"):
    return [{"x_m": x, "My_kNm": moment(x), "Vz_kN": shear(x), "limit_state": state} for x in places]


def uniform(places, state="service"):
    return diagram(lambda x: 10 * x * (6 - x), lambda x: 60 - 20 * x, places, state)


@pytest.mark.parametrize(
    ("rows", "keys", "EIf", "limit"),
    [
        (uniform([0, 1.5, 3, 4.5, 6]), {}, 5 * 20 * 6000**4 / 384, 6000 / 300),
        (diagram(lambda x: 50 * min(x, 6 - x), lambda x: 50 if x <= 3 else -50, [0, 3, 6]), {}, 1e5 * 6000**3 / 48, 20),
        (diagram(lambda x: 10 * x - 60, lambda x: 10, [0, 6]), {"cantilever": {"root": "start"}}, 1e4 * 72e9, 40),
        (diagram(lambda x: -10 * x, lambda x: -10, [0, 6]), {"cantilever": {"root": "end"}}, 1e4 * 72e9, 40),
    ],
)
def test_deflection_from_the_moment_diagram(rows, keys, EIf, limit):
    rows = rows + [{**row, "case": "C0", "My_kNm": -row["My_kNm"] / 2, "Vz_kN": -row["Vz_kN"] / 2} for row in rows]
    check = found(member(rows=rows, device_class="gripping", **keys), "deflection")
    assert (check.demand, check.limit, check.case) == (approx(EIf / (206000 * IY), rel=1e-3), approx(limit), "C1")


def test_deflection_is_bounded_when_little_is_known():
    def status(rows, scale=1, **keys):
        rows = [{**row, "My_kNm": row["My_kNm"] * scale, "Vz_kN": row["Vz_kN"] * scale} for row in rows]
        return found(member(rows=rows, **keys), "deflection").status

    fine, trestle = [0, 1.5, 3, 4.5, 6], {"element": "trestle"}  # f = 4.14 mm × scale, against 12 to 30 mm
    assert [status(uniform(fine), scale) for scale in (2, 4, 8)] == ["pass", "not_checked", "fail"]
    assert [status(uniform(fine, "strength"), scale) for scale in (2, 8)] == ["pass", "not_checked"]
    assert [status(uniform([3]), scale, deflection=trestle) for scale in (2, 8)] == ["pass", "not_checked"]
    long = member(length_m=15, deflection={"element": "spreader", "f_mm": 40})
    assert used(long, "deflection") == approx(40 / (15000 / 400))


def test_an_unstiffened_slender_web():
    section = i_section(h=1020, b=250, tw=5, tf=10)  # h/t = 200, Af/Aw = 0.5
    keys = {"slender_web": "unstiffened", "lef_lt_m": 2, "point_load": {"F_kN": 100, "length_mm": 200}}
    beam = member(section, {"My_kNm": 500, "Vz_kN": 20}, **keys)
    assert used(beam, "unstiffened_bending") == approx(500e6 / (0.909 * section.Wy * 240))
    assert used(beam, "unstiffened_point_load") == approx(100 / (0.8 * 25 * 9.807))
    assert used(beam, "tension_flange_bracing") == approx(2000 / (400 * 250 / 12**0.5))
    assert found(beam, "unstiffened_shear").status == "pass" and found(beam, "web_panel") is None
    assert found(member(section, {"Vz_kN": 200}, **keys), "unstiffened_shear").status == "not_checked"
    assert found(member(PIPE, {"My_kNm": 1}, **keys), "slender_web_scope").status == "not_checked"


def test_a_stiffened_slender_web():
    keys = {"slender_web": "stiffened", "stiffeners": {"spacing_m": 1.5}, "deflection": {"element": "erection_beam"}}
    beam = member(i_section(h=1532, b=300, tw=4, tf=16), {"My_kNm": 800}, length_m=18, **keys)
    assert used(beam, "web_depth") == approx(2447.3 * 1800**2 / (4.5 * 1e7) / 150, rel=1e-3)
    assert found(beam, "flange_into_web").status == "not_checked"
    assert {check.rule.norm for check in beam.checks} == {"erection"}


@pytest.mark.parametrize("section", SHAPES, ids=lambda section: section.shape)
def test_a_greater_gamma_nm_never_helps(section):
    random = np.random.default_rng(6)
    for _ in range(3):
        N, My, Mz = random.uniform(-50, 50, 3) * (section.A / 1e3, section.Wy / 1e6, section.Wz / 1e6)
        row = {"N_kN": N, "My_kNm": My, "Mz_kNm": Mz, "Vz_kN": 5, "T_kNm": 0.01}
        low, high = (member(section, row, length_m=2, role="diagonal", gamma_nm=gamma) for gamma in (0.9, 1.1))
        for check in (check for check in low.checks if check.ratio):
            assert found(high, check.rule.id.removeprefix("erection.")).ratio >= check.ratio * (1 - 1e-9)


def test_a_peak_between_the_rows_stops_a_pass():
    for shear, status in ((20, "pass"), (300, "not_checked")):
        ends = [{"x_m": 0, "Vz_kN": shear}, {"x_m": 6, "Vz_kN": -shear}]
        assert found(member(rows=ends), "between_rows").status == status
