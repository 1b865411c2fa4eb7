"""Force rows against statics: signs, proportion, coverage, jumps in stages, and rows by max value."""

import pytest

from support.force_tables import codes, loader, rows
from support.models import NO_FATIGUE, Bridge, reasons

HEAD = "member,case,x_m,Vz_kN,My_kNm\n"
STAGED = "member,case,x_m,stage,Vz_kN,My_kNm\n"
BY_MAX = "Elem,Load,Part,Component,Axial (kN),Shear-z (kN),Moment-y (kN*m)\n"


@pytest.fixture
def load(tmp_path):
    return loader(tmp_path)


def span(places=(0, 1.5, 3, 4.5, 6), q=100, V=1, M=1, case="C"):
    """A simple span of 6 m under q kN/m, with its shears and moments multiplied."""
    return "".join(f"B1,{case},{x},{V * q * (3 - x)},{M * q * x * (6 - x) / 2}\n" for x in places)


def blocking(matched):
    return codes(note for note in matched.blockers[1] if note.blocks)


def test_shears_of_the_other_sign_are_turned(load):
    assert rows(load(HEAD + span(V=-1))) == rows(load(HEAD + span()))


def test_a_moment_that_may_be_positive_in_hogging_is_checked_both_ways(load):
    assert {row[6] for row in rows(load(HEAD + span(M=-1))) if row[1] == 3} == {450, -450}
    for flip, M in (('["My"]', 450), ("[]", -450)):
        assert {row[6] for row in rows(load(HEAD + span(M=-1), f"[forces]\nflip = {flip}")) if row[1] == 3} == {M}


@pytest.mark.parametrize(("M", "V", "expected"), [(450, -400, 400), (450, 400, 400), (-450, 400, 400)])
def test_shears_whose_sign_nothing_proves_are_those_of_a_weight_or_the_worse(load, M, V, expected):
    assert rows(load(f"{HEAD}B1,C,0,{V},{M}\nB1,C,6,{-V},{M}\n"))[0][4] == expected


@pytest.mark.parametrize("slip", [{"M": 1 / 9.81}, {"V": 1 / 9.81}, {"M": 1e-3}])
def test_moments_and_shears_in_different_units(load, slip):
    assert blocking(load(HEAD + span(**slip))) == ["forces.against_statics"]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (span((0, 1, 2)), ["forces.part_only"]),
        (span((3, 4.5, 6)), ["forces.part_only"]),
        (span((0,)), ["forces.part_only"]),
        (span() + span((0, 1, 2), q=110, case="D"), ["forces.case_cut_short"]),
        (span((1.5,)), ["forces.part_only"]),  # the shear shows that the moment is still rising
        (span((3,)), []),
        (span((0.3, 3, 5.7)), []),
        (span() + span((0,), q=150, case="D"), []),
        ("".join(span((x, x + 0.5), q=100 + x, case=f"P{x}") for x in (0, 1, 2, 3, 4, 5.5)), []),  # as from traffic
    ],
)
def test_rows_that_cover_only_part_of_a_member(load, table, expected):
    assert blocking(load(HEAD + table)) == expected
    assert not blocking(load(HEAD + table, "[forces]\ngoverning_sections = true"))


@pytest.mark.parametrize(
    ("listed", "code"), [("", "part_only"), ('2 = { member = "B1", from_m = 2, to_m = 4 }', "element_without_rows")]
)
def test_an_element_missing_in_the_middle(load, listed, code):
    ends = '1 = { member = "B1", from_m = 0, to_m = 2 }\n3 = { member = "B1", from_m = 4, to_m = 6 }\n'
    table = "Elem,Load,Force-I (kN),Force-J (kN)\n1,cLCB1,5,5\n3,cLCB1,5,5\n"
    assert f"forces.{code}" in blocking(load(table, f"[forces.elements]\n{ends}{listed}"))


def test_a_jump_in_one_stage_meets_the_single_row_of_the_other(load):
    table = (
        "B1,C,0,1,30,0\nB1,C,3,1,0,45\nB1,C,6,1,-30,0\nB1,C,0,2,50,0\nB1,C,3,2,50,150\nB1,C,3,2,-50,150\nB1,C,6,2,-50,0"
    )
    matched = load(STAGED + table)
    assert [(row[4], row[6]) for row in rows(matched)] == [(80, 0), (50, 195), (-50, 195), (-80, 0)]
    assert (matched.forces[1]["strength"].stage1[:, 4] / 1e6).tolist() == [0, 45, 45, 0]


@pytest.mark.parametrize(("q", "expected"), [(20, []), (-9, ["forces.unclear_stage"])])
def test_several_rows_of_a_stage_at_every_position_are_loads_to_add(load, q, expected):
    parts = ((1, span(q=10)), (2, span(q=10)), (2, span(q=q)))
    table = "".join(line + f",{stage}\n" for stage, part in parts for line in part.splitlines())
    matched = load(HEAD.strip() + ",stage\n" + table)
    assert (rows(matched)[2][6], blocking(matched)) == (pytest.approx((20 + q) * 4.5), expected)


def test_a_stretch_of_a_diagram_with_a_jump_at_every_position_is_not_added_up(load):
    sides = ((2, 150, 300), (2, 50, 300), (4, 50, 400), (4, -200, 400))  # 100 kN at 2 m and 250 kN at 4 m
    table = "".join(f"B1,C,{x},{stage},{V},{M}\n" for stage in (1, 2) for x, V, M in sides)
    assert {(row[4], row[6]) for row in rows(load(STAGED + table))} == {(2 * V, 2 * M) for _, V, M in sides}


def test_rows_by_max_value_add_up_by_component_whatever_their_order(load):
    table = "".join(
        f"B1,{case}({side}),2/4,{row}\n"
        for side in ("max", "min")
        for case, row in (
            ("A", "Shear-z,0,-90,10"),
            ("A", "Moment-y,0,-1,400"),
            ("B", "Moment-y,0,-2,350"),
            ("B", "Shear-z,0,-70,20"),
        )
    )
    toml = (
        '[combinations]\nU.factors = { G = 1, "A(max)" = 1, "B(max)" = 1 }\nL.factors = { "A(min)" = 1, "B(min)" = 1 }'
    )
    matched = load(BY_MAX + table + "B1,G,2/4,,0,-5,100\n", toml)
    assert {(row[4], row[6]) for row in rows(matched) if row[0] == "U"} == {(165, 130), (8, 850)}
    assert not blocking(matched)


def test_rows_by_max_value_that_lack_the_greatest_moment(load):
    table = "B1,ULS(max),2/4,Axial,100,0,90\nB1,ULS(min),2/4,Axial,-100,0,50\n"
    assert blocking(load(BY_MAX + table)) == ["forces.no_extreme"]


def test_a_midas_load_case_left_out_of_the_combinations(load):
    table = "Elem,Load,Part,Axial (kN)\nB1,DL,I,5\nB1,Wind,I,9\n"
    assert blocking(load(table, "[combinations.U]\nfactors = { DL = 1.1 }")) == ["forces.maybe_load_cases"]


def test_the_unproven_sign_of_a_lira_moment_is_taken_both_ways_in_a_lopsided_section(tmp_path):
    bridge = Bridge(tmp_path)
    bridge.member("H")
    bridge.member("U", points=[(0, 0), (90, 0), (90, 10), (8, 10), (8, 230), (90, 230), (90, 240), (0, 240)])
    table = "Элемент;Сечение;РСН;Mz, кН·м\n" + "".join(f"{name};{at};1;5\n" for name in "HU" for at in (1, 2))
    found = bridge.check(table, NO_FATIGUE)
    assert [set(found[name].forces["strength"].values[:, 5]) for name in "HU"] == [{-5e6}, {-5e6, 5e6}]


def test_a_web_fails_under_the_shear_that_the_moments_imply(tmp_path):
    bridge = Bridge(tmp_path)
    bridge.member("B1", length=1.0)
    found = bridge.check("member,case,x_m,My_kNm\nB1,C,0,-600\nB1,C,1,600\n", NO_FATIGUE)["B1"]
    assert 1200e3 / (400 * 12) > 0.58 * 390  # even the mean stress is above the shear strength
    assert found.status == "fail" and found.forces["strength"].values[-1].tolist() == [0, 0, 1200e3, 0, 0, 0]


@pytest.mark.parametrize(("length", "doubted"), [(6.0, False), (2.0, True)])
def test_a_lone_moment_does_not_clear_a_web_that_its_span_would_overload(tmp_path, length, doubted):
    # 4·M/l is 333 or 1000 kN; the web carries 0.58 × 350 MPa × 12 mm × I/S = 0.87 MN
    bridge = Bridge(tmp_path)
    bridge.member("B1", length=length)
    table = f"member,case,x_m,My_kNm\nB1,C,{length / 2},500\n"
    assert ("forces.no_end_shear" in reasons(bridge.check(table, NO_FATIGUE)["B1"])) == doubted
