"""SNiP II-23-81* with its manual, put together."""

from ..core import RuleSet, Text
from ..mechanics.connections.estimates import sparing
from . import SNIP, angles, fatigue, laced, ropes, sizing
from .coverage import COVERAGE
from .inputs import SnipInputs
from .joints import bolts, brace_ends, flanges, hollow, i_chords, plates, tubes
from .members import CHECKS

_DEVICES = {
    "rope": ropes.rope_strength,
    "laced": laced.laced_strut,
    "fatigue": fatigue.stated_cycle,
    "crane_web": fatigue.crane_web,
    "crossed_diagonals": angles.crossed_diagonals,
    "bolts": bolts.plain_bolts,
    "friction_bolts": bolts.friction_bolts,
    "flange_joint": flanges.flange_joint,
    "hollow_joint": hollow.hollow_joint,
    "i_chord_joint": i_chords.i_chord_joint,
    "brace_end": brace_ends.brace_end,
    "tube_joint": tubes.tube_joint,
    "tube_end": tubes.tube_end,
    "base_plate": plates.base_plate,
    "through_thickness": plates.through_thickness,
    "strut_sizing": sizing.strut_sizing,
    "girder_sizing": sizing.girder_sizing,
}

RULES = RuleSet(
    name="snip",
    title=Text(
        "SNiP II-23-81* Steel structures, with its 1989 design manual",
        "СНиП II-23-81* «Стальные конструкции» и пособие к нему (1989)",
    ),
    standing=Text(
        "Advisory: a superseded norm for buildings. Results do not show compliance with a bridge norm.",
        "Справочно: заменённые нормы для зданий. Результаты не подтверждают соответствие мостовым нормам.",
    ),
    inputs=SnipInputs,
    checks=CHECKS,
    coverage=COVERAGE,
    errata=SNIP.errata,
    component_checks={key: sparing(check) for key, check in _DEVICES.items()},
)
