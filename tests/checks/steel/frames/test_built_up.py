"""Built-up members: 9.3.1.2, 10.5, 11.6 and the branches of Table 26."""

import math

import pytest
import shapely
from shapely import affinity

from bridgecheck.checks.section import shapes
from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.steel.ruleset import RULES
from support.members import check_member, result, steel, values

# Two channels 300 × 100 × 10 × 10, toes in, 400 mm over the backs.
CHANNEL = shapely.box(-200, -150, -100, 150) - shapely.box(-190, -140, -100, 140)
PAIR = from_outline(shapely.MultiPolygon([CHANNEL, affinity.scale(CHANNEL, -1, 1, origin=(0, 0))]))
A_B = 3000 + 1800
BACK = (3000 * 5 + 1800 * 55) / A_B
I_B = 300 * 10**3 / 3 + 20 * (100**3 - 10**3) / 3 - A_B * BACK**2
RADIUS, C = math.sqrt(I_B / A_B), 400 - 2 * BACK
SOLID = 8000 / math.sqrt(RADIUS**2 + C**2 / 4)
BATTENS = {"ties": "battens", "clear_mm": 900, "length_mm": 220, "t_mm": 10, "width_mm": 260, "end_length_mm": 380}
BOX = shapes.box(h=400, b=400, tw=16, tf=12)
HOLES = {"ties": "perforated", "about": "z", "clear_mm": 600, "length_mm": 600, "t_mm": 12, "width_mm": 368}
HOLES |= {"hole_width_mm": 200}


def check(ties, section=PAIR, rows=({"N_kN": -1000},)):
    return check_member(RULES, section, steel(), rows, length_m=8, role="diagonal", built_up=ties)


def test_the_reduced_slenderness_reaches_buckling_in_the_plane_of_the_battens():
    member = check(BATTENS)
    found = values(result(member, "steel.flexural_buckling", "about z"))
    assert found["λ_ef"] == pytest.approx(math.hypot(SOLID, 900 / RADIUS))
    assert "λ_ef" not in values(result(member, "steel.flexural_buckling", "about y"))


def test_branches():
    member = check(BATTENS, rows=[{"N_kN": -1000, "Mz_kNm": 30}])
    assert result(member, "steel.branch_buckling").demand == pytest.approx((500e3 + 30e6 / C) / A_B)
    assert result(member, "steel.branch_slenderness").utilisation == pytest.approx(900 / RADIUS / 40)
    wide = {**BATTENS, "clear_mm": 45 * RADIUS}
    states = [
        result(check(wide, rows=rows), "steel.branch_slenderness").status
        for rows in ([{"N_kN": -9}], [{"N_kN": 9}], [])
    ]
    assert states == ["fail", "pass", "not_checked"]


def test_the_real_shear_bends_the_branches_between_the_battens():
    local = 30e3 * 450 / (I_B / (100 - BACK))  # each channel is a cantilever from the batten to its hinge
    pulled = result(check(BATTENS, rows=[{"N_kN": 2500, "Vy_kN": 60}]), "steel.section_at_opening")
    assert (pulled.demand, pulled.status) == (pytest.approx(2500e3 / 9600 + local), "fail")
    pushed = result(check(BATTENS, rows=[{"N_kN": -1000, "Vy_kN": 60}]), "steel.branch_buckling")
    assert pushed.demand == pytest.approx(1e6 / 9600 + local)


@pytest.mark.parametrize(("shear", "blocked"), [(0.5, False), (20, True)])
def test_in_fatigue_that_bending_is_not_left_out(shear, blocked):
    cycle = [{"limit_state": "fatigue", "case": case, "x_m": 0, "Vy_kN": V} for case, V in (("a", shear), ("b", 0))]
    assert (result(check(BATTENS, rows=cycle), "steel.branch_fatigue") is not None) == blocked


def test_branches_that_enclose_no_box_may_twist():
    rows, gap = [{"N_kN": -300, "My_kNm": 50}], {**BATTENS, "width_mm": 100}
    back = affinity.translate(CHANNEL, 206)
    channels = from_outline(shapely.MultiPolygon([back, affinity.scale(back, -1, 1, origin=(0, 0))]))
    assert result(check(gap, channels, rows), "steel.torsional_buckling_with_bending").status == "not_checked"
    angle = shapely.box(6, 0, 131, 200) - shapely.box(20, 0, 131, 186)
    angles = from_outline(shapely.MultiPolygon([angle, affinity.scale(angle, -1, 1, origin=(0, 0))]))
    member = check(gap, angles)
    assert result(member, "steel.torsional_buckling").status == "not_checked"
    found = values(result(member, "steel.tie_bending"))
    assert found["Q_s"] == found["Q"]  # one plane of battens


def test_battens_take_the_real_and_the_notional_shear():
    member = check(BATTENS, rows=[{"N_kN": -1000, "Vy_kN": -10}])
    found = values(result(member, "steel.tie_bending"))
    force = (0.017 * 1e6 / found["φ"] + 10e3) / 2 * 1120 / C
    assert found["σ"] == pytest.approx(force * 130 / (10 * 220**2 / 6))
    assert result(member, "steel.tie_shear").demand == pytest.approx(1.5 * force / 2200)


def test_a_solid_plate_takes_its_share():
    found = values(result(check({**BATTENS, "solid_plate_mm2": 2000}), "steel.tie_bending"))
    assert found["Q_s"] == pytest.approx(found["Q"] * (1 - (2000 + 2 * 11.5 * PAIR.t_min**2) / 9600))


def test_batten_sizes():
    member = check({**BATTENS, "bolts": 3})
    assert result(member, "steel.batten_length").ratio == pytest.approx(0.75 * 260 / 220)
    assert result(member, "steel.end_batten_length").ratio == pytest.approx(1.7 * 220 / 380)
    assert result(member, "steel.batten_bolts").status == "fail"
    assert result(check({**BATTENS, "t_mm": 6}), "steel.tie_thickness").ratio == pytest.approx(8 / 6)
    assert result(check(BATTENS, rows=[{"N_kN": 9}]), "steel.end_batten_length").ratio == pytest.approx(1.3 * 220 / 380)


def test_perforated_plates_count_with_their_equivalent_thickness():
    member, t_ef = check(HOLES, BOX), 12 * (1 - 200 * 600 / (368 * 1200))
    area, inertia = 12800 + 2 * 368 * t_ef, 400 * (400**3 - 368**3) / 12 + 2 * t_ef * 368**3 / 12
    found = values(result(member, "steel.flexural_buckling", "about z"))
    assert (found["A"], found["i_z"]) == pytest.approx((area, math.sqrt(inertia / area)))
    assert found["λ_α"] == pytest.approx(480 / found["i_b"])
    assert result(member, "steel.section_at_opening").demand == pytest.approx(1e6 / (12800 + 24 * 168))
    assert [c.rule.id for c in member.checks if c.status != "pass"] == ["steel.fatigue"]


def test_lacing():
    member = check({"ties": "lacing", "clear_mm": 700, "lacing_area_mm2": 480, "lacing_radius_mm": 9.8})
    diagonal = math.hypot(C, 350)
    found = values(result(member, "steel.lacing_bar"))
    assert found["λ_ef"] == pytest.approx(math.sqrt(SOLID**2 + 10 * diagonal**3 / (C**2 * 350) * 9600 / 960))
    assert found["N_d"] == pytest.approx(found["Q"] / 2 * diagonal / C)


def test_packings():
    member = check({"ties": "packings", "clear_mm": 1000})
    assert result(member, "steel.packing_spacing").ratio == pytest.approx(1000 / (40 * RADIUS))
    assert result(check({"ties": "packings", "clear_mm": 3000}), "steel.packing_count").status == "fail"


def test_the_plates_of_separate_branches_are_checked_as_those_of_a_channel():
    member = check(BATTENS)
    alone = check_member(
        RULES, shapes.channel(h=300, b=100, tw=10, tf=10), steel(), [{"N_kN": -500}], attached_by="whole"
    )
    for rule in ("steel.plate_buckling", "steel.outstand_buckling"):
        assert result(member, rule).ratio == pytest.approx(result(alone, rule).ratio)
    assert [c.rule.id for c in member.checks if c.status != "pass"] == ["steel.fatigue", "steel.joint_fatigue"]


@pytest.mark.parametrize("sign", [1, -1])
def test_a_branch_takes_the_stress_of_its_place(sign):
    """Two unlike channels, one above the other, which are recognised turned by a right angle."""
    thin = shapely.box(-150, 100, 150, 200) - shapely.box(-140, 100, 140, 194)
    pair = from_outline(shapely.MultiPolygon([thin, affinity.rotate(CHANNEL, 90, origin=(0, 0))]))
    member = check(BATTENS, pair, [{"N_kN": -1000, "My_kNm": 20 * sign}])
    web = result(member, "steel.plate_buckling")
    assert web.demand == pytest.approx(280 / 6)
    assert values(web)["σ_x"] == pytest.approx(1e6 / pair.A + sign * 20e6 * (pair.z_max - 3) / pair.Iy)


def test_a_tied_box_is_checked_in_its_two_planes_and_as_a_beam_needs_its_critical_moment():
    member = check(BATTENS, rows=[{"N_kN": -1000, "My_kNm": 5, "Mz_kNm": 5}])
    assert [c.rule.id for c in member.checks if c.status != "pass"] == ["steel.fatigue", "steel.joint_fatigue"]
    assert result(check(BATTENS, rows=[{"N_kN": -10, "Mz_kNm": 100}]), "steel.lateral_buckling").status == "not_checked"


WELDS = {"name": "J", "kind": "batten_welds", "leg_mm": 6, "process": "manual", "Rwun_MPa": 490}
BOLTS = {"name": "J", "kind": "batten_bolts", "diameter_mm": 22, "bolt_class": "40Х", "surface": "blasted"}
BOLTS |= {"pitch_mm": 70}
T_S = 40e3 / 2 * 1120 / C  # in a batten of a pulled member, under a shear of 40 kN


def joined(joint, ties=BATTENS, rows=({"N_kN": 100, "Vy_kN": 40},)):
    return check_member(RULES, PAIR, steel(), rows, length_m=8, role="diagonal", built_up=ties, joints=[joint])


def test_the_weld_of_a_batten():
    throat = 0.8 * 6
    tau = math.hypot(T_S / (throat * 220), T_S * 130 / (throat * 220**2 / 6))
    assert result(joined(WELDS), "steel.weld_group_metal").ratio == pytest.approx(tau / (0.55 * 490 / 1.25), rel=1e-3)
    assert result(joined({**WELDS, "lap_mm": 70}), "steel.weld_group_metal").demand < 0.6 * tau
    assert result(joined(WELDS, rows=()), "steel.weld_group_metal").status == "not_checked"


def test_the_bolts_of_a_batten():
    member = joined(BOLTS, {**BATTENS, "bolts": 4})
    force = math.hypot(T_S / 4, T_S * 130 * 105 / (2 * 35**2 + 2 * 105**2))
    contact = 0.7 * 1100 * 303.4 * 0.95 * 0.58 / 1.4
    assert result(member, "steel.friction_joint").ratio == pytest.approx(force / contact, rel=5e-3)
    assert result(member, "steel.bolt_edge_min").ratio == pytest.approx(33 / 5)  # 210 mm of bolts in 220 mm
    net = 10 * (220**3 / 12 - 4 * 25**3 / 12 - 25 * (2 * 35**2 + 2 * 105**2)) / 110
    assert result(member, "steel.tie_bending", "J").demand == pytest.approx(T_S * 130 / net)
    assert result(member, "steel.tie_shear", "J").demand == pytest.approx(1.5 * T_S / (10 * 120))
    bearing = joined({**BOLTS, "friction": False}, {**BATTENS, "bolts": 4})
    Rbp = 510 * (0.6 + 340 * 510 / 206000)
    assert result(bearing, "steel.bolt_group").limit == pytest.approx(
        min(395 * 380.13, Rbp * 22 * PAIR.t_min), rel=1e-3
    )
    assert result(joined(BOLTS), "steel.friction_joint").status == "not_checked"


@pytest.mark.parametrize("turn", [0, 90])
def test_two_packed_angles_buckle_as_a_tee(turn):
    """100 × 100 × 10 with a gap of 12, by Timoshenko's quadratic for a section with one axis of symmetry."""
    angle = shapely.box(6, 0, 106, 100) - shapely.box(16, 0, 106, 90)
    pair = shapely.MultiPolygon([angle, affinity.scale(angle, -1, 1, origin=(0, 0))])
    section = from_outline(affinity.rotate(pair, turn))
    rows, ties = [{"N_kN": -200}], {"ties": "packings", "clear_mm": 700}
    held = {"lef_z_m" if turn else "lef_y_m": 1}
    member = check_member(RULES, section, steel(), rows, length_m=3, role="bracing", built_up=ties, **held)
    back = (1000 * 50 + 900 * 5) / 1900
    own = 10 * 100**3 / 3 + 90 * 10**3 / 3 - 1900 * back**2
    sideways, offset = 2 * (own + 1900 * (back + 6) ** 2), back - 5
    polar = (2 * own + sideways) / 3800 + offset**2
    bending, twisting = math.pi**2 * 206000 * sideways / 3000**2, 78000 * 2 * 190 * 10**3 / 3 / polar
    share, total = 1 - offset**2 / polar, bending + twisting
    critical = (total - math.sqrt(total**2 - 4 * share * bending * twisting)) / (2 * share)
    found = values(result(member, "steel.torsional_buckling"))
    assert found["λ"] == pytest.approx(math.pi * math.sqrt(206000 * 3800 / critical), rel=0.02)
    assert result(member, "steel.least_angle").ratio == pytest.approx(0.8)
    assert [c.rule.id for c in member.checks if c.status != "pass"] == ["steel.fatigue"]


def test_what_is_not_described_does_not_pass():
    assert result(check(None), "steel.built_up").status == "not_checked"
    assert result(check(None, BOX), "steel.built_up") is None
    assert result(check({**HOLES, "about": None}, BOX), "steel.flexural_buckling").status == "not_checked"


def pulsed(section, ties, **options):
    rows = [{"limit_state": "fatigue", "case": case, "N_kN": N} for case, N in (("lo", 0), ("hi", 1800))]
    return check_member(RULES, section, steel(), rows, built_up=ties, fatigue_beta=1, influence_length_m=30, **options)


def test_fatigue_goes_through_a_perforation():
    assert result(pulsed(BOX, HOLES), "steel.fatigue").demand == pytest.approx(1800e3 / (BOX.A - 2 * 200 * 12))
    assert result(pulsed(BOX, HOLES, net={"area_mm2": 15000}), "steel.fatigue").demand == pytest.approx(120)


def test_welded_battens_notch_the_branches_although_no_joint_says_so():
    found = result(pulsed(PAIR, BATTENS), "steel.joint_fatigue")
    assert found.ratio == pytest.approx(1800e3 / 9600 * 0.7 * (0.81 * 4.4 + 0.2) / 350)
    assert result(pulsed(PAIR, {**BATTENS, "bolts": 4}), "steel.joint_fatigue") is None


def test_the_plates_of_welded_branches_keep_the_proportions_of_a_truss_bar():
    wide = shapely.box(-400, -150, -150, 150) - shapely.box(-390, -140, -150, 140)
    section = from_outline(shapely.MultiPolygon([wide, affinity.scale(wide, -1, 1, origin=(0, 0))]))
    member = check_member(RULES, section, steel(), role="chord", built_up=BATTENS, fabrication="welded")
    assert result(member, "steel.truss_plate_width").ratio == pytest.approx(24.5 / 20)
