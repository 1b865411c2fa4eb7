"""Which clauses this part of the norm implements."""

from ...core import Clause

COVERAGE = (
    Clause("7.2", "Strengths of welds (Table 6)", remark="Rwun is an input; the norm defers it to SP 16.13330."),
    Clause("7.3-7.5", "Strengths of bolts and friction surfaces (7.1, Tables 7-9)"),
    Clause(
        "9.1.5", "Net section through the holes of a declared joint", remark="Elastic, with æ = 1; (9.26) in the web."
    ),
    Clause("9.4.1", "Fatigue at joints and of fillet welds (9.56, 9.57)", remark="The norm has no rule for bolts."),
    Clause(
        "10.2.5", "0.6 of the span moment on a stringer's attachment", remark="Not on bolts that take mb of 10.4.23."
    ),
    Clause("10.4.1", "Forces on a joint", "partial", "Rivets and joints that mix friction with welds are not covered."),
    Clause("10.4.2", "Design throats (Table 30)"),
    Clause(
        "10.4.3, 10.4.4", "Butt welds (10.10-10.13)", "partial", "A weakened weld in bending is checked with æ = 1."
    ),
    Clause("10.4.5-10.4.7, 10.4.9", "Fillet welds and weld groups (10.14-10.21)"),
    Clause("10.4.8", "Butt welds under normal and shear stress", "partial", "σy of a local load is not included."),
    Clause("10.4.10", "Flange-to-web welds (10.22-10.25)"),
    Clause("10.4.11", "Seams of compressed members (10.26, 10.27)", remark="The webs of a box are equally thick."),
    Clause("10.4.12", "Seams of the part not attached to the gussets"),
    Clause("10.4.13-10.4.17", "Bolts in shear, bearing and tension (10.28-10.31)"),
    Clause("10.4.18, 10.4.22", "Flange-to-web bolts (10.32, 10.33, 10.37, 10.38)"),
    Clause("10.4.19-10.4.21", "Friction joints (10.34-10.36)"),
    Clause("10.4.23", "Attachment of floor beams (Table 31)", "partial", "The angles themselves are not checked."),
    Clause("10.4.24", "Splice plates"),
    Clause("10.4.25", "Tear-out of gussets (10.39)", remark="For an even field; also the member's end."),
    Clause("10.4.26", "Pins", remark="The pin's Ry and the bearing strength are inputs."),
    Clause(
        "10.4.27",
        "Preload of flange joints (10.40)",
        "partial",
        "An end plate passes only if it is thick enough to need no prying force.",
    ),
    Clause("11.1.6", "No end plates on deck beams", "partial", "The continuity of stringers is not checked."),
    Clause(
        "11.2.6", "Compressed zones of gussets", remark="A joint that pushes on its gusset must state their widths."
    ),
    Clause("11.2.7", "Flanges of two plates; tapers of flanges", remark="Where a cover_plate or a taper is declared."),
    Clause("11.2.8", "The end of a cover plate", remark="Where a cover_plate is declared."),
    Clause(
        "11.3.3, 11.3.6",
        "Ends and welds of stiffeners",
        "partial",
        "Where stiffener_welds are declared. The fit of the ends, and which stiffener runs through, need drawings.",
    ),
    Clause(
        "11.3.5",
        "Distance from a butt weld to a stiffener",
        "partial",
        "For a weld with at_m and transverse stiffeners whose places are known.",
    ),
    Clause("11.4.1", "Eccentric attachments welded all round", "not implemented", "Depends on the whole structure."),
    Clause("11.4.2", "No welded splices or attachments of rolled channels, tees and I sections"),
    Clause("11.4.6", "Least throat and length of fillet welds", "partial", "Not the welds of deck ribs."),
    Clause("11.4.8", "Throat of transverse butt welds"),
    Clause(
        "11.4.9",
        "Full penetration",
        "partial",
        "An end face in direct tension, and the stated penetration in a box; the rest needs drawings.",
    ),
    Clause("11.4.12", "Holes for preloaded bolts (Table 35)", remark="For the listed M22, M24 and M27."),
    Clause("11.4.13", "Bolt spacing and edge distances (Table 36)"),
    Clause("11.4.14", "Least number of bolts", "partial", "Lug angles and uneven rows cannot be declared."),
    Clause("11.4.15", "Bolt size in angles", remark="Washers are checked where washer_mm is given."),
    Clause(
        "11.4.17", "Web splice plates over the full height", "partial", "Clearly short plates are left to the user."
    ),
    Clause("11.4.18", "Directly attached area of truss members"),
    Clause("11.5.2", "Metal across and beyond the hole for a pin"),
    Clause("11.5.5", "Grinding of stretched butt welds", "partial", "Not how far it runs up a web."),
    Clause(
        "11.5.6, 11.5.7", "Bracing gussets welded to a girder", "partial", "Radius and penetration of a welded_gusset."
    ),
    Clause(
        "11.5.8", "Welded bracing", "partial", "The 60 mm between welds; not the front welds of an all-welded span."
    ),
    Clause("11.5.9", "Welds across a stretched flange", remark="Where stiffener_welds states leg_ratio."),
    Clause(
        "11.7",
        "Compensators, welded gussets and short flanges",
        "partial",
        "Where declared. A compensator that is butt welded in is a butt_weld with tapers.",
    ),
)
