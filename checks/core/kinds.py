"""The kinds of check by which a summary is usually divided."""

from __future__ import annotations

import re
from enum import StrEnum
from functools import cache

from ...common.text import Text
from .outcomes import Rule


class CheckKind(StrEnum):
    STRENGTH = "strength"
    STABILITY = "stability"
    FATIGUE = "fatigue"
    SLENDERNESS = "slenderness"
    JOINTS = "joints"
    SERVICE = "service"
    DETAILING = "detailing"
    STRUCTURE = "structure"  # of the structure as a whole, though listed with a member


KIND_TITLES = {
    CheckKind.STRENGTH: Text("Strength", "Прочность"),
    CheckKind.STABILITY: Text("Stability", "Устойчивость"),
    CheckKind.FATIGUE: Text("Fatigue", "Выносливость"),
    CheckKind.SLENDERNESS: Text("Slenderness", "Гибкость"),
    CheckKind.JOINTS: Text("Joints", "Соединения"),
    CheckKind.SERVICE: Text("Stiffness, cracks", "Жёсткость, трещины"),
    CheckKind.DETAILING: Text("Detailing", "Конструктивные требования"),
    CheckKind.STRUCTURE: Text("Whole structure", "Сооружение в целом"),
}

# Rule ids are stable, and are made of these words. The first kind that fits wins.
_WORDS = {
    CheckKind.STRUCTURE: r"^structure\.",
    CheckKind.FATIGUE: r"fatigue|low_cycle|crane_web|vibro_creep",
    CheckKind.SLENDERNESS: r"slenderness",
    CheckKind.STABILITY: r"buckling|euler|critical|tripping|stability|tipping|beam_column|inertia|second_order"
    r"|\.(web_(\w+_panel|compressed)|bearing_post|held_flange|unstiffened_\w+|laced_(chord|panel)|crossed_strut"
    r"|tube_compression|tension_flange_bracing)$",
    CheckKind.SERVICE: r"deflection|period|crack|camber|settlement|aerodynamics|\.stiffness$",
    CheckKind.JOINTS: r"weld|bolt|joint|splice|gusset|fillet|friction|fastener|rivet|tear_out|prying|end_plate|stud"
    r"|connect|nail|\.(pin_|lug|brace_|base_|cap_|slip|tube_(brace|chord|flange|stop)|chord_(face|flange|web|side))"
    r"|^composite\.(anchor|channel|rigid_stop|stop_and_anchor|uplift)$",
    CheckKind.DETAILING: r"\.(grade|steel_grade|alloy|alloy_use|bare_contact|fire|robustness)$",
}


def kind_of_check(rule: Rule) -> CheckKind:
    """A limit on the proportions of a plate stands for its local stability, so it counts as that."""
    kind = kind_of_id(rule.id)
    return CheckKind.DETAILING if rule.detailing and kind not in (CheckKind.STRUCTURE, CheckKind.STABILITY) else kind


@cache
def kind_of_id(rule_id: str) -> CheckKind:
    return next((kind for kind, words in _WORDS.items() if re.search(words, rule_id)), CheckKind.STRENGTH)
