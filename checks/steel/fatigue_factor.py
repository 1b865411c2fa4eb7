"""9.4: the fatigue factor γw, for members, welds and decks alike."""

from __future__ import annotations

from ..core import (
    Group,
    MemberInputs,
    Source,
    Table1D,
    Term,
    given,
    maximum,
    step,
    where,
)
from ..core.term import Test
from . import STEEL
from .factors import DEFAULT_BRIDGE
from .materials import strengths

LONG_INFLUENCE_M = 22

# fmt: off
_TABLE_29 = (
    (1.0, 1.65, 0.0295), (1.1, 1.69, 0.0315), (1.2, 1.74, 0.0335), (1.3, 1.79, 0.0355), (1.4, 1.83, 0.0375),
    (1.5, 1.87, 0.0395), (1.6, 1.91, 0.0415), (1.7, 1.96, 0.0436), (1.8, 2.00, 0.0455), (1.9, 2.04, 0.0475),
    (2.0, 2.09, 0.0495), (2.2, 2.18, 0.0536), (2.3, 2.23, 0.0556), (2.4, 2.27, 0.0576), (2.5, 2.31, 0.0596),
    (2.6, 2.36, 0.0616), (2.7, 2.40, 0.0636), (3.1, 2.57, 0.0716), (3.2, 2.62, 0.0737), (3.4, 2.71, 0.0777),
    (3.5, 2.75, 0.0797), (3.7, 2.84, 0.0837), (4.4, 3.15, 0.0977),
)
# fmt: on
NU = Table1D("29", [row[0] for row in _TABLE_29], [row[1] for row in _TABLE_29])
XI = Table1D("29", [row[0] for row in _TABLE_29], [row[2] for row in _TABLE_29])

BEYOND_TABLE_29 = STEEL.erratum(
    "table_29",
    "Table 29 ends at β = 4.4; its straight lines are continued.",
    "Таблица 29 заканчивается при β = 4,4; её линейная зависимость продолжена.",
    place="Table 29",
    printed="ν and ξ up to β = 4.4, while Table В.1 reaches 7.1",
    reading="ν = 3.15 + 0.441·(β − 4.4), ξ = 0.0977 + 0.02006·(β − 4.4)",
    reason="Both columns are linear in β, and ν − 22·ξ stays 1.",
)


def influence_factor(*, beta: Term, length_m: Term) -> Term:
    """ϑ of (9.61), for the loaded length of the influence line."""
    beyond = beta > 4.4
    nu = where(beyond, step("ν", 3.15 + 0.441 * (beta - 4.4), notes=[BEYOND_TABLE_29.note]), NU("ν", beta))
    xi = where(beyond, step("ξ", 0.0977 + 0.02006 * (beta - 4.4)), XI("ξ", beta))
    return step("ϑ", where(length_m >= LONG_INFLUENCE_M, 1, nu - xi * length_m), formula="9.61")


def gamma_w(group: Group[MemberInputs], *, beta: Term, rho: Term, length_m: Term, tension: Test = True) -> Term:
    """γw of (9.58). `tension` is whether the stress of the greatest size is tensile; for shear it always is."""
    steel, bridge = strengths(group), group.settings.bridge
    zeta = given(
        "ζ",
        0.7 if bridge == "road" else 1.0,
        source=Source.TABLE,
        formula="9.58",
        notes=[] if bridge else [DEFAULT_BRIDGE],
    )
    alpha = given("α", 0.81 if steel.c390 else 0.72, table="28")
    delta = given("δ", 0.20 if steel.c390 else 0.24, table="28")
    plus, minus = alpha * beta + delta, alpha * beta - delta
    cycle = where(tension, plus - minus * rho, minus - plus * rho)
    divisor = zeta * influence_factor(beta=beta, length_m=length_m) * cycle
    if steel.above_classes is not None:
        divisor = divisor * steel.above_classes
    return step("γ_w", 1 / maximum(divisor, 1), formula="9.58")
