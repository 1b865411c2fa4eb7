"""Every value names where it really came from, and a pass on something other than the drawing says so."""

import pytest

from bridgecheck.batch import check_file
from bridgecheck.checks.core import Source
from bridgecheck.report.working import lines
from support.analysed import bar, box, write
from support.models import read_json, result_sets
from support.topics import topics

HEAD = (
    'bridge = "road"\ndesign_temperature_c = -35\ngamma_n = 1.0\n[[members]]\nrole = "chord"\nfabrication = "welded"\n'
)
WAIVER = 'waive = { "9.4" = "elsewhere" }\n'


def run(folder, keys, rows="T,pull,1.5,3000,strength\n"):
    model = folder / "bridge.ifc"
    if not model.exists():
        write(folder, [bar("T", (0, 0, 0), (3, 0, 0), box(200, 200, 10))])
    model.with_suffix(".toml").write_text(HEAD + keys, "utf-8")
    (folder / "bridge.forces.csv").write_text("member,case,x_m,N_kN,limit_state\n" + rows)
    earlier = next(folder.glob("out/*.bcf"), None)
    return check_file(model, out=folder / "out", advice=False, previous_bcf=earlier)


def steps(done, rule):
    (check,) = (check for check in done.result.members[0].checks if check.rule.id == f"steel.{rule}")
    return check, {step.symbol: step for step in check.working.steps}


def stated_box(t):
    return f'section = {{ shape = "box", h_mm = 200, b_mm = 200, tw_mm = {t}, tf_mm = {t} }}\n'


def test_a_pass_on_a_stated_section_says_so_everywhere_and_closes_no_topic(tmp_path):
    drawn = run(tmp_path, WAIVER)
    assert drawn.result.members[0].status == "fail"
    assert steps(drawn, "axial_strength")[1]["A_n"].source is Source.MODEL
    done = run(tmp_path, WAIVER + stated_box(20))
    assert done.result.members[0].status == "pass"
    assert steps(done, "axial_strength")[1]["A_n"].source is Source.PROJECT
    (properties,) = result_sets(done.outputs["ifc"]).values()
    assert "A = 144 cm²" in properties["NotAsDrawn"] and "A = 76 cm²" in properties["NotAsDrawn"]
    assert read_json(done.outputs["json"])["members"][0]["not_as_drawn"] == [properties["NotAsDrawn"]]
    assert properties["NotAsDrawn"][:30] in done.outputs["html"].read_text("utf-8")
    (topic,) = topics(done.outputs["bcf"])
    assert topic["TopicStatus"] == "Open" and "not as it is drawn" in topic.comments[-1]


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        (stated_box(10) + 'length_m = 3.0\ngrade = "10ХСНД"\n', None),
        ("length_m = 2.0\n", "2.000 m, not the 3.000 m"),
        ('grade = "15ХСНД"\n', "15ХСНД, not the model's 10ХСНД"),
        ("stiffeners = { spacing_m = 1, width_mm = 80, thickness_mm = 10 }\n", "stated stiffeners"),
    ],
)
def test_only_a_real_difference_from_the_model_is_named(tmp_path, keys, said):
    found = [departure.note.text.en for departure in run(tmp_path, keys).result.members[0].not_as_drawn]
    assert len(found) == bool(said) and (not said or said in found[0])


def test_a_stated_length_and_an_assumed_bolt_strength_are_labelled_as_such(tmp_path):
    joint = (
        '[[members.joints]]\nname = "End"\nkind = "friction"\nbolt_class = "40Х"\n'
        "diameter_mm = 22\nrows = 4\nlines = 2\ngusset_mm = 12\n"
    )
    checks = run(tmp_path, "length_m = 2.0\n" + joint).result.members[0].checks
    found = {(step.symbol, step.source) for check in checks if check.working for step in check.working.steps}
    assert {source for symbol, source in found if symbol == "R_bun"} == {Source.DEFAULT}
    assert ("l", Source.GEOMETRY) not in found and ("l", Source.MODEL) not in found


def test_both_ends_of_a_fatigue_cycle_name_their_case(tmp_path):
    forces = {"middle": 300, "empty": 100, "loaded": 500}
    rows = "T,pull,1.5,900,strength\n" + "".join(f"T,{case},1.5,{N},fatigue\n" for case, N in forces.items())
    check, found = steps(run(tmp_path, "fatigue_beta = 1.4\ninfluence_length_m = 20\n", rows), "fatigue")
    assert (check.case, found["σ_min"].case) == ("loaded", "empty")
    assert "σ_min = 13.16 MPa  [case empty]" in lines(check, "en")  # 100 kN on 7600 mm²
