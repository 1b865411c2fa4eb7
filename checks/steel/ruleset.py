"""The steel norm, put together from its parts."""

from ..core import RuleSet, Text
from ..mechanics.diagrams.between_rows import between_rows
from . import STEEL
from .frames import ruleset as frames
from .frames.coverage import COVERAGE as OF_FRAMES
from .inputs import SteelInputs
from .joints import ruleset as joints
from .joints.coverage import COVERAGE as OF_JOINTS
from .members import local
from .members import ruleset as members
from .members.coverage import COVERAGE as OF_MEMBERS
from .plate_girders import ruleset as girders
from .plate_girders.coverage import COVERAGE as OF_GIRDERS
from .unknown_inputs import bounded

_BY_MOMENT = (*members.BY_MOMENT, girders.web_buckling, girders.flange_buckling, joints.along_the_member)
WEB_CHECKS = (local.web_buckling, girders.web_buckling)
_PEAKS = between_rows(members.BETWEEN_ROWS, _BY_MOMENT)

RULES = RuleSet(
    name="steel",
    title=Text(
        "GOST R (draft). Road bridges: design of metal elements",
        "ГОСТ Р (проект). Мостовые сооружения: проектирование металлических элементов",
    ),
    standing=Text(
        "First draft, with no number; not in force.", "Первая редакция проекта, без номера; не введён в действие."
    ),
    inputs=SteelInputs,
    checks=(*map(bounded, (*members.CHECKS, *girders.CHECKS, *frames.CHECKS, *joints.CHECKS)), _PEAKS),
    coverage=(*OF_MEMBERS, *OF_GIRDERS, *OF_FRAMES, *OF_JOINTS),
    errata=STEEL.errata,
    web_checks=tuple(map(bounded, WEB_CHECKS)),
)
