"""Which clauses this part of the norm implements."""

from ...core import Clause

PARTIAL, NONE = "partial", "not implemented"
ANALYSIS = "Rules for the analysis, whose forces are an input."
DRAWINGS = "Drawing details that the model and the member keys do not describe."
ON_REQUEST = "Only where chord_strain is declared. The fatigue rows must already include it."
COVERAGE = (
    Clause(
        "9.3.1.2",
        "Built-up members: reduced slenderness, branches (with their limits of Table 26), packings",
        PARTIAL,
        "Two branches. Battens that the section does not show are not added to its area.",
    ),
    Clause(
        "9.3.4.3",
        "Effective lengths in main trusses (Table 19)",
        PARTIAL,
        "0.8·l needs the truss in the model, since a role does not give its plane. A role of end_post never takes it.",
    ),
    Clause("9.3.4.4", "Effective length under two different forces"),
    Clause("9.3.4.5", "Effective lengths in a cross lattice (Table 20)"),
    Clause(
        "9.3.4.6",
        "Effective length of a beam's compressed flange",
        PARTIAL,
        "Bay by bay, from the model or braces_m. An overhang in erection is longer than the clause has it.",
    ),
    Clause("9.3.4.7", "Effective length of the chord of an open span (Table 21)"),
    Clause("9.3.4.8", "Effective length of an arch (Tables 22, 23)", PARTIAL, "Solid arches of constant section."),
    Clause(
        "9.3.4.9",
        "Effective lengths of bracing",
        PARTIAL,
        "Inferred lengths run between nodes, which is longer than between the bolts.",
    ),
    Clause(
        "10.1.1, 10.1.2",
        "Moments from rigid nodes and from a bar's own weight",
        PARTIAL,
        "Moments in the table count in full. For a truss bar with none they are estimated, for strength and fatigue.",
    ),
    Clause("10.1.3", "Restraint force of 3 %", PARTIAL, "The restrained member's force is an input."),
    Clause("10.1.4-10.1.7", "Wind trusses, portals, support nodes, diaphragms", NONE, ANALYSIS),
    Clause("10.1.8", "Elastic strength in erection"),
    Clause("10.2.1", "Elastic strength of stringers", PARTIAL, "In rows with an axial force, which is an input."),
    Clause("10.2.2-10.2.4", "Floor acting with the trusses; continuity of stringers", NONE, ANALYSIS),
    Clause("10.2.6", "Moments in closed cross-frames", PARTIAL, "Only where cross_frame is declared."),
    Clause("10.2.7", "Force of 2 % on U-frames", PARTIAL, "Inferred for an open truss; declared for a girder."),
    Clause("10.2.8", "Analysis of orthotropic decks", NONE, ANALYSIS),
    Clause("10.3.1", "Forces in plan bracing from the strain of the chords", PARTIAL, ON_REQUEST),
    Clause("10.3.2", "Relief of the chords by the bracing", NONE, ANALYSIS),
    Clause("10.3.3", "Moments in the chords from the bracing", PARTIAL, ON_REQUEST),
    Clause(
        "10.5.1",
        "Battens and perforated plates",
        remark="With the welds or bolts of battens, where declared as a joint.",
    ),
    Clause("11.1.1-11.1.5", "General layout of the structure", PARTIAL, "Only a declared cover plate in the North."),
    Clause("11.2.2, 11.2.3", "Make-up of truss members", NONE, "Advice with no limit to check."),
    Clause("11.4.3-11.4.5, 11.4.7", "Kinds and shapes of welds", NONE, DRAWINGS),
    Clause("11.4.10, 11.4.11, 11.4.16", "Access to bolts, washers and bolt lengths", NONE, DRAWINGS),
    Clause("11.5.1, 11.5.3, 11.5.4", "Drainage, diaphragms and welded fittings", NONE, DRAWINGS),
    Clause("11.6.1", "Where battens are allowed", PARTIAL, "The fatigue of the branches at welded battens."),
    Clause("11.6.2, 11.6.3", "Length and bolts of battens"),
    Clause("11.8.1, 11.8.3-11.8.8", "Layout, splices and cut-outs of decks", NONE, DRAWINGS),
)
