"""Corrosion that the user states, as a loss of thickness of every wall of a member's section. mm."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

from ...checks.mechanics.cover_plates import Cover, Layers, covered
from ...checks.section.analysis import from_outline
from ...checks.section.girders import girder_of, with_ribs, without_ribs
from ...checks.section.section import Rib, Section, Shape
from ...common.text import info, need
from .member import PreparedMember, Varying

CORRODED = info(
    "mapping.corroded",
    "Every wall, rib and cover plate of the section has lost {loss:g} mm of its thickness, half from each face. The "
    "weight is as built. Transverse stiffeners, welds and the plates of joints are as drawn or stated.",
    "Каждая стенка, полка, продольное ребро и накладка сечения потеряли {loss:g} мм толщины, поровну с двух сторон. "
    "Вес принят проектным. Поперечные рёбра, швы и листы соединений приняты по модели или как заданы.",
)
EATEN_THROUGH = need(
    "mapping.eaten_through",
    "A loss of {loss:g} mm leaves no section of the same shape: correct corrosion_mm, or give what is left as section.",
    "После потери {loss:g} мм не остаётся сечения той же формы: исправьте corrosion_mm или задайте остаток в section.",
)
NET_AS_STATED = info(
    "mapping.net_not_corroded",
    "The stated net section is taken to be that after corrosion.",
    "Заданное сечение нетто принято как сечение после коррозии.",
)


def corrode(members: list[PreparedMember], layers: dict[Section, Layers]) -> None:
    """`layers` gains the parts of the corroded sections that have cover plates."""

    @cache
    def thinned(section: Section, loss: float) -> Section:
        if section not in layers:
            return corroded(section, loss)
        bare, *covers = layers[section]
        parts = Layers(corroded(bare, loss), *(cover and thinner_cover(cover, loss) for cover in covers))
        whole = covered(*parts)
        layers[whole := replace(whole, lost_mm2=section.A - whole.A)] = parts
        return whole

    for member in members:
        if not ((loss := member.user_inputs.corrosion_mm) and member.section) or member.out_of_scope:
            continue
        try:
            section, body = thinned(member.section, loss), member.varying
            if body:
                stretches = tuple((a, b, thinned(one, loss), thinned(two, loss)) for a, b, one, two in body.stretches)
                member.varying = Varying(stretches, lambda x, at=body.at, t=loss: tuple(thinned(s, t) for s in at(x)))
        except ValueError:
            member.blockers += (EATEN_THROUGH.format(loss=loss),)
        else:
            member.section = section
            member.notes += (CORRODED.format(loss=loss), *[NET_AS_STATED] * ("net" in member.user_inputs.keys))


def corroded(section: Section, loss: float) -> Section:
    """Raises ValueError if a wall is gone."""
    bare = without_ribs(section) if section.ribs else section
    if loss >= min([bare.t_min, *(rib.t for rib in section.ribs)]):
        raise ValueError("a wall is gone")
    left = from_outline(bare.outline.buffer(-loss / 2, join_style="mitre"))
    if left.shape is Shape.OTHER and bare.plates:
        left = girder_of(left) or left
    left = replace(left, rotation=bare.rotation + left.rotation)
    left = with_ribs(left, tuple(_thinner_rib(rib, loss) for rib in section.ribs))
    if (left.shape is not section.shape and section.shape is not Shape.OTHER) or len(left.ribs) < len(section.ribs):
        raise ValueError("another shape")
    return replace(left, lost_mm=loss, lost_mm2=section.A - left.A)


def thinner_cover(cover: Cover, loss: float) -> Cover:
    """It loses as much as the flange under it, which is on the safe side for the two together."""
    return Cover(cover.b - loss, max(cover.t - loss, 0.1))


def _thinner_rib(rib: Rib, loss: float) -> Rib:
    return replace(rib, t=rib.t - loss, flange_t=rib.flange_t and max(rib.flange_t - loss, 0.1))
