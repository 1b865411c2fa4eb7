"""The workflow that both plugins share, with a host that only remembers what it is told."""

import sys

import ifcopenshell
import ifcopenshell.api as api
import pytest

from bridgecheck.plugin import dependencies, view
from bridgecheck.plugin.messages import Cancelled, Refusal, attempt
from bridgecheck.plugin.model import LiveModel
from support.hosts import tie_model
from support.models import NO_FATIGUE, Bridge, result_sets
from support.stand_in_host import Host, opened

# Against A·Ry = 16320 mm² × about 350 MPa = 5700 kN. B3 has no forces.
FORCES = "member,case,x_m,N_kN\nB10,C1,0,1000\nB2,C1,0,9000\n"


@pytest.fixture
def session(tmp_path):
    bridge = Bridge(tmp_path)
    for name in ("B10", "B3", "B2"):
        bridge.member(name, "10ХСНД-2", role="chord")
    session = opened(bridge.save(FORCES, NO_FATIGUE))
    session.check()
    return session


def step_id(session, name):
    return next(member.step_id for member in session.result.members if member.name == name)


def alerts(session):
    return " ".join(alert.text.en for alert in session.alerts())


def append(path, text):
    path.write_text(path.read_text("utf-8") + text, "utf-8")


def test_rows_and_colours(session):
    def names(*order):
        return [row.name for row in view.member_rows(session.result.members, "en", *order)]

    assert names() == ["B2", "B3", "B10"]
    assert names("name") == ["B2", "B3", "B10"] and names("name", True) == ["B10", "B3", "B2"]
    assert names("utilisation")[0] == "B2"
    assert session.model.colours == {"B10": "low", "B3": "incomplete", "B2": "fail"}
    session.set_coloured(False)
    assert session.model.colours == {}


def test_a_check_shows_its_working_or_what_it_lacks(session):
    def worst(name):
        member = session.members[step_id(session, name)]
        return "\n".join(view.check_lines(member.checks[view.check_rows(member, "ru")[0].key], "ru"))

    assert "9000 кН" in worst("B2") and " > " in worst("B2") and "C1" in worst("B2")
    assert "Требуется" in worst("B3")


EDITS = {
    "attribute": lambda s, _: setattr(s.model.file.by_type("IfcExtrudedAreaSolid")[0], "Depth", 9000.0),
    "object": lambda s, _: s.model.objects.popitem(),
    "forces": lambda _, folder: append(folder / "m.forces.csv", "B10,C2,0,9999\n"),
    "no forces": lambda _, folder: (folder / "m.forces.csv").unlink(),
    "second table": lambda _, folder: (folder / "m.forces.tsv").write_text(""),
    "project": lambda _, folder: append(folder / "m.toml", "lef_y_m = 30\n"),
    "other project": lambda s, folder: setattr(s, "project", folder / "other.toml"),
    "model file": lambda _, folder: append(folder / "m.ifc", "\n"),
}


@pytest.mark.parametrize("edit", EDITS)
def test_stale_results_are_not_written_exported_or_coloured(session, tmp_path, edit):
    EDITS[edit](session, tmp_path)
    out = tmp_path / "out"
    for command in (session.write_sets, lambda: session.export_bcf(out), lambda: session.write_report(out)):
        with pytest.raises(Refusal, match="stale"):
            command()
    assert "stale" in alerts(session) and session.model.colours == {} and not out.exists()
    assert {row.status for row in session.member_rows("en", "status", False)} == {"stale"} and not session.legend("en")


def test_the_table_of_elements_is_watched_too(session, tmp_path):
    (tmp_path / "elements.csv").write_text("element,member,from_m,to_m\nB10,B10,0,3\nB2,B2,0,3\n")
    append(tmp_path / "m.toml", '[forces]\nelements = "elements.csv"\n')
    session.check()
    append(tmp_path / "elements.csv", "7,B3,0,3\n")
    assert session.refresh() and "elements.csv" in alerts(session)


def test_results_are_current_again_once_the_edit_is_undone(session):
    beam = session.model.file.by_type("IfcBeam")[0]
    beam.Name = "renamed"
    assert session.watch() and session.stale
    beam.Name = "B10"
    assert session.refresh() and not session.stale and session.model.colours


def test_an_edit_is_rechecked_and_a_failed_recheck_leaves_the_results_stale(session, tmp_path):
    chord = step_id(session, "B10")
    session.edit_inputs([chord], {"lef_z_m": "30"})  # λ = 30000 / 74 mm
    assert session.members[chord].status == "fail" and session.inputs(chord)["lef_z_m"] == "30"
    append(tmp_path / "m.toml", "nonsense")
    (message,) = attempt(lambda: session.edit_inputs([chord], {"lef_z_m": ""}))
    assert message.level == "error" and "m.toml" in message.text.ru
    assert session.stale


def test_sets_of_an_earlier_check_are_pointed_out_and_not_saved(session, tmp_path):
    out = tmp_path / "m.checked.ifc"
    session.write_sets()
    session.save_model(out)
    assert len(result_sets(out)) == 3 and alerts(session) == ""
    append(tmp_path / "m.forces.csv", "B10,C2,0,9999\n")
    session.check()
    assert "earlier check: 1" in alerts(session)  # of B10: the other two are still true
    session.save_model(out)
    assert len(result_sets(out)) == 2 and alerts(session) == ""
    again = opened(out)
    assert again.check() == session.check() and alerts(again) == ""  # with the files beside m.ifc


def test_the_hosts_own_save_leaves_out_what_is_no_longer_confirmed(session, tmp_path):
    file, out = session.model.file, tmp_path / "out.ifc"
    session.write_sets()
    file.write(out)
    assert len(result_sets(out)) == 3
    solid = file.by_type("IfcExtrudedAreaSolid")[0]
    depth, solid.Depth = solid.Depth, 9000.0
    before = file.to_string()
    file.write(out)  # before any timer has seen the edit
    assert not result_sets(out) and ifcopenshell.open(out).by_id(solid.id()).Depth == 9000
    assert file.to_string() == before and "will not be saved" in alerts(session)
    solid.Depth = depth
    file.write(out)
    assert len(result_sets(out)) == 3


def test_sets_that_came_with_the_model_are_saved_until_it_is_edited(session, tmp_path):
    checked, out = tmp_path / "m.checked.ifc", tmp_path / "out.ifc"
    session.write_sets()
    session.save_model(checked)
    again = opened(checked)
    again.model.file.write(out)
    assert len(result_sets(out)) == 3 and alerts(again) == ""
    again.model.file.by_type("IfcExtrudedAreaSolid")[0].Depth = 9000.0
    again.model.file.write(out)
    assert not result_sets(out) and "earlier check: 3" in alerts(again)
    again.close()
    again.model.file.write(out)
    assert len(result_sets(out)) == 3


def test_checking_a_selection_casts_no_doubt_on_the_sets_of_the_others(session, tmp_path):
    session.lang = "ru"
    session.write_sets()
    session.show(step_id(session, "B10"))
    assert session.check_selection()[1].text.en == "Forces: m.forces.csv. Project file: m.toml."
    assert not session.old_sets
    append(tmp_path / "m.forces.csv", "B3,C2,0,9999\n")
    session.check_selection()
    assert session.old_sets == 2


def test_a_model_with_no_members_is_said_to_have_none(session):
    for beam in session.model.file.by_type("IfcBeam"):
        session.model.file.remove(beam)
    assert session.check()[0].text.en.startswith("Nothing was checked")


def test_a_model_on_a_survey_grid_is_drawn_near_the_origin(tmp_path):
    bridge = Bridge(tmp_path)
    bridge.member("B1").ObjectPlacement.RelativePlacement.Location.Coordinates = (5e8, 6.2e9, 0.0)
    assert opened(bridge.save()).model.reach < 1e4


def test_a_selection_is_said_to_be_one(session):
    with pytest.raises(Refusal, match="Select"):
        session.check_selection()
    session.show(step_id(session, "B10"))
    assert session.picked() == step_id(session, "B10")
    session.check_selection()
    assert session.model.colours == {"B10": "low"}
    assert "Only the selected" in alerts(session) and session.result.exit_status == 3
    assert session.output(".bcf").name == "m.selection.bcf"


def test_raw_cyrillic_is_read_by_us_and_pointed_out_in_a_file_that_a_host_opened(session, tmp_path):
    path = tmp_path / "m.ifc"
    path.write_bytes(path.read_bytes().replace(b"'B3'", "'Балка'".encode("cp1251")))
    assert "Балка" in opened(path).model.objects.values()
    live = type("Live", (LiveModel,), dict.fromkeys(LiveModel.__abstractmethods__))(ifcopenshell.open(path), path)
    assert [note.code for note in live.notes() if note.blocks] == ["plugin.raw_text"]


def test_a_fault_of_the_program_is_a_message(monkeypatch):
    monkeypatch.delenv("BRIDGECHECK_STRICT")
    (message,) = attempt(lambda: 1 / 0)
    assert message.level == "error" and "ZeroDivisionError" in message.text.en


def test_a_missing_library_comes_with_its_command(session, tmp_path, monkeypatch):
    assert dependencies.lack(tmp_path) is None
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    session.forces = tmp_path / "forces.xlsx"
    session.forces.write_bytes(b"PK\x03\x04")
    with pytest.raises(Refusal, match=r"pip install .*libraries\" openpyxl"):
        session.check()
    monkeypatch.setattr("shapely.__version__", "1.8.5")
    assert "shapely 2.0 or later" in dependencies.lack(tmp_path).text.en
    monkeypatch.setitem(sys.modules, "shapely", None)
    (command,) = dependencies.lack(tmp_path).commands
    assert command.endswith(f'--no-deps --target "{tmp_path}" shapely')


def test_only_what_can_change_a_result_makes_it_stale(tmp_path):
    bridge = Bridge(tmp_path, "IFC2X3")  # in which each edit renews an owner history
    beam = bridge.member("B10", "10ХСНД-2", role="chord")
    api.run("root.create_entity", bridge.file, ifc_class="IfcSite", name="Site")
    session, out = opened(bridge.save("member,case,x_m,N_kN\nB10,C1,0,1000\n", NO_FATIGUE)), tmp_path / "out.ifc"
    session.check()
    session.write_sets()
    session.save_model(out)
    for each in (session, opened(out)):
        file = each.model.file
        (site,), solid = file.by_type("IfcSite"), file.by_type("IfcExtrudedAreaSolid")[0]
        api.run("attribute.edit_attributes", file, product=site, attributes={"Description": "Left bank"})
        pset = api.run("pset.add_pset", file, product=site, name="P")
        api.run("pset.edit_pset", file, pset=pset, properties={"A": 1})
        shading = file.createIfcSurfaceStyleShading(file.createIfcColourRgb(None, 1.0, 0.0, 0.0))
        style = file.createIfcPresentationStyleAssignment([file.createIfcSurfaceStyle(None, "BOTH", [shading])])
        file.createIfcStyledItem(solid, [style])
        file.write(tmp_path / "host.ifc")
        assert len(result_sets(tmp_path / "host.ifc")) == 1 and not each.stale
        file.by_id(beam.id()).Description = "Rules may select by this"
        file.write(tmp_path / "host.ifc")
        assert not result_sets(tmp_path / "host.ifc") and "saved without the results" in alerts(each)


def test_saving_under_another_name_keeps_the_results_and_their_files(session, tmp_path):
    (tmp_path / "elsewhere").mkdir()
    session.write_sets()
    session.model.file.write(path := tmp_path / "elsewhere/other.ifc")
    reread = Host(path)
    reread.redraw(session.progress)
    assert session.carry_over(reread) and not session.stale and reread.colours["B2"] == "fail"
    assert session.check()[1].text.en == "Forces: m.forces.csv. Project file: m.toml."
    other = Host(path)
    other.file.by_type("IfcExtrudedAreaSolid")[0].Depth = 9000.0
    assert not session.carry_over(other)


def test_failures_are_isolated_until_they_are_stale_and_the_list_is_searched(session, tmp_path):
    session.set_isolated(True)
    assert session.model.visible == {"B2"}
    assert [row.name for row in session.member_rows("en", "name", False, "b10 CHORD")] == ["B10"]
    append(tmp_path / "m.forces.csv", "B10,C2,0,9999\n")
    session.refresh()
    assert session.model.visible == {"B2", "B3", "B10"}


def test_a_cancelled_check_leaves_the_earlier_results_stale(session, tmp_path):
    def cancel(*_):
        raise Cancelled

    append(tmp_path / "m.forces.csv", "B10,C2,0,9999\n")
    session.progress = cancel
    assert [message.text.en for message in attempt(session.check)] == ["Cancelled."]
    assert session.stale and session.model.colours == {}


def test_advice_is_applied_to_one_member_and_undone(tmp_path):
    path = tie_model(tmp_path)
    (tmp_path / "m.forces.csv").write_text("member,case,x_m,N_kN\nT1,C1,0,6000\nT2,C1,0,6000\n")
    session = opened(path)
    session.check()
    before = sorted(session.model.file.to_string().splitlines())
    session.remedies.apply(tie := step_id(session, "T1"))
    assert session.model.colours["T2"] == "fail" and session.members[tie].status == "pass"
    assert session.members[tie].section.A >= 6000e3 / 350
    with pytest.raises(Refusal, match="No section"):
        session.remedies.apply(tie)
    session.remedies.undo()
    assert session.model.colours["T1"] == "fail" and sorted(session.model.file.to_string().splitlines()) == before
    session.remedies.apply(tie)
    session.model.file.by_id(tie).Name = "edited since"
    with pytest.raises(Refusal, match="edited since"):
        session.remedies.undo()
