"""Which clauses this part of the norm implements."""

from ...core import Clause

COVERAGE = (
    Clause("5.1, 5.5", "Climate class and the reliability factor γn"),
    Clause(
        "5.2-5.4, 5.6, 9.1.6",
        "General requirements, loads and stiffness",
        "not implemented",
        "The norm defers loads and their combinations, and sets no limit on deflection or vibration.",
    ),
    Clause("6.2, 6.4-6.10", "Requirements on rolled products", "not implemented", "They concern mill certificates."),
    Clause("6.3", "Bend radius of cold-formed profiles", "not implemented", "A section does not show how it was made."),
    Clause("7.1, 7.6", "Design strengths and moduli of rolled steel (Tables 3, 4, 5, 10)"),
    Clause("8.1", "Working-conditions factor m (Table 11)"),
    Clause(
        "9.1.1-9.1.4", "Structural analysis", "not implemented", "Forces are an input, node eccentricities included."
    ),
    Clause("9.1.5", "Net section, straight or through staggered holes"),
    Clause("9.2.1", "Axial strength"),
    Clause("9.2.2", "Bending in one and two planes, with æ and the effective flange"),
    Clause("9.2.3.1, 9.2.3.2", "Axial force with bending, with Ψ and amplified moments"),
    Clause("9.2.3.3", "Shear"),
    Clause("9.2.3.4", "Equivalent stress in a web"),
    Clause("9.2.3.5", "Reversing stress"),
    Clause("9.3.1.1", "Flexural buckling (Annex А, Table 16, 9.33)"),
    Clause(
        "9.3.2",
        "Flexural-torsional and lateral-torsional buckling",
        "partial",
        "A section of unrecognised shape needs Ncr_kN and Mcr_kNm.",
    ),
    Clause("9.3.3", "Unstiffened flanges and webs", "partial", "Not for unrecognised shapes or thin round tubes."),
    Clause("9.3.5", "Slenderness limits (Table 26)"),
    Clause("9.4", "Fatigue of the base metal (Annex В)", "partial", "One detail per member, taken at its worst point."),
    Clause("А", "Tables of φ and αR", "partial", "η is by SP 16.13330, to which the annex refers."),
    Clause("В", "Stress concentration factors (Tables В.1, В.2)"),
    Clause("Б.1, Б.3", "Panel sizes, clamping and critical stresses"),
    Clause("Г.1, Г.2, Г.4", "Analysis of a deck", "partial", "Ribs and cross-beams are taken as separate systems."),
    Clause("Д.2, Д.3", "Stress concentration in a deck, and the cycle of zone B"),
)
