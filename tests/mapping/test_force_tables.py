"""Force tables as spreadsheets and analysis programs save them."""

import pytest

from bridgecheck.common.errors import InputError
from bridgecheck.mapping.forces import blocks
from support.force_tables import G, codes, loader, rows

HEADER = "member,case,x_m,N_kN,Vy_kN,Vz_kN,T_kNm,My_kNm,Mz_kNm"
CLEAN = f"{HEADER}\nБалка 1,C1,0,-1250.5,1,2,3,4.25,5\nБалка 1,C1,1.5,10,0,0,0,100,0\n"
EXPECTED = [["C1", 0, -1250.5, 1, 2, 3, 4.25, 5], ["C1", 1.5, 10, 0, 0, 0, 100, 0]]


@pytest.fixture
def load(tmp_path):
    return loader(tmp_path)


SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("cp1251"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", " , ").replace("\n", " \r\n"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.upper(),
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS,
        SEMICOLONS.replace("-1250,5", "−1\xa0250,5"),
        SEMICOLONS.replace("-1250,5", "-1.250,5"),
        CLEAN.replace("-1250.5", '"-1,250.5"'),
        CLEAN.replace("-1250.5", "-1.2505E+03"),
        "Forces, bridge 7\n\n" + CLEAN.replace("5\nБ", f"5\n,,,,,,,,\n\n{HEADER}\nБ") + "\nChecked 2026\n",
        CLEAN.replace("Балка 1", "B1"),
        CLEAN.replace("Балка 1", "В1"),  # Cyrillic В
        CLEAN.replace("Балка 1", "0" * 22),
        CLEAN.replace(HEADER, "member,case,x,N,Vy,Vz,T,My,Mz\n,,m,kN,kN,kN,kNm,kNm,kNm"),
        CLEAN.replace(HEADER, 'Элемент,Сочетание,"x, м","N, кН",Qy (кН),Qz [кН],Мк кН*м,"Му, кН·м",Mz (kN-m)'),
        CLEAN.replace("member,case,x_m", "№ элем,№ РСН,dx [m]"),
        CLEAN.replace("member", "Member No.").replace("N_kN", "N_Ed (kN)").replace("My_kNm", "Bending moment My_kNm"),
        CLEAN.replace("member,case,x_m", "Элемент,Сочетание,x_m,Усилия,,,,,\n,,"),
        CLEAN.replace(HEADER, f"{HEADER}\n,,m,-,-,-,-,-,-"),
        CLEAN.replace("member", "Name,Tag").replace("Балка 1", "Twin,B1"),
    ],
)
def test_resavings_read_like_the_clean_table(load, content):
    assert rows(load(content)) == EXPECTED


@pytest.mark.parametrize("title", ["LC", "Load case name", "№ загруж", "Имя загружения"])
def test_uncombined_load_cases_forbid_a_pass_unless_they_are_design_cases(load, title):
    table = f"member,{title},N_kN\nB1,1,5\nB1,2,7\n"
    assert codes(load(table).blockers[1]) == ["forces.bare_load_cases"]
    assert not load(table, "[forces]\ndesign_cases = true").blockers


def test_only_columns_that_are_not_plainly_remarks_are_reported(load):
    unused, _ = load("member,N_kN,Note,Профиль,Group\nB1,5,a,b,c\n").warnings
    assert unused.text.en.endswith("not used: Group.")


def test_a_workbook_with_a_title_and_numbers_as_text(load):
    table = [["Усилия"], [], HEADER.split(","), ["B1", "C1", 0, "-1250,5", 1, 2, 3, 4.25, 5], ["B1", *EXPECTED[1]]]
    assert rows(load({"notes": [["nothing"]], "forces": table}, name="f.xlsx")) == EXPECTED


def test_a_workbook_number_is_never_ambiguous(load):
    table = [["member", "x_m", "N_kN", "My_kNm"], ["B1", 1.234, "2,5", 1000.0]]
    assert rows(load({"forces": table}, name="f.xlsx")) == [["", 1.234, 2.5, 0, 0, 0, 1000, 0]]


def test_units_in_headers_and_declared(load):
    matched = load('member;x;"N, тс";My (т*м);Vz\nB1;150;2;3;500\n', '[forces]\nforce_unit="kgf"\nlength_unit="cm"')
    assert rows(matched) == [["", 1.5, pytest.approx(2 * G), 0, pytest.approx(0.5 * G), 0, pytest.approx(3 * G), 0]]
    assert "forces.absent_columns" in codes(matched.warnings)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.replace("100", "NaN"), ["row 3", "My_kNm", "NaN"]),
        (CLEAN.replace("100", "inf"), ["row 3", "inf"]),
        (CLEAN.replace("100", "1e400"), ["row 3", "1e400"]),
        (CLEAN.replace("100", "#REF!"), ["row 3", "#REF!"]),
        (CLEAN.replace("100", "1_00"), ["row 3", "1_00"]),
        (CLEAN.replace("4.25", "4,25"), ["row 2", "10 cells"]),
        (CLEAN[:-8], ["row 3", "cut short"]),
        (CLEAN + "B1;C2;0;1;2;3;4;5;6\n", ["row 4"]),
        (CLEAN.replace("N_kN", "N"), ["row 1", "no unit"]),
        (CLEAN.replace("My_kNm", "My_kN"), ["My_kN", "not a unit"]),
        (CLEAN.replace("My_kNm", "M_kNm"), ["M_kNm", "looks like a force"]),
        (CLEAN.replace("My_kNm", "Изгибающий момент"), ["Изгибающий момент", "looks like a force"]),
        *((CLEAN.replace("My_kNm", title), [title, "looks like a force"]) for title in ("Мизг", "Mmajor", "|My|")),
        (CLEAN + ",,mm,N,N,N,Nm,Nm,Nm\n" + CLEAN.partition("\n")[2], ["row 4"]),
        ("member,N_kN,My_kNm\n,tf,tf*m\nB1,1,2\n", ["N_kN", "tf"]),
        (CLEAN.replace("Mz_kNm", "My_Nm"), ["same thing"]),
        ("member,Mx_kNm,My_kNm\nB1,1,2\n", ["Mx_kNm"]),
        ("member\tN_kN\nB1\t1,250\n", ["row 2", "1,250", "decimal"]),
        ("member;N_kN;My_kNm\nB1;1.250;2,5\n", ["row 2", "1.250", "decimal"]),
        (CLEAN.replace("\nБалка 1,C1,1.5", "\n,C1,1.5"), ["row 3", "fill_down"]),
        ("member,limit_state,N_kN\nB1,fatige,1\n", ["row 2", "fatige"]),
        ("member,case,x_m,stage,My_kNm\nB1,C,0,1,1\nB1,C,0,2,1\nB1,C,3,2,1\n", ["row 4", "one stage only"]),
        ("member,case,x_m,stage,My_kNm\nB1,C,0,1,1\nB1,C,0,,1\n", ["row 3", "no stage"]),
        (HEADER + "\n", ["no forces"]),
        ("", ["no header"]),
        (CLEAN.encode().replace(b"100", b"1\xff0"), ["line 3", "damaged character"]),
        (b"\x89PNG\x00\x01\x02\x03\x98", ["not text"]),
        (b"PK\x03\x04 cut", ["not a readable XLSX"]),
    ],
)
def test_bad_tables_name_file_place_and_cause(load, content, words):
    with pytest.raises(InputError) as caught:
        load(content)
    assert all(word in str(caught.value) for word in ["f.csv", *words]), str(caught.value)


def test_a_declared_decimal_mark_settles_it(load):
    table = "member\tN_kN\nB1\t1,250\n"
    assert [rows(load(table, f'[forces]\ndecimal="{mark}"'))[0][2] for mark in ",."] == [1.25, 1250]


def test_a_formula_that_was_never_computed_is_not_zero(load):
    with pytest.raises(InputError, match=r"row 2.*no saved value"):
        load({"s": [["member", "N_kN", "My_kNm"], ["B1", 1, "=2*500"]]}, name="f.xlsx")


def test_forces_on_two_sheets_are_not_half_read(load):
    book = {"a": [["member", "N_kN"], ["B1", 1]], "b": [["member", "N_kN"], ["B1", 2]]}
    matched = load(book, name="f.xlsx")
    assert [(row[0], row[2]) for row in rows(matched)] == [("a", 1), ("b", 2)]
    assert codes(matched.blockers[1]) == ["forces.headed_load_cases"]


def test_too_many_rows_are_refused(load, monkeypatch):
    monkeypatch.setattr(blocks, "MOST_ROWS", 1)
    with pytest.raises(InputError, match="more than 1 rows"):
        load(CLEAN)


def test_unmatched_and_ambiguous_rows_keep_the_run_from_passing(load):
    matched = load("member,N_kN\nB9,1\nTwin,2\nT1,3\n")
    assert codes(w for w in matched.warnings if w.blocks) == ["forces.unmatched", "forces.ambiguous"]
    assert [row[2] for row in rows(matched, 2)] == [3]
    assert [codes(matched.blockers[step_id]) for step_id in (1, 2, 3)] == [[], *[["forces.ambiguous_member"]] * 2]


def test_positions_far_beyond_the_member_are_a_doubt(load):
    assert codes(load("member,x_m,N_kN\nB1,3000,1\n").blockers[1]) == ["forces.beyond_the_ends"]


def test_saf_takes_combinations_and_leaves_load_cases(load):
    head = ["Result on", "Member", "Member Rib", "Result for", "Load case", "Load combination", "Combination key"]
    head += ["Section at [m]", "Index", "N [kN]", "Vy [kN]", "Vz [kN]", "Mx [kNm]", "My [kNm]", "Mz [kNm]"]
    results = [
        head,
        ["On beam", "B1", None, "Load case", "LC1", None, None, 0.5, 1, 9, 9, 9, 9, 9, 9],
        ["On beam", "B1", None, "Load combination", None, "CO1", "1.35*LC1", 0.5, 1, 1, 2, 3, 4, 5, 6],
    ]
    matched = load({"StructuralPointAction": [["Name", "Fx [kN]"]], "ResultInternalForce1D": results}, name="f.xlsx")
    assert rows(matched) == [["CO1 (1.35*LC1)", 0.5, 1, 2, 3, 4, 5, 6]]


def test_midas_layout_with_elements_along_a_member(load, tmp_path):
    table = (
        "Elem,Load,Part,Axial (kN),Shear-y (kN),Shear-z (kN),Torsion (kN*m),Moment-y (kN*m),Moment-z (kN*m)\n"
        "7,cLCB1,I[3],1,2,3,4,5,6\n7,cLCB1,2/4,1,2,3,4,50,6\n8,cLCB1,1/4,1,2,3,4,5,6\n"
    )
    (tmp_path / "e.csv").write_text("element;member;from_m;to_m\n7;B1;0;2,0\n8;B1;6;2\n")
    assert rows(load(table, '[forces]\nelements="e.csv"')) == [
        ["cLCB1", 0, 1, -2, -3, 4, 5, 6],  # the shears of midas are opposite to ours
        ["cLCB1", 1, 1, -2, -3, 4, 50, 6],
        ["cLCB1", 5, 1, -2, 3, 4, 5, -6],  # element 8 runs backwards
    ]


def test_lira_layout_repeats_the_element_above(load):
    table = "Элемент;Сечение;Комбинация;N;Mk;My;Qz;Mz;Qy\n12;1;1;1;2;3;4;5;6\n;2;1;0;0;1,5;0;0;0\n;3;1;0;0;0;0;0;0\n"
    toml = '[forces]\npreset="lira"\nforce_unit="кН"\nmoment_unit="кН*м"\nelements={12="B1"}'
    assert rows(load(table.encode("cp1251"), toml))[:2] == [["1", 0, 1, 6, 4, 2, 3, -5], ["1", 3, 0, 0, 0, 0, 1.5, 0]]


def test_declared_columns_and_signs(load):
    toml = '[forces]\nflip=["N"]\nforce_unit="kN"\n[forces.columns]\nmember="Frame"\nN="P"\nMy="M3 (kN-m)"'
    assert rows(load("Frame,x_m,P,M3 (kN-m)\nB1,0,5,7\n", toml)) == [["", 0, -5, 0, 0, 0, 7, 0]]


LOAD_CASES = "member,case,x_m,Vz_kN,My_kNm\nB1,dead,3,10,100\nB1,live,3,40,50\nB1,live,3,-40,50\n"
COMBINED = '[combinations.U]\nfactors={dead=1.1,live=1.5}\n[combinations.F]\nlimit_state="fatigue"\nfactors={dead=1}\n'


def test_combinations_keep_both_sides_of_a_jump(load):
    matched = load(LOAD_CASES, COMBINED)
    assert rows(matched) == [["U", 3, 0, 0, 11 + 60, 0, 110 + 75, 0], ["U", 3, 0, 0, 11 - 60, 0, 110 + 75, 0]]
    assert rows(matched, state="fatigue") == [["F", 3, 0, 0, 10, 0, 100, 0]]


@pytest.mark.parametrize(
    ("table", "words"),
    [(LOAD_CASES + "B1,dead,1,1,1\n", "“live” has no row"), (LOAD_CASES.replace("live", "x"), "no case")],
)
def test_a_combination_never_lacks_a_term(load, table, words):
    with pytest.raises(InputError, match=words):
        load(table, COMBINED)


def test_stages_add_up_through_combinations(load):
    toml = "[forces]\nstages={dead=1,live=2}\n[combinations.U]\nfactors={dead=1.1,live=1.5}"
    forces = load("member,case,x_m,My_kNm\nB1,dead,3,100\nB1,live,3,50\n", toml).forces[1]["strength"]
    assert (forces.values[:, 4], forces.stage1[:, 4]) == (pytest.approx([185e6]), pytest.approx([110e6]))


def test_stages_under_different_case_names_are_a_doubt(load):
    matched = load("member,case,x_m,stage,My_kNm\nB1,dead,3,1,100\nB1,live,3,2,50\n")
    assert codes(matched.blockers[1]) == ["forces.stage_one_left_out"]


@pytest.mark.parametrize(
    ("unit", "kNm"),
    [("тс·м", G), ("тс*м", G), ("тсм", G), ("тс.м", G), ("т·см", G / 100), ("кгс·м", G / 1e3), ("кг·см", G / 1e5)],
)
def test_a_tonne_force_metre_is_not_a_tonne_centimetre(load, unit, kNm):
    assert rows(load(f"Элемент;My, {unit}\nB1;1000\n"))[0][6] == pytest.approx(1000 * kNm, rel=1e-4)
