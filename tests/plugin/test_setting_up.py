"""Setting a check and an analysis up from the panel, with a host that only remembers what it is told."""

import re
import shutil
import tomllib

import numpy as np
import pytest

from bridgecheck.common.errors import InputError
from bridgecheck.plugin.messages import Refusal
from bridgecheck.plugin.project_file import ProjectFile, text_of, value_of
from bridgecheck.plugin.setting_up import SECTIONS
from support.hosts import SAMPLES, bare_model
from support.stand_in_host import opened

BY_HAND = """\
# Мост через Оку
Bridge = "road"   # as agreed

[analysis]
# the first support
[[analysis.supports]]
at_m = [0, 0, 0]
hold = ["z"]

# about the rule
[[members]]
select = "Name=G1"
role = "girder"

[[members]]   # for all
role = "stringer"
"""
SETTINGS = {"bridge": "foot", "design_temperature_c": "−35", "gamma_n": "1,0", "materials.Steel.grade": "10ХСНД-2"}


@pytest.fixture
def session(tmp_path):
    session = opened(bare_model(tmp_path))
    session.setup.create()
    return session


def shown(session, step_id=None):
    fields = (field for section in SECTIONS for field in session.setup.fields(section, step_id))
    return {field.id: (field.value, field.source.en) for field in fields}


def named(session, name):
    return next(member for member in session.result.members if member.name == name)


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("cp1251", "\r\n"), ("utf-16", "\r\n")])
def test_edits_keep_every_comment(tmp_path, encoding, newline):
    path = tmp_path / "m.toml"
    path.write_text(BY_HAND, encoding, newline=newline)
    file = ProjectFile(path)
    file.put(["bridge"], "foot")
    file.put(["gamma_n"], 1.1)
    file.put(["materials", "Сталь 20", "grade"], "20")
    file.put(["analysis", "supports", 0], None)
    file.add(["analysis", "supports"], {"member": "G1", "x_m": 0.0, "hold": ["x", "z"]})
    file.put(["analysis", "traffic", "AK"], 11)
    file.put_in_rule("Name=G1", ["role"], "chord")
    file.put_in_rule("Name=G1", ["waive", "9.4"], 'лист "4"')
    assert file.save()
    text = path.read_bytes().decode()
    assert all(line[line.index("#") :] + newline in text for line in BY_HAND.splitlines() if "#" in line)
    rules = [*tomllib.loads(BY_HAND)["members"], {"select": "Name=G1", "role": "chord", "waive": {"9.4": 'лист "4"'}}]
    assert tomllib.loads(text) == {
        "Bridge": "foot",
        "gamma_n": 1.1,
        "materials": {"Сталь 20": {"grade": "20"}},
        "analysis": {"supports": [{"member": "G1", "x_m": 0, "hold": ["x", "z"]}], "traffic": {"AK": 11}},
        "members": rules,
    }


def test_lists_that_are_written_inline_are_edited_in_place(tmp_path):
    path = shutil.copy(SAMPLES / "erection/erection.analysis.toml", tmp_path / "m.toml")
    before = path.read_text("utf-8")
    file, expected = ProjectFile(path), tomllib.loads(before)
    file.put(["analysis", "loads", 1], None)
    file.add(["analysis", "supports"], support := {"select": 'Name="a # b"', "hold": ["z"]})
    file.put(["members", 2, "crib", "R0_MPa"], 0.3)
    file.save()
    del expected["analysis"]["loads"][1]
    expected["analysis"]["supports"].append(support)
    expected["members"][2]["crib"]["R0_MPa"] = 0.3
    after = path.read_text("utf-8")
    assert tomllib.loads(after) == expected and all(comment in after for comment in re.findall("#.*", before))


@pytest.mark.parametrize(
    ("typed", "types", "value"),
    [
        ("1,5", ["number"], 1.5),
        ("20", ["string"], "20"),
        ('Name="G 1"', ["string"], 'Name="G 1"'),
        ("x y z", ["array"], ["x", "y", "z"]),
        ("-1,5; 2", ["array"], [-1.5, 2]),
        ("3", ["array"], [3]),
        ("[[0, 1], [2, 3]]", ["array"], [[0, 1], [2, 3]]),
        ("{ at_m = [0] }", ["object"], {"at_m": [0]}),
        ("true", ["boolean"], True),
    ],
)
def test_values_are_typed_as_people_type_them(typed, types, value):
    assert value_of(typed, types) == value == value_of(text_of(value), types)


def test_what_is_missing_leads_to_its_field_and_values_show_their_sources(session):
    assert "materials.Steel.grade" in [field.id for field in session.setup.fields("missing")]
    session.setup.set_values(SETTINGS)
    assert "materials.Steel.grade" not in [field.id for field in session.setup.fields("missing")]
    assert shown(session)["design_temperature_c"] == ("-35", "project file")
    assert shown(session)["members.all.norm"] == ("steel", "assumed")
    girder = named(session, "G1").step_id
    session.edit_inputs([girder], {"lef_y_m": "7"})
    assert session.inputs_in_use(girder)["lef_y_m"] == "7 (stated in the model's properties)"
    assert session.inputs_in_use(girder)["grade"] == "10ХСНД-2 (project file)"
    session.setup.set_values({f"members.{girder}.norm": "snip"}, girder)
    assert [member.norm for member in session.result.members] == ["snip", "steel", "steel", "steel", "steel"]


def test_a_bad_value_changes_nothing(session, tmp_path):
    before = (tmp_path / "bare.toml").read_bytes()
    with pytest.raises(InputError, match="design_temperature_c"):
        session.setup.set_values({"bridge": "foot", "design_temperature_c": "cold"})
    with pytest.raises(Refusal, match="Set up analysis"):
        session.setup.clear_supports()
    assert (tmp_path / "bare.toml").read_bytes() == before and not session.stale


def test_the_overlays_of_a_simple_span(session):
    """With no weight but a crowd of 5 kPa on 3 m: M = 1.4·7.5·12²/8 in each girder."""
    session.setup.set_values(SETTINGS)
    session.setup.propose()
    session.setup.clear_supports()
    session.model.selected = ["G1", "G2"]
    session.setup.set_deck()
    for hold, x in (("x y z", 100), ("y z", 11900)):
        session.model.pointed = [(x, -1500, -200), (x, 1500, -200)]
        session.setup.add_supports(hold)
    loads = {key: "" for key in shown(session) if key.startswith("analysis.loads")}
    traffic = {"analysis.traffic.crowd_kPa": "5", "analysis.deck.edges_m": "-1,5 1,5", "analysis.self_weight": "0"}
    session.setup.set_values(loads | traffic | {"analysis.actions": "traffic"})
    assert shown(session)["analysis.traffic.AK"] == ("0", "assumed")
    assert shown(session)["analysis.deck.footways_m"] == ("[[-1.5, 1.5]]", "inferred")
    session.set_overlay("frame")
    assert {label.point for label in session.model.drawing.labels} == {
        (x, y, 0) for x in (0, 12e3) for y in (-1500, 1500)
    }
    session.set_overlay("My")
    peak = session.model.drawing.labels[0]
    assert float(peak.text) == pytest.approx(1.4 * 7.5 * 12**2 / 8, rel=0.01)
    assert peak.point[0] == pytest.approx(6000, abs=1) and peak.point[2] < 0  # on the stretched side
    session.set_overlay(next(key for key, title in session.overlay_titles().items() if "Under traffic" in title.en))
    shape = session.model.drawing.strokes[2].segments.reshape(-1, 3)
    assert shape[np.argmin(shape[:, 2]), 0] == pytest.approx(6000, abs=1)

    girder = named(session, "G1")
    with pytest.raises(Refusal, match="is met"):
        session.setup.waive([girder.step_id], next(c.rule.id for c in girder.checks if c.status == "pass"), "why not")
    check = next(check.rule.id for check in girder.checks if check.status != "pass")
    for reason, waived in (("sheet 4", True), ("", False)):
        session.setup.waive([girder.step_id], check, reason)
        found = {m.name for m in session.result.members for each in m.checks if each.status == "waived"}
        assert found == ({"G1"} if waived else set())
    session.setup.clear_supports()
    assert session.stale and session.model.drawing is None
