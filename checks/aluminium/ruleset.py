"""The aluminium norm, put together."""

from ..core import RuleSet, Text
from ..mechanics.diagrams.between_rows import between_rows
from . import ALUMINIUM, bridge
from .buckling import overall_buckling
from .capacities import capacities
from .coverage import COVERAGE
from .deflection import deflection
from .detailing import thickness, truss_model
from .fatigue import fatigue
from .inputs import AluminiumInputs
from .joints.declared import joints
from .lateral import lateral_buckling
from .loads import live_load
from .local import local_buckling
from .slenderness import slenderness
from .strength import normal_stress, shear, shear_jumps, softening, web_stress
from .suitability import alloy, contact

BETWEEN_ROWS = ALUMINIUM.rule(
    "moment_between_rows", "9.1.2", "", "Moment between the force rows", "Момент между строками усилий"
)
_BY_MOMENT = (normal_stress, web_stress, softening, overall_buckling, lateral_buckling, local_buckling, fatigue)

RULES = RuleSet(
    name="aluminium",
    title=Text(
        "SP 443.1325800 (draft of 2021). Bridges with aluminium alloy structures",
        "СП 443.1325800 (проект 2021 г.). Мосты с конструкциями из алюминиевых сплавов",
    ),
    standing=Text(
        "A draft revision, not the adopted text. Clause 9.2.1 allows its member formulas for preliminary sizing only. "
        "It leaves local, out-of-plane and biaxial buckling to SP 128.13330; they are bounded here. "
        "Decks, robustness and fire (sections 14, 16, 17) are not checked.",
        "Проект пересмотра, а не утверждённый текст. Пункт 9.2.1 допускает поэлементные формулы только для "
        "предварительного подбора сечений. Местная устойчивость, устойчивость из плоскости момента и при изгибе в двух "
        "плоскостях отнесены к СП 128.13330 и здесь оценены в запас. "
        "Плиты, живучесть и огнестойкость (разделы 14, 16, 17) не проверяются.",
    ),
    inputs=AluminiumInputs,
    checks=(
        normal_stress,
        shear,
        web_stress,
        shear_jumps,
        softening,
        overall_buckling,
        lateral_buckling,
        local_buckling,
        slenderness,
        deflection,
        fatigue,
        between_rows(BETWEEN_ROWS, _BY_MOMENT),
        joints,
        alloy,
        contact,
        thickness,
        truss_model,
        capacities,
        bridge.deck,
        bridge.analysis,
    ),
    coverage=COVERAGE,
    errata=ALUMINIUM.errata,
    component_checks={
        "span": bridge.span,
        "walkway": bridge.walkway,
        "wheel_deflections": bridge.wheel_deflections,
        "live_load": live_load,
    },
)
