"""Keys that the member's norm does not read."""

import pytest

from support.models import Bridge

ROWS = "member,case,limit_state,x_m,N_kN\nB1,C1,strength,0,100\nB1,C1,strength,3,100\n"
CYCLE = "B1,F1,fatigue,0,10\nB1,F1,fatigue,3,10\nB1,F2,fatigue,0,20\nB1,F2,fatigue,3,20\n"
BY_NORM = {"snip": "dynamic_load = false\n", "steel": 'waive = { "9.4" = "not a fatigue test" }\n'}


def check(folder, norm, line, rows=ROWS):
    bridge = Bridge(folder)
    bridge.member("B1", material="С345", role="chord")
    return bridge.check(rows, f'[[members]]\nnorm = "{norm}"\n{BY_NORM[norm]}{line}\n')["B1"]


def is_blocked(member):
    return "input.mapping.foreign_table" in {check.rule.id for check in member.checks}


@pytest.mark.parametrize(
    ("norm", "line"),
    [
        ("snip", "restrains_kN = 9000"),
        ("snip", "secondary_stress_MPa = 80"),
        ("snip", "Mcr_kNm = 5"),
        ("steel", "internal_pressure_MPa = 12"),
        ("steel", "gamma_c = 0.75"),
        ("steel", "one_bolt_gauge_mm = 50"),
        ("steel", "max_temperature_c = 400"),
    ],
)
def test_a_load_or_weakening_keeps_the_member_from_passing(tmp_path, norm, line):
    member = check(tmp_path, norm, line)
    assert is_blocked(member)
    assert member.status != "pass"


@pytest.mark.parametrize(
    "line",
    ["secondary_stress_MPa = 0", 'fatigue_detail = "4"', 'fabrication = "welded"', "bare_contact = true"],
)
def test_a_key_that_cannot_matter_is_harmless(tmp_path, line):
    assert check(tmp_path, "snip", line).status == "pass"


def test_a_fatigue_detail_matters_once_there_are_cycles(tmp_path):
    assert is_blocked(check(tmp_path, "snip", 'fatigue_detail = "4"', ROWS + CYCLE))


def alloy_and_steel(folder, rules):
    bridge = Bridge(folder)
    bridge.member("B1", material="АД35Т1", role="chord")
    bridge.member("S1", material="С345", role="chord")
    member = bridge.check(ROWS + CYCLE, rules)["B1"]
    return [(check.rule.id, check.status, check.utilisation) for check in member.checks]


def test_one_key_names_the_fatigue_detail_under_every_norm(tmp_path):
    shared, own = (
        alloy_and_steel(tmp_path, f'[[members]]\nselect = "Name=B1"\n{line}\n')
        for line in ('fatigue_detail = "6а"', 'fatigue = { detail = "6а" }')
    )
    assert shared == own != alloy_and_steel(tmp_path, "")
    old, new = (
        check(tmp_path, "snip", lines, ROWS + CYCLE).utilisation
        for lines in ("fatigue = { group = 7, cycles = 2e6 }", 'fatigue_detail = "7"\nfatigue = { cycles = 2e6 }')
    )
    assert old == new


def test_a_rule_for_two_norms_does_not_lend_steel_s_item_to_an_alloy(tmp_path):
    checks = alloy_and_steel(tmp_path, '[[members]]\nfatigue_detail = "6а"\n')
    assert ("input.mapping.foreign_table", "not_checked", None) in checks


@pytest.mark.parametrize(
    ("earlier", "later", "blocked"),
    [
        ('fatigue = { detail = "1а" }', 'fatigue_detail = "6а"', True),
        ("fatigue = { K_sigma = 1.2 }", 'fatigue_detail = "6а"', True),
        ('fatigue = { detail = "6а" }', 'fatigue_detail = "6а"', False),
        ('fatigue_detail = "1а"', 'fatigue = { detail = "6а" }', False),
    ],
)
def test_a_later_fatigue_detail_is_never_dropped_for_an_earlier_one(tmp_path, earlier, later, blocked):
    rules = "".join(f'[[members]]\nselect = "Name=B1"\n{line}\n' for line in (earlier, later))
    assert (("input.mapping.two_fatigue_details", "not_checked", None) in alloy_and_steel(tmp_path, rules)) == blocked
