import json
from pathlib import Path

import pytest
from pytest import approx
from typer.testing import CliRunner

from bridgecheck import samples
from bridgecheck.batch.cli import app
from bridgecheck.checks.norms import NORMS, rule_set
from support.devices import DEVICES

EXAMPLES = Path(samples.__file__).parent / "calc"
BAR = 'length_m = 3\nsection = { shape = "I", h_mm = 400, b_mm = 300, tw_mm = 12, tf_mm = 16 }\n'
AREA = 2 * 300 * 16 + 368 * 12
TIE = f'norm = "erection"\nRy_MPa = 240\ngamma_nm = 1.1\n{BAR}'


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {toml(item)}" for key, item in value.items()) + "}"
    return "[" + ", ".join(map(toml, value)) + "]" if isinstance(value, list) else json.dumps(value)


@pytest.fixture
def calc(tmp_path):
    def run(text, *options):
        file, results = tmp_path / "case.toml", tmp_path / "case.json"
        file.write_text(text, encoding="utf-8")
        ran = CliRunner().invoke(app, ["calc", str(file), "--json", str(results), *options], catch_exceptions=False)
        checks = json.loads(results.read_text("utf-8"))["members"][0]["checks"] if ran.exit_code != 2 else []
        return ran.exit_code, ran.output, checks

    return run


@pytest.mark.parametrize(("norm", "key"), [(norm, key) for norm in NORMS for key in rule_set(norm).component_checks])
def test_every_device_runs_with_no_section(calc, norm, key):
    steel = 'grade = "АД35Т1"' if norm == "aluminium" else 'grade = "С245"\ngamma_nm = 1'
    steel += f"\nN_kN = {100 if key == 'rope' else -100}"
    text = f'norm = "{norm}"\nbridge = "foot"\n{steel}\nlength_m = 24\n{key} = {toml(DEVICES[norm][key])}'
    status, output, checks = calc(text, "--lang", "ru")
    assert status in (0, 3) and "Итог" in output
    assert {check["norm"] for check in checks} == {norm}
    assert key in ("guy", "also_has") or any(check["status"] == "pass" for check in checks)


@pytest.mark.parametrize(
    ("norm", "keys"),
    [
        ("steel", "Ry_MPa = 240"),
        ("aluminium", 'grade = "АД35Т1"\nproduct = "extrusion"'),
        ("erection", "Ry_MPa = 240"),
        ("snip", 'grade = "С245"'),
    ],
)
def test_a_bar_of_each_rule_set_can_fail(calc, norm, keys):
    status, _, checks = calc(f'norm = "{norm}"\nbridge = "road"\n{keys}\n{BAR}[[forces]]\ncase = "C7"\nN_kN = 9000')
    assert status == 1
    assert (norm, "C7") in {(check["norm"], check["case"]) for check in checks if check["status"] == "fail"}


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_the_examples_pass(calc, path):
    options = ("--only", "7.2.1") if path.stem == "composite_girder" else ()
    assert calc(path.read_text("utf-8"), *options)[0] == 0


@pytest.mark.parametrize(
    "forces",
    [
        "N_kN = 1000",
        "[forces]\nn_kn = 1000",
        "forces = [{ N_kN = 10 }, { case = 2, N_kN = 1000, limit_state = 'Erection' }]",
        "forces = [{ case = 'g', N_kN = 500 }]\n[combinations.U]\nfactors = { g = 2 }",
    ],
)
def test_the_working_is_printed_however_the_forces_are_written(calc, forces):
    status, output, checks = calc(TIE + forces, "--only", "axial_strength")
    assert status == 0
    assert [(check["formula"], check["utilisation"]) for check in checks] == [("5", approx(1e6 / AREA / (240 / 1.1)))]
    assert f"/{AREA} = 71.35 MPa" in output and "[model]" not in output


def test_only_chooses_by_clause_id_or_formula(calc):
    text = TIE + "N_kN = -2900"
    assert calc(text)[0] == 1
    assert [calc(text, "--only", key)[0] for key in ("5.1", "erection.axial_strength", "(5)", "(7)")] == [0, 0, 0, 1]
    status, output, _ = calc(text, "--only", "9.9")
    assert status == 2 and "erection.buckling (СНиП 5.3)" in output


def test_a_doubt_about_the_inputs_outlives_only(calc):
    assert calc(TIE + "N_kN = 100\nx_m = 3000", "--only", "5.1")[0] == 3


def test_loads_alone_show_their_working_and_check_nothing(calc):
    status, output, _ = calc('norm = "erection"\nload = { lifted_t = 40 }')
    assert status == 3 and "F_design_kN = 474.6" in output and "k_d = 1.1" in output


def test_what_a_lone_device_lacks_is_said(calc):
    crib = f'norm = "erection"\ncrib = {toml(DEVICES["erection"]["crib"])}\n'
    status, output, _ = calc(crib + "stays = { count = 3, angle_deg = 5, rope_area_mm2 = 9, breaking_kN = 9 }")
    assert status == 3 and "stays is checked only with" in output
    assert "the member itself is not checked" in calc("N_kN = -9000\n" + crib)[1]
    status, output, _ = calc(f'norm = "erection"\nRy_MPa = 240\nlattice = {toml(DEVICES["erection"]["lattice"])}')
    assert status == 3 and "Give length_m" in output
    assert calc('norm = "erection"\nlug = { F_kN = 1 }\n' + crib[18:] + 'waive = { "8.5" = "tested" }')[0] == 0


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "nothing to check"),
        ("norm = ", "not valid TOML"),
        ("crib = { F_kN = 1 }", 'norm = "erection"'),
        ('norm = "erection"\ncrib = { F_kN = 1 }', "crib.bearing_area_m2"),
        ('section = { shape = "tube", d_mm = 100, t_mm = 4 }', "length_m"),
        (TIE + "N_kn = 1\nN_kN = 2", "unknown key"),
        (TIE + "lenght_m = 3", "length_m"),
        (TIE + "N_kN = nan", "force row 1"),
        (TIE + "[[forces]]\nN = 5", "unknown key N"),
        (TIE + "[[forces]]\ncase = 'C1'", "none of N_kN"),
        (TIE + "[[forces]]\nN_kN = 5\nrole = 'chord'", "before the first table"),
        (TIE + "forces = 'forces.csv'", "[[forces]]"),
        ("[[members]]\nnorm = 'steel'", "one member"),
    ],
)
def test_bad_input_names_the_file_and_the_cause(calc, text, cause):
    status, output, _ = calc(text)
    assert status == 2 and "case.toml" in output and cause in output


def test_a_device_s_own_refusal_is_in_the_user_s_language(calc):
    status, output, _ = calc('norm = "snip"\nbase_plate = { length_mm = 9, width_mm = 9, t_mm = 9 }', "--lang", "ru")
    assert status == 2 and "задайте overhang_mm" in output


def test_the_html_report_keeps_the_user_s_text_as_text(calc, tmp_path):
    crib = (EXAMPLES / "crib.toml").read_text("utf-8").replace("Crib under", "<b>Crib</b> under")
    assert calc(crib, "--html", str(tmp_path / "case.html"))[0] == 0
    page = (tmp_path / "case.html").read_text("utf-8")
    assert "7.8.2" in page and "<b>Crib" not in page
    assert calc(crib, "--html", str(tmp_path / "case.toml"))[0] == 2


def test_fatigue_rows_need_a_section(calc):
    rope = toml(DEVICES["snip"]["rope"])
    status, output, _ = calc(f'norm = "snip"\nrope = {rope}\n[[forces]]\nlimit_state = "fatigue"\nN_kN = 500')
    assert status == 3 and "Fatigue rows" in output
