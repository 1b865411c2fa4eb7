"""The steel norm, put together from its parts."""

from ..between_rows import between_rows
from ..core import RuleSet, Text
from .bounds import bounded
from .frames import catalogue as frames
from .inputs import SteelInputs
from .joints import catalogue as joints
from .members import catalogue as members
from .members import local
from .plated import catalogue as plated

_BY_MOMENT = (*members.BY_MOMENT, plated.web_buckling, plated.flange_buckling, joints.along_the_member)
WEB_CHECKS = (local.web_buckling, plated.web_buckling)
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
    checks=(*map(bounded, (*members.CHECKS, *plated.CHECKS, *frames.CHECKS, *joints.CHECKS)), _PEAKS),
    coverage=(*members.COVERAGE, *plated.COVERAGE, *frames.COVERAGE, *joints.COVERAGE),
    errata=(*members.ERRATA, *plated.ERRATA, *frames.ERRATA, *joints.ERRATA),
    web_checks=tuple(map(bounded, WEB_CHECKS)),
)
