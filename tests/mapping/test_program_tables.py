"""Tables laid out as midas, LIRA and SCAD export them, and rows that are not one diagram."""

import datetime
import zipfile

import openpyxl
import pytest

from bridgecheck.common.errors import InputError
from support.force_tables import G, codes, loader, rows
from support.models import NO_FATIGUE, Bridge

MIDAS = "Elem,Load,Part,Axial (kN),Shear-z (kN),Moment-y (kN*m)\n"
LIRA = ["N\n(т)", "Mk\n(т*м)", "My\n(т*м)", "Qz\n(т)", "Mz\n(т*м)", "Qy\n(т)", "Ry\n(т/м)", "Rz\n(т/м)"]
SCAD_TITLES = [["Единицы измерения:"], ["   - Силы: кН"], ["   - Единицы длины для силовых факторов: см"]]


@pytest.fixture
def load(tmp_path):
    return loader(tmp_path)


def diagrams(matched, column=6):
    found = {}
    for case, row in zip(matched.forces[1]["strength"].case.tolist(), rows(matched), strict=True):
        found.setdefault(case, []).append(row[column])
    return list(found.values())


@pytest.mark.parametrize(
    ("names", "toml", "doubted"),
    [
        (("DL", "LL"), "", True),
        (("SW", "SW"), "", True),
        (("LC1", "LC2"), "", True),
        (("LC1", "LC1"), "", False),
        (("C1", "C2"), "", False),
        (("DL", "cLCB1"), "", False),
        (("Main 1", "Main 2"), "[forces]\ndesign_cases = true", False),
        (("DL", "LL"), "[combinations.C]\nfactors = { DL = 1.1, LL = 1.5 }", False),
    ],
)
def test_midas_load_cases_do_not_pass_for_combinations(load, names, toml, doubted):
    matched = load(MIDAS + "".join(f"B1,{name},I[1],1,2,3\n" for name in names), toml)
    assert codes(matched.blockers[1]) == ["forces.maybe_load_cases"] * doubted


def test_the_least_force_of_an_envelope_meets_its_greatest_moment(load):
    matched = load(MIDAS + "B1,ULS(max),2/4,-100,20,500\nB1,ULS(min),2/4,-900,-70,50\n")
    corners = {(row[2], row[4], row[6]) for row in rows(matched) if row[0] == "ULS(max/min)"}
    assert corners == {(N, 70, My) for N in (-100, -900) for My in (500, 50)}
    assert not matched.blockers and "forces.envelope_bounded" in codes(matched.warnings)


def test_concurrent_rows_of_an_envelope_are_taken_as_they_are(load):
    table = MIDAS.replace("Part", "Part,Component") + "B1,ULS(max),2/4,Axial,-100,2,9\nB1,ULS(min),2/4,Axial,-900,7,5\n"
    assert [row[2] for row in rows(load(table))] == [-100, -900]


@pytest.mark.parametrize(
    ("names", "toml", "code"),
    [
        (["ULS(max)"], "", "one_sided"),
        (["ULS(all)"], "", "one_sided"),
        (["A(max)", "A(min)"], '[combinations]\nC.factors."A(max)" = 1\nD.factors."A(min)" = 1', "not_concurrent"),
    ],
)
def test_an_envelope_that_cannot_be_bounded(load, names, toml, code):
    matched = load(MIDAS + "".join(f"B1,{name},I[1],1,2,3\n" for name in names), toml)
    assert codes(matched.blockers[1]) == [f"forces.envelope_{code}"]


@pytest.mark.parametrize("quarter", ["3/4", "4-Mar", "03.апр", "03.04.2026", datetime.date(2026, 3, 4)])
def test_a_quarter_that_a_spreadsheet_took_for_a_date(load, quarter):
    sheet = [MIDAS.strip().split(","), ["B1", "cLCB1", quarter, 1, 2, 3]]
    assert rows(load({"s": sheet}, name="f.xlsx"))[0][1] == 4.5


def test_midas_beams_and_trusses_on_two_sheets(load):
    beams = [["Elem", "Load", "Stage", "Part", "Axial (kN)"], ["T1", "cLCB1", "CS2", "J[2]", 3]]
    book = {"Beam": beams, "Truss": [["Elem", "Load", "Force-I (kN)", "Force-J (kN)"], ["B1", "cLCB1", -5, -7]]}
    matched = load(book, name="f.xlsx")
    assert [row[:3] for row in rows(matched)] == [["cLCB1", 0, -5], ["cLCB1", 6, -7]]
    assert rows(matched, 2)[0][:3] == ["cLCB1 (CS2)", 6, 3]


def test_lira_gives_each_load_case_a_sheet(load):
    def sheet(case, N):
        head = ["№ элем", "№ сечен", *LIRA, "Тип элем", "№ загруж", "Составл"]
        return [["Усилия (стержни)"], [], head, *([12, at, N, *[0] * 7, 10, case, "-"] for at in (1, 2))]

    toml = '[forces]\nelements = { 12 = "B1" }\n[combinations.C]\nfactors = { 1 = 1.1, 2 = 1.5 }'
    found = rows(load({"1": sheet(1, 10), "2": sheet(2, 4)}, toml, name="f.xlsx"))
    assert [row[:3] for row in found] == [["C", x, pytest.approx(17 * G)] for x in (0, 6)]


def test_lira_design_combinations_apart_from_characteristic_ones(load):
    head = ["№ элем", "№ сечен", "№ столбца", "Кран/сейсм", "Группа РСУ", "Критерий", *LIRA, "№№ загруж"]
    body = [["B1", 2, 1, "-", group, 1, N, *[0] * 7, "1 2"] for group, N in (("A1", 12), ("А2", 10))]
    matched = load({" ": [head, *body]}, name="f.xlsx")
    assert [rows(matched, state=state)[0][2] for state in ("strength", "service")] == pytest.approx([12 * G, 10 * G])


def test_scad_states_its_units_above_a_header_of_two_rows(load):
    head = [["УНГ", "Элем.", "Сеч.", "СТ", "Крит.", "Вид", "Значение", *[None] * 5, "Тип", "Формула"]]
    head += [[*[None] * 6, "N", "Mk", "My", "Qz", "Mz", "Qy"]]
    body = [["--", name, at, 1, 1, 1, 5, 0, 300, 0, 0, 0, "C", "L1+L2"] for name, at in (("B1", 1), (None, 2))]
    table = [*SCAD_TITLES, *head, body[0], *head[1:], body[1]]
    found = rows(load({"63. РСУ": table}, '[forces]\nforce_unit = "tf"', name="f.xlsx"))
    assert found == [["L1+L2", x, 5, 0, 0, 0, 3, 0] for x in (0, 6)]


def test_the_sign_of_fx_must_be_stated(load):
    table = "Bar,Case,FX (kN)\nB1,C,5\n"
    assert codes(load(table).blockers[1]) == ["forces.which_sign"]
    assert not load(table, "[forces]\nflip = []").blockers


def test_cells_merged_over_rows_hold_their_value_in_each(load, tmp_path):
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for row in (["member", "case", "My", "N"], [None, None, "kNm", "kN"], ["B1", "C1", 1, -50], [None, None, 2]):
        sheet.append(row)
    for cells in ("A1:A2", "B1:B2", "A3:A4", "B3:B4", "D3:D4"):
        sheet.merge_cells(cells)
    book.save(tmp_path / "m.xlsx")
    found = rows(load((tmp_path / "m.xlsx").read_bytes(), name="f.xlsx"))
    assert [(row[0], row[2], row[6]) for row in found] == [("C1", -50, 1), ("C1", -50, 2)]


def test_a_formula_that_gave_empty_text_is_a_blank(load, tmp_path):
    load({"s": [["member", "N_kN"], ["B1", 5], ["B1", 77]]}, name="a.xlsx")
    with zipfile.ZipFile(tmp_path / "a.xlsx") as source, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b't="n"><v>77</v>', b't="str"><f>""</f><v></v>'))
    assert [row[2] for row in rows(load((tmp_path / "b.xlsx").read_bytes(), name="f.xlsx"))] == [5]


def test_combinations_under_one_name_are_joined_by_rank(load):
    moments = {0: (5, 90), 3: (20, 100, 50), 6: (95, 10)}
    table = "member,x_m,My_kNm\n" + "".join(f"B1,{x},{M}\n" for x, some in moments.items() for M in some)
    assert diagrams(load(table)) == [[90, 100, 95], [90, 50, 95], [5, 20, 10]]


def test_jumps_and_repeated_rows_stay_in_one_diagram(load):
    table = "member,x_m,Vz_kN\nB1,0,5\nB1,0,5\nB1,3,5\nB1,3,-5\nB1,6,-5\nB1,6,-5\n"
    assert diagrams(load(table), column=4) == [[5, 5, 5, -5, -5, -5]]


def test_nameless_combinations_do_not_flatter_lateral_buckling(tmp_path):
    def utilisation(table):
        bridge = Bridge(tmp_path)
        bridge.member("B1", length=12.0)
        return bridge.check(f"member,x_m,My_kNm\n{table}", NO_FATIGUE)["B1"].utilisation

    alone = "".join(f"B1,{x},400\n" for x in (0, 6, 12))
    among = "".join(f"B1,{x},{M}\n" for x in (0, 6, 12) for M in (1, 400, 2))
    assert utilisation(among) == pytest.approx(utilisation(alone))


def test_the_sides_of_a_node_follow_the_member_not_the_table(load):
    toml = '[forces.elements]\n7 = { member = "B1", from_m = 3, to_m = 6 }\n8 = { member = "B1", from_m = 0, to_m = 3 }'
    table = MIDAS + "7,cLCB1,I,0,3,0\n7,cLCB1,J,0,4,0\n8,cLCB1,I,0,1,0\n8,cLCB1,J,0,2,0\n"
    assert diagrams(load(table, toml), column=4) == [[-1, -2, -3, -4]]


def test_the_sides_of_a_jump_are_not_added_up_with_the_stages(load):
    table = "member,case,x_m,stage,Vz_kN,My_kNm\nB1,g,3,1,-10,-8\nB1,g,3,1,10,-8\nB1,q,3,2,-5,-4\nB1,q,3,2,5,-4\n"
    found = rows(load(table, "[combinations.C]\nfactors = { g = 1, q = 2 }"))
    assert [(row[4], row[6]) for row in found] == [(-20, -16), (20, -16)]


def test_greatest_and_least_moments_with_no_shears_are_not_a_saw(load):
    moments = zip((0, 2, 4, 6), (0, 800, 800, 0), strict=True)
    matched = load("member,x_m,My_kNm\n" + "".join(f"B1,{x},{M}\nB1,{x},{M / 10}\n" for x, M in moments))
    assert diagrams(matched) == [[0, 800, 800, 0], [0, 80, 80, 0]]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("B1,0,100,0\nB1,3,100,300\nB1,3,100,-300\nB1,6,100,0\n", [[0, 300, -300, 0]]),  # a couple at midspan
        ("B1,0,600,0\nB1,3,0,900\nB1,3,0,200\nB1,6,-600,0\n", [[0, 900, 0], [0, 200, 0]]),
    ],
)
def test_the_shears_tell_a_step_from_two_combinations(load, table, expected):
    assert diagrams(load("member,x_m,Vz_kN,My_kNm\n" + table)) == expected


def test_bare_m_and_q_are_named_with_what_to_type(load):
    table = "Балка;Комб.;Q, кН;M, кН*м\nB1;1;2;3\n"
    with pytest.raises(InputError, match='Mz = "Q, кН"'):
        load(table)
    assert diagrams(load(table, '[forces.columns]\nVz = "Q, кН"\nMy = "M, кН*м"')) == [[3]]


@pytest.mark.parametrize(
    ("names", "doubted"), [(("ULS1", "РСН 2"), False), (("C1", "C2"), True), (("DL", "ULS"), True)]
)
def test_combinations_in_a_column_of_load_cases(load, names, doubted):
    matched = load("member,Load case,N_kN\n" + "".join(f"B1,{name},1\n" for name in names))
    assert codes(matched.blockers[1]) == ["forces.bare_load_cases"] * doubted


@pytest.mark.parametrize(
    "table",
    [
        "Elem,Combination,Part,N_kN,My_kNm\nB1,ULS(max),I,-100,500\nB1,ULS(min),I,-900,50\n",
        "Frame,Load case,Step type,N_kN,My_kNm\nB1,ULS,Max,-100,500\nB1,ULS,Min,-900,50\n",
    ],
)
def test_an_envelope_under_any_header_is_bounded(load, table):
    assert (-900, 500) in {(row[2], row[6]) for row in rows(load(table))}


def test_envelopes_of_load_cases_are_still_load_cases(load):
    matched = load("Frame,Load case,Step type,N_kN\nB1,LL,Max,1\nB1,LL,Min,-9\n")
    assert codes(matched.blockers[1]) == ["forces.bare_load_cases"]


def test_one_side_of_an_envelope_pasted_in_twice(load):
    matched = load(MIDAS + "B1,ULS(max),2/4,-100,20,500\n" + "B1,ULS(min),2/4,-900,-70,50\n" * 2)
    assert (-900, 500) in {(row[2], row[6]) for row in rows(matched)} and not matched.blockers[1]
