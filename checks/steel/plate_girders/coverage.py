"""Which clauses this part of the norm implements."""

from ...core import Clause

COVERAGE = (
    Clause("6.1", "Grade, category and thickness for the climate class (Table 2)"),
    Clause(
        "9.2",
        "Torsion, which the norm omits",
        "partial",
        "Elastic shear in boxes, tubes and solid bars, and the distortion of a box. "
        "Other sections are not checked above 5 % of Rs·m.",
    ),
    Clause("9.3.4.1", "Stiffened webs and flanges, by Annex Б"),
    Clause("9.3.4.2", "Local buckling of the plate and the ribs of a ribbed flange"),
    Clause("9.3.4.10", "Bearing posts: section, effective length, buckling and end bearing"),
    Clause(
        "11.2.1",
        "Least and greatest thickness (Table 32)",
        "partial",
        "Members, stiffeners, ribbed plates, and the gussets and splice plates of bolted joints; not packings, "
        "bearing plates or connection angles.",
    ),
    Clause("11.2.4", "Width over thickness in truss members"),
    Clause("11.2.5", "The web of a compressed H section"),
    Clause(
        "11.3.1",
        "Width, thickness and stiffness of stiffeners (Tables 33, 34)",
        "partial",
        "A support or a point load passes without a stiffener if the web carries it. The recommended places of "
        "longitudinal stiffeners are not enforced: Annex Б is checked for the actual ones.",
    ),
    Clause("11.3.2", "Cut-outs of stiffeners", remark="Where a bearing post or stiffener_welds states cope_mm."),
    Clause("11.8.2", "Thickness of a deck plate"),
    Clause(
        "Б.2",
        "Stresses in a panel, with local load",
        "partial",
        "Each force row is applied to its whole panel, which is safer than the mean M and Q. The depth of a "
        "bolted web is taken between the flanges, not between the bolt lines.",
    ),
    Clause("Б.4", "Web with transverse stiffeners only, or with none"),
    Clause("Б.5", "Web with one longitudinal stiffener"),
    Clause("Б.6", "Web with several longitudinal stiffeners"),
    Clause("Б.7", "Wholly compressed web or flange panel"),
    Clause("Г.3", "Local moments in the ribs and cross-beams of a deck"),
    Clause("Г.5", "Strength of the ribs between cross-beams"),
    Clause("Г.6", "Strength of the ribs at cross-beams"),
    Clause("Г.7", "Strength of cross-beams"),
    Clause("Г.8", "Strength of the deck plate"),
    Clause("Г.9", "Local buckling of the plate, the ribs and the cross-beams of a deck"),
    Clause("Г.10", "Stiffness of cross-beams"),
    Clause("Г.11", "Overall stability of a ribbed plate"),
    Clause("Г.12", "Flexural-torsional buckling of tee ribs"),
    Clause(
        "Д.1",
        "Fatigue zones of a deck",
        "partial",
        "Zone B is computed from the wheels; the stresses of the other zones come from the user's spatial analysis.",
    ),
)
