"""However a model is saved, a tie that fails never passes, and a sound one passes with no question."""

import pytest

from support.resaved import FAULTY_OPENINGS, OPENINGS, SECOND_SOURCES, STRONG, WEAK, Tie, draw

# The design strength is 0.9 × Ry: 315 MPa for the strong steel, 265 MPa for the weak.
FAILURES = {
    "overloaded": (5000, STRONG, ("",)),  # 5000e3 / 12320 = 406 MPa
    "weak steel": (3700, WEAK, ("",)),  # 300 MPa
    "opening": (3400, STRONG, OPENINGS),  # 3400e3 / 8960 = 379 MPa
    "faulty opening": (3400, STRONG, FAULTY_OPENINGS),
}
SEEDS = range(30)


@pytest.mark.parametrize("failure", FAILURES)
def test_a_failing_tie_never_passes(failure, tmp_path):
    N_kN, grade, openings = FAILURES[failure]
    for seed in SEEDS:
        saving = draw(seed, opening=openings, second_source=("none", "none", *SECOND_SOURCES))
        result = Tie(saving, grade).check(tmp_path, N_kN)
        assert result.exit_status in (1, 3), saving
        assert not {"pass", "out_of_scope"} & {member.status for member in result.members}, saving
        if not saving.opening and saving.second_source == "none":
            assert result.exit_status == 1, saving


@pytest.mark.parametrize("openings", [("",), OPENINGS], ids=["plain", "with an opening"])
def test_a_sound_tie_passes_with_no_question(openings, tmp_path):
    for seed in SEEDS:
        saving = draw(seed, opening=openings)
        result = Tie(saving).check(tmp_path, 1000)
        (member,) = result.members
        assert [note.code for check in member.checks for note in check.reasons] == [], saving
        assert (result.exit_status, member.section.A) == (0, pytest.approx(12320, rel=1e-3)), saving
