"""9.3: flexural, lateral and local buckling, and slenderness limits."""

from math import pi, sqrt

import numpy as np
import pytest

from bridgecheck.checks.core import Settings
from bridgecheck.checks.section import shapes
from bridgecheck.checks.steel.members.local import restraint
from bridgecheck.checks.steel.phi_tables import PHI
from bridgecheck.checks.steel.ruleset import RULES
from support.members import check_member, result, steel, values
from support.steel_members import AE, GIRDER, IY, IZ, SECTIONS, WY, WZ, A, checked, codes, constant, uniform_load

E = 206_000
RADIUS_Y, RADIUS_Z = sqrt(IY / A) / 1e3, sqrt(IZ / A) / 1e3  # m
C345 = steel("15ХСНД", standard="55374")


def flexural(rows, axis, **options):
    return result(checked(rows, **options), "steel.flexural_buckling", f"about {axis}")


def sideways_phi(slenderness):
    """Table А.2 at e = 0, the values in brackets."""
    printed = (0.93, 0.92, 0.90, 0.88, 0.83, 0.77, 0.70, 0.59, 0.49, 0.38, 0.32, 0.27, 0.24)
    return np.interp(slenderness, range(0, 121, 10), printed, right=np.nan)


@pytest.mark.parametrize("key", PHI)
def test_tables_fall_with_slenderness_and_eccentricity(key):
    table = PHI[key].values
    assert table.shape == (21, 13)
    assert np.diff(table, axis=0).max() < 0.0101 and np.diff(table, axis=1).max() < 0.0101
    assert (table <= PHI[key[0], False].values).all()


@pytest.mark.parametrize(
    ("axis", "options", "capacity"),
    [
        ("y", {}, 0.53 * 350),
        ("z", {}, 0.49 * 350),
        ("z", {"residual_stress_MPa": 40}, 0.53 * 350),
        ("y", {"material": C345}, 0.58 * 295),
        ("z", {"material": C345}, 0.53 * 295),
        ("y", {"material": steel(None, Ry_MPa=350 * 1.25**2)}, 0.35 * 350 * 1.25**2),
    ],
)
def test_centric_compression_at_slenderness_80(axis, options, capacity):
    check = flexural([{"N_kN": -2000}], axis, lef_y_m=80 * RADIUS_Y, lef_z_m=80 * RADIUS_Z, **options)
    assert check.utilisation == pytest.approx(2000e3 / A / capacity)


def test_eccentric_compression_takes_the_greatest_moment_of_the_case():
    rows = [{"x_m": 0, "N_kN": -1000}, {"x_m": 6, "N_kN": -900, "My_kNm": WY / A}]
    reduced, share = 50 * 0.0412, (6000 / 9120 - 0.5) / 0.5
    eta = (1.65 - 0.08 * reduced) * (1 - share) + (1.8 - 0.1 * reduced) * share
    phi = np.interp(eta, (1, 1.5, 2), (0.43, 0.36, 0.31))
    assert flexural(rows, "y", lef_y_m=50 * RADIUS_Y).utilisation == pytest.approx(1000e3 / A / (phi * 350))


@pytest.mark.parametrize(
    ("slenderness", "e_ef", "phi", "note"),
    [
        (180, 0.75, 0.13, "table_a1_cells"),
        (100, 1.5, 0.23, "table_a1_column"),
        (50, 12, 1 / (1 / 0.16 + 7), "eccentricity_above_5"),
    ],
)
def test_readings_of_table_a1(slenderness, e_ef, phi, note):
    rows = [{"N_kN": -100, "My_kNm": e_ef * WY / A / 10}]
    check = flexural(rows, "y", material=C345, lef_y_m=slenderness * RADIUS_Y, shape_factor_eta=1)
    assert check.utilisation == pytest.approx(100e3 / A / (phi * 295))
    assert f"steel.{note}" in codes(check)


@pytest.mark.parametrize(("N", "status"), [(-5, None), (-300, "not_checked"), (-600, "fail")])
def test_beyond_slenderness_200_nothing_passes(N, status):
    check = flexural([{"N_kN": N}], "z", lef_z_m=250 * RADIUS_Z)
    assert (check and check.status) == status


@pytest.mark.parametrize(("rule", "moment"), [("greatest", 30), ("middle_third", 20), ("pinned", None)])
def test_choice_of_the_design_moment(rule, moment):
    mono = SECTIONS["mono"]
    rows = [{"x_m": x, "N_kN": -1000, "My_kNm": 5 * x} for x in (0, 2, 4, 6)]
    moment = moment or 30 - 6000 / mono.iy * 0.0412 / 4 * (30 - 20)
    assert values(flexural(rows, "y", section=mono, buckling_moment=rule))["e"] == pytest.approx(moment)


def test_lateral_buckling_of_a_beam():
    check = result(checked(constant(My_kNm=900)), "steel.lateral_buckling")
    slenderness = pi * sqrt(E * WY / values(check)["M_cr"])
    epsilon = 1 + (AE - 1) * (1 - slenderness / 85)
    assert slenderness < 85
    assert check.utilisation == pytest.approx(900e6 / WY / (epsilon * sideways_phi(slenderness) * 350))


def test_lateral_buckling_in_biaxial_bending():
    Mcr = pi**2 * E * WY / 100**2 / 1e6
    member = checked(constant(My_kNm=400, Mz_kNm=0.5 * 400 * WZ / WY), Mcr_kNm=Mcr, shape_factor_eta=1)
    assert result(member, "steel.lateral_buckling_biaxial").utilisation == pytest.approx(400e6 / WY / (0.23 * 350))


def test_the_sideways_moment_is_that_of_the_middle_third():
    rows = [{"x_m": x, "My_kNm": 400, "Mz_kNm": Mz} for x, Mz in ((0, 30), (2, 10), (4, -10), (6, -30))]
    for keys, moment in (({}, 10e6), ({"lef_lt_m": 3}, 30e6)):
        check = result(checked(rows, **keys), "steel.lateral_buckling_biaxial")
        assert values(check)["σ_fh"] == pytest.approx(moment / WZ)


def test_a_tube_buckles_alike_in_every_direction():
    tube = SECTIONS["tube"]
    along, askew = ([{"N_kN": -300, "My_kNm": My, "Mz_kNm": Mz}] for My, Mz in ((15, 0), (9, 12)))
    assert flexural(askew, "y", section=tube).utilisation == pytest.approx(
        flexural(along, "y", section=tube).utilisation
    )


def test_a_missing_reliability_factor_is_named():
    check = flexural([{"N_kN": -100}], "y", settings=Settings(bridge="road", design_temperature_c=-35))
    assert "steel.default_gamma_n" in codes(check)


def test_compression_with_bending():
    """Ncr solves (Nz − N)(Nφ − N)·i² = (N·e)²."""
    polar, e = (IY + IZ) / A, 300
    Nz, twist = pi**2 * E * IZ / 6000**2, 78_000 * GIRDER.It + pi**2 * E * GIRDER.Iw / 6000**2
    Ncr = np.roots([polar - e**2, -(Nz * polar + twist), Nz * twist]).min()
    phi = sideways_phi(pi * sqrt(E * A / (Ncr * (1 + A * e / WY))))
    member = checked(constant(N_kN=-1000, My_kNm=300))
    stress = 1000e3 / A + 300e6 / WY
    assert result(member, "steel.torsional_buckling_with_bending").utilisation == pytest.approx(stress / (phi * 350))
    centric = 1000e3 / A / (sideways_phi(6 / RADIUS_Z) * 350)
    assert result(member, "steel.torsional_buckling").utilisation == pytest.approx(centric)


def test_compression_with_biaxial_bending():
    check = result(
        checked(constant(N_kN=-1000, My_kNm=300, Mz_kNm=-20)), "steel.torsional_buckling_with_biaxial_bending"
    )
    stress = 1000e3 / A + 300e6 / WY + 20e6 / WZ
    phi = sideways_phi(pi * sqrt(E * 1000e3 / (values(check)["N_cr"] * stress)))
    assert check.utilisation == pytest.approx(stress / (phi * 350))


@pytest.mark.parametrize("N", [-0.001, -3, -30, 30])
@pytest.mark.parametrize("keys", [{"lef_lt_m": 4}, {"held_flange": "top"}])
def test_a_trace_of_axial_force_leaves_a_girder_as_it_was(N, keys):
    def outcome(**trace):
        member = checked(uniform_load(1000, 24, **trace), length_m=24, waive={"9.4": "static"}, **keys)
        return member.status, member.utilisation

    status, utilisation = outcome()
    assert status == "pass"
    assert outcome(N_kN=N, Mz_kNm=0.01, Vy_kN=0.01) == (status, pytest.approx(utilisation, rel=0.04))


@pytest.mark.parametrize(
    ("moment", "state", "checked_sideways"),
    [(500, "strength", False), (-500, "strength", True), (500, "erection", True)],
)
def test_a_slab_holds_only_its_own_flange_and_not_in_erection(moment, state, checked_sideways):
    rows = [*constant(My_kNm=1, case="idle"), *constant(My_kNm=moment, limit_state=state)]
    check = result(checked(rows, held_flange="top"), "steel.lateral_buckling")
    assert (check is not None) == checked_sideways


def test_a_stretched_chord_with_no_compressed_fibre_does_not_buckle():
    member = checked(constant(N_kN=3000, My_kNm=100))
    assert not [check for check in member.checks if check.rule.clause.startswith(("9.3.1", "9.3.2", "9.3.3"))]


def test_an_unrecognised_section_asks_for_its_critical_loads():
    cross, rows = SECTIONS["cross"], [{"N_kN": -100}]
    member = checked(rows, cross, length_m=2)
    assert result(member, "steel.flexural_buckling").status == "pass"
    assert {result(member, f"steel.{rule}_buckling").status for rule in ("torsional", "local")} == {"not_checked"}
    stated = result(
        checked(rows, cross, length_m=2, Ncr_kN=pi**2 * E * cross.A / 50**2 / 1e3), "steel.torsional_buckling"
    )
    assert stated.utilisation == pytest.approx(100e3 / cross.A / (0.79 * 350))


@pytest.mark.parametrize(
    ("material", "stress", "reduced"),
    [
        (steel(), 100, 111.1),
        (steel(), 300, (2.868e-3 - 2.778e-3 * sqrt(1 - 600 * 300 / E)) * E),
        (steel(), 345, 591),
        (C345, 250, (2.544e-3 - 2.62e-3 * sqrt(1 - 724 * 250 / E)) * E),
        (C345, 290, 524),
    ],
)
def test_plates_in_uniform_compression(material, stress, reduced):
    member = checked([{"N_kN": -stress * A / 1e3}], material=material)
    beta, alpha = 12 / 20, 144 / 760
    theta = beta**3 * (0.16 + 0.0056 / alpha**2) / (1 - 9.4 * beta**2 * alpha**2)
    unit = 0.951 / sqrt(reduced / E)
    web = 760 / 12 / (unit * 2 * (1 + 0.96 / (10 * theta + 3)))
    assert result(member, "steel.plate_buckling").utilisation == pytest.approx(web)
    assert result(member, "steel.outstand_buckling").utilisation == pytest.approx(7.2 / (unit * sqrt(0.405)))


def test_a_web_in_bending_and_the_end_of_its_range():
    sigma = 1000e6 * 380 / IY
    check = result(checked([{"My_kNm": 1000, "Vz_kN": 0.19 * sigma * 9.12}]), "steel.plate_buckling")
    assert values(check)["α"] == pytest.approx((1 + 0.96 / (10 * values(check)["θ"] + 3)) * sqrt(4 + 3.85 * 2**2.33))
    assert result(checked([{"My_kNm": 1000, "Vz_kN": 0.21 * sigma * 9.12}]), "steel.plate_buckling") is None


@pytest.mark.parametrize("share", [0, 0.19, 0.21, 2])
def test_no_row_of_a_web_falls_between_9_3_3_and_annex_b(share):
    slender = shapes.i_section(h=3000, b=500, tw=10, tf=30)
    row = {"My_kNm": 200 * slender.Wy / 1e6, "Vz_kN": share * 196 * 29.4}
    failed = check_member(RULES, slender, steel(), [row], held_flange="top").failed
    assert any(check.rule.formula == ("9.49" if share < 0.2 else "Б.11") for check in failed)


@pytest.mark.parametrize(
    ("section", "name", "theta"),
    [
        (SECTIONS["box"], "web", 0.75**3 * 0.38 / (1 - (0.75 * 276 / 368) ** 2)),
        (SECTIONS["box"], "top_flange", np.inf),
        (shapes.box(h=224, b=432, tw=16, tf=12), "top_flange", 0.75**3 * 0.38 / (1 - (0.75 / 2) ** 2)),
        (shapes.i_section(h=220, b=420, tw=20, tf=10), "top_flange", 2 / 8 / (1 - 0.106 / 4)),
        (SECTIONS["tee"], "web", 0.75**3 / (1 - (0.75 * 94 / 184) ** 2)),
        (shapes.tee(h=110, b=220, tw=20, tf=10), "top_flange", 2 / 8 / (1 - 1 / 4)),
        (shapes.channel(h=420, b=110, tw=10, tf=10), "web", 2 * (0.16 + 0.0056 * 16) / (1 - 9.4 / 16)),
        (shapes.channel(h=120, b=110, tw=10, tf=10), "top_flange", 1 / (1 - 0.106)),
        (shapes.angle(h=200, b=100, t=12), "leg", 5.2),
        (shapes.angle(h=100, b=100, t=12), "leg", np.inf),
    ],
)
def test_table_17(section, name, theta):
    assert min(restraint(section, plate) for plate in section.plates if plate.name == name) == pytest.approx(theta)


@pytest.mark.parametrize(("t", "status"), [(12, "pass"), (8, "not_checked")])
def test_the_wall_of_a_tube(t, status):
    assert result(checked([{"N_kN": -6000}], shapes.tube(d=820, t=t)), "steel.local_buckling").status == status


@pytest.mark.parametrize(
    ("role", "N", "road", "foot"),
    [
        ("chord", 100, 120, 100),
        ("diagonal", -100, 120, 100),
        ("diagonal", 100, 150, 150),
        ("vertical", -0.01, 150, 150),
        ("bracing", -100, 150, 130),
        ("bracing", 100, 180, 130),
        ("support_bracing", 100, 150, 130),
        ("cross_bracing", -100, 150, 150),
        ("cross_frame_chord", 100, 100, 100),
    ],
)
def test_slenderness_limits(role, N, road, foot):
    for bridge, limit in (("road", road), ("foot", foot)):
        check = result(checked([{"N_kN": N}], role=role, settings=Settings(bridge=bridge)), "steel.slenderness")
        assert check.utilisation == pytest.approx(6 / RADIUS_Z / limit)


@pytest.mark.parametrize(
    ("slenderness", "rows", "role", "status"),
    [
        (95, [], None, "pass"),
        (130, [], None, "not_checked"),
        (190, [], None, "fail"),
        (160, [{"N_kN": -10}], None, "fail"),
        (160, [{"N_kN": 10}], None, "not_checked"),
        (130, [], "diagonal", "not_checked"),
        (160, [], "diagonal", "fail"),
    ],
)
def test_unknown_role_or_sign_is_bounded(slenderness, rows, role, status):
    tube = SECTIONS["tube"]
    member = checked(rows, tube, length_m=slenderness * tube.iy / 1e3, role=role)
    assert result(member, "steel.slenderness").status == status


def test_a_beam_has_no_slenderness_limit():
    assert result(checked(length_m=20, role="girder"), "steel.slenderness") is None
    assert result(checked(uniform_load(300, 20), length_m=20), "steel.slenderness") is None
    assert result(checked(length_m=20), "steel.slenderness").status == "not_checked"


def test_a_trace_of_compression_keeps_a_beam_in_9_43():
    plain, pressed = (checked(uniform_load(600, Mz_kNm=60, N_kN=N), lef_lt_m=1) for N in (0, -5))
    for rule in ("steel.lateral_buckling", "steel.lateral_buckling_biaxial"):
        assert result(pressed, rule).utilisation == pytest.approx(result(plain, rule).utilisation)


def test_end_shears_alone_show_a_beam():
    assert result(checked(uniform_load(600, length_m=12, bays=1), length_m=12), "steel.slenderness") is None


def test_free_edges_that_the_weak_moment_compresses_may_twist_a_channel():
    """At M·β = G·It + π²·E·Iω/l² nothing is left to resist a twist."""
    section = shapes.channel(h=320, b=307, tw=16, tf=14)
    critical = (78_000 * section.It + pi**2 * E * section.Iw / 21_000**2) / section.beta_z / 1e6

    def status(moment):
        member = checked(constant(21, Mz_kNm=moment), section, length_m=21, role="girder")
        return result(member, "steel.twisting_about_weak_axis").status

    assert [status(share * critical) for share in (0.75, 0.8, -1.2)] == ["pass", "not_checked", "pass"]


def test_a_long_i_bent_about_its_weak_axis_keeps_its_strength():
    """The straight-bar Mcr does not apply: the factor 1/√(1 − I_side/I_bent) for its sag has no real value."""
    member = checked(uniform_load(0, 43, Mz_kNm=250), length_m=43, role="girder")
    assert member.status != "fail" and result(member, "steel.twisting_about_weak_axis").status == "pass"
    assert result(member, "steel.bending_strength").utilisation == pytest.approx(250e6 / (1.25 * WZ) / 350)
