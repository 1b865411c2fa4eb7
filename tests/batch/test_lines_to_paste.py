"""Missing inputs as lines for the project file: pasted where they say, they make the question go."""

import ast
import re
import shutil
import tomllib

import ifcopenshell
import pytest

from bridgecheck.batch import InputError, check_model
from bridgecheck.checks.norms import NORMS
from bridgecheck.common.text import need
from bridgecheck.mapping.project.asked import lines_asked
from bridgecheck.mapping.project.file import read_project
from bridgecheck.report.summary import pastes_of, questions
from support.models import SETTINGS, Bridge, cli
from support.shared import ROOT

VALUES = {"grade": '"10ХСНД"', "design_temperature_c": "-30", "influence_length_m": "30", "sp128.c": "0.9"}
VALUES |= {"width_mm": "150", "height_mm": "500", "thickness_mm": "14", "bridge": '"road"'}


def filled(lines, values):
    """With the user's value, else the first that the line itself allows, else 2."""
    values = dict(values)
    for key, allowed in re.findall(r'(?m)^([\w.]+) = …  # .*?("\w+"|true)', lines):
        values.setdefault(key, allowed)

    def line(found):
        return f"{found[1]} = {values.get(found[1]) or values.get(found[1].rpartition('.')[2], 2)}"

    return re.sub(r"([\w.]+) = …", line, lines)


def paste(project, place, lines):
    """As the words of the place tell a reader to."""
    text = project.read_text("utf-8") if project.exists() else ""
    assert project.name in place
    if place.startswith("At the top"):
        text = f"{lines}\n{text}"
    elif place.startswith("At the end"):
        text = f"{text}\n{lines}\n"
    else:
        header = place.partition(", under ")[2]
        assert header in text
        text = text.replace(header, f"{header}\n{lines}", 1)
    project.write_text(text, "utf-8")


@pytest.mark.parametrize("project", ["", '[materials."steel «x»"]\n[[members]]\nlef_y_m = 3\n'])
def test_the_lines_in_the_terminal_complete_a_check(tmp_path, project):
    bridge = Bridge(tmp_path)
    for name in ("Tie 1", "Tie 2"):
        bridge.member(name, "Steel «x»", length=8)
    bridge.member("Tie 3", role="diagonal")
    rows = [f"Tie {n},{case}" for n in (1, 2, 3) for case in ("U,strength,-900", "A,fatigue,1200", "B,fatigue,-200")]
    bridge.save("member,case,limit_state,N_kN\n" + "\n".join(rows), project, settings="")
    for _ in range(3):  # an answer may open a check that has a question of its own
        run = cli("check", bridge.path, "--no-advice")
        for place, block in re.findall(
            r"(?m)^   (\S.*), with your values for …:\n((?:     .*\n|\n(?=     ))+)", run.output
        ):
            paste(tmp_path / "m.toml", place, filled(re.sub(r"(?m)^     ", "", block), VALUES))
    assert (run.exit_code, "To complete" in run.output) == (0, False), run.output
    rules = tomllib.loads((tmp_path / "m.toml").read_text("utf-8"))["members"]
    assert [rule["select"] for rule in rules if "role" in rule] == ["IfcBeam, Name=/Tie (1|2)$/"]


@pytest.mark.parametrize("name", ["composite", "aluminium", "plate_girder"])
def test_on_a_sample_with_no_project_file_each_answered_question_goes(tmp_path, name):
    forces = shutil.copy(ROOT / f"samples/{name}/{name}.forces.csv", tmp_path)
    file, project = ifcopenshell.open(ROOT / f"samples/{name}/{name}.ifc"), tmp_path / "model.toml"
    before = check_model(file, forces=forces)
    assert before.pastes
    for note in before.pastes:
        for place, lines in pastes_of(before, note, "en"):
            paste(project, place, filled(lines, VALUES))
    after = check_model(file, forces=forces, project=project)
    assert not before.pastes.keys() & dict(questions(after)).keys()
    assert set(after.warnings) <= set(before.warnings)


def test_a_question_about_the_table_is_answered_under_its_header(tmp_path):
    bridge = Bridge(tmp_path)
    bridge.member("B1", role="chord", length=12)
    bridge.save("member,case,x_m,My_kNm\nB1,C1,0,0\nB1,C1,1,10\n", "[forces]\ndecimal = '.'\n")
    inputs = {"forces": tmp_path / "m.forces.csv", "project": tmp_path / "m.toml"}
    result = check_model(bridge.file, **inputs)
    note = next(note for note in result.pastes if note.code == "forces.part_only")
    ((place, lines),) = pastes_of(result, note, "en")
    assert (place, lines.partition("#")[0]) == ("In m.toml, under [forces]", "governing_sections = …  ")
    paste(inputs["project"], place, filled(lines, {}))
    assert note not in dict(questions(check_model(bridge.file, **inputs)))


def test_a_line_that_is_pasted_and_left_blank_is_refused(tmp_path):
    (path := tmp_path / "m.toml").write_text('[[members]]\nrole = …  # "chord"\n', "utf-8")
    with pytest.raises(InputError, match=r"line 2.*put your value in the place of …"):
        read_project(path)


@pytest.mark.parametrize(
    ("request_", "known", "expected"),
    [
        ("задайте lef_y_m и lef_z_m, либо braces_m.", (), ["lef_y_m = …", "lef_z_m = …", "# braces_m = …"]),
        ("задайте role, lef_lt_m или held_flange.", (), ["role = …", "# lef_lt_m = …", "# held_flange = …"]),
        ("задайте lef_y_m / braces_m, role.", (), ["lef_y_m = …", "role = …", "# braces_m = …"]),
        ("задайте net.web_share.", (), ["net.web_share = …", "net.area_mm2 = …"]),
        ("задайте net.web_share.", ("net",), ["net.web_share = …"]),
        ("задайте gusset_mm в записи соединения.", ("joints",), ["gusset_mm = …"]),
        ("задайте строки fatigue для «role».", (), []),
        ("role не учтён: уберите его.", (), []),
    ],
)
def test_the_keys_that_a_note_asks_for(request_, known, expected):
    lines = lines_asked(need("a.b", "", request_), "steel", known)
    assert [line.text.en.partition("  #")[0] for line in lines] == expected


def test_every_note_that_says_give_a_key_has_lines():
    """The keys are read from the Russian text, so this holds the two languages together."""
    sources = (path for folder in ("checks", "mapping", "batch") for path in (ROOT / folder).rglob("*.py"))
    texts = (text for path in sources if "need(" in (text := path.read_text("utf-8")))
    calls = (node for text in texts for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Call))
    seen = 0
    for call in (call for call in calls if getattr(call.func, "id", "") == "need"):
        if all(isinstance(argument, ast.Constant) for argument in call.args):
            note = need(*(argument.value for argument in call.args))
            key = re.search(r"\b(?:[Gg]ive|set) ((?:role|grade|[a-z]+[_.][\w.]*\w))(?=[ ,;]|\.$)", note.text.en)
            if key and "{key}" not in note.text.en:
                seen += 1
                settings = [line.setting for norm in NORMS for line in lines_asked(note, norm)]
                assert any(key[1].rpartition(".")[2] in setting for setting in settings), note.code
    assert seen > 50


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("lef_y_m = 3", "unknown key lef_y_m here: it belongs among a member's keys, in a [[members]] rule"),
        ("[[members]]\ngamma_n = 1", "it belongs at the top of the file"),
        ("[[members]]\nflip = ['N']", "it belongs under [forces]"),
        ("[analysis]\nslab_mm = 200", "it belongs under [analysis.deck]"),
        ("[analysis.deck]\nself_weight = 1", "it belongs under [analysis]"),
        ("[[analysis.supports]]\nat_m = [0, 0, 0]\nhold = ['z']\nbridge = 'foot'", "it belongs at the top"),
        ("[[supports]]\nhold = ['z']", "it belongs under [analysis]"),
        ("[materials.S]\nrole = 'chord'", "in a [[members]] rule"),
        ("[forces]\ngrade = 'С345'", 'it belongs under [materials."…"]'),
        ("[[members]]\ncreep_cn_per_MPa = 1", "as slab.creep_cn_per_MPa"),
        ("[[members]]\ngusset_mm = 12", "in an entry of joints"),
        ("[[members]]\nlength_mm = 6000", "length_m?"),
    ],
)
def test_a_key_in_the_wrong_place_says_where_it_belongs(tmp_path, typed, said):
    (path := tmp_path / "m.toml").write_text(typed if "gamma_n" in typed else SETTINGS + typed, "utf-8")
    with pytest.raises(InputError, match=re.escape(said)):
        read_project(path)
