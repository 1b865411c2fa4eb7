"""Whatever the input models accept must be checked and written out with no error."""

import json

import numpy as np
import pytest

from bridgecheck.checks.norms import NORMS, rule_set
from support.members import KEYS, assert_working_holds
from support.models import Bridge, read_json
from support.random_keys import draw_keys, draw_table
from support.search import SHAPES, between, draw_setup, pick

STATES = {"strength": 0.9, "fatigue": 0.5, "erection": 0.25, "service": 0.25}


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}" = {toml(one)}' for key, one in value.items()) + "}"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list) else json.dumps(value, ensure_ascii=False)


def csv_lines(name, row):
    total = np.array([row[key] for key in KEYS])
    first = np.array([row["stage1"][key] for key in KEYS]) if "stage1" in row else None
    for stage, forces in [("", total)] if first is None else [(1, first), (2, total - first)]:
        yield ",".join(map(str, (name, row["case"], row.get("x_m", ""), row["limit_state"], stage, *forces)))


def check_random_model(folder, norm, seed, count):
    """Members come in pairs that share their keys, so that they are checked as a group."""
    random, rules, bridge = np.random.default_rng(seed), rule_set(norm), Bridge(folder)
    lines, project = ["member,case,x_m,limit_state,stage," + ",".join(KEYS)], ""
    for index in range(count):
        setup = draw_setup(
            random, norm, pick(random, *(("mono", "box", "tube") if norm == "composite" else SHAPES[:-1]))
        )
        always = ["joints"] if "joints" in rules.inputs.model_fields else [pick(random, *rules.component_checks)]
        keys = setup.keys | draw_keys(random, rules.inputs, pick(random, 0, 0.05, 0.15), always)
        keys |= {"select": f"Name=/M{index}[ab]/", "norm": norm, "section": setup.sizes}
        project += "[[members]]\n" + "".join(f"{key} = {toml(value)}\n" for key, value in keys.items() if value != {})
        states = [state for state, chance in STATES.items() if random.random() < chance]
        for name in (f"M{index}a", f"M{index}b"):
            length = between(random, 2, 25)
            bridge.member(name, "1915Т" if norm == "aluminium" else pick(random, "10ХСНД", "С345"), length=length)
            rows = draw_table(random, setup.section, length, states, staged=norm == "composite")
            lines += [line for row in rows for line in csv_lines(name, row)]
    members = bridge.check("\n".join(lines), project, lang=pick(random, "ru", "en"), advice=False)
    for member in members.values():
        for check in member.checks:
            assert_working_holds(check)
    assert len(read_json(folder / "m.results.json")["members"]) == 2 * count
    return members


@pytest.mark.parametrize("norm", NORMS)
def test_random_keys_and_tables_go_through_the_pipeline(tmp_path, norm):
    members = check_random_model(tmp_path, norm, seed=1, count=5)
    assert all(any(check.rule.norm != "input" for check in member.checks) for member in members.values())
