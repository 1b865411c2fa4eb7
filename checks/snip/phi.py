"""The buckling factors φ and φe, and the fictitious shear."""

from __future__ import annotations

import numpy as np

from ..core import PI, Table2D, Term, given, maximum, minimum, sqrt, step, where
from . import SNIP
from .materials import E
from .sources import secondary

_ECCENTRICITIES = "0.1 0.25 0.5 0.75 1 1.25 1.5 1.75 2 2.5 3 3.5 4 4.5 5 5.5 6 6.5 7 8 9 10 12 14 17 20"
_TEXT = """
0.5 967 922 850 782 722 669 620 577 538 469 417 370 337 307 280 260 237 222 210 183 164 150 125 106  90  77
  1 925 854 778 711 653 600 563 520 484 427 382 341 307 283 259 240 225 209 196 175 157 142 121 103  86  74
1.5 875 804 716 647 593 548 507 470 439 388 347 312 283 262 240 223 207 195 182 163 148 134 114  99  82  70
  2 813 742 653 587 536 496 457 425 397 352 315 286 260 240 222 206 193 182 170 153 138 125 107  94  79  67
2.5 742 672 587 526 480 442 410 383 357 317 287 262 238 220 204 190 178 168 158 144 130 118 101  90  76  65
  3 667 597 520 465 425 395 365 342 320 287 260 238 217 202 187 175 166 156 147 135 123 112  97  86  73  63
3.5 587 522 455 408 375 350 325 303 287 258 233 216 198 183 172 162 153 145 137 125 115 106  92  82  69  60
  4 505 447 394 356 330 309 289 270 256 232 212 197 181 168 158 149 140 135 127 118 108  98  88  78  66  57
4.5 418 382 342 310 288 272 257 242 229 208 192 178 165 155 146 137 130 125 118 110 101  93  83  75  64  55
  5 354 326 295 273 253 239 225 215 205 188 175 162 150 143 135 126 120 117 111 103  95  88  79  72  62  53
5.5 302 280 256 240 224 212 200 192 184 170 158 148 138 132 124 117 112 108 104  95  89  84  75  69  60  51
  6 258 244 223 210 198 190 178 172 166 153 145 137 128 120 115 109 104 100  96  89  84  79  72  66  57  49
6.5 223 213 196 185 176 170 160 155 149 140 132 125 117 112 106 101  97  94  89  83  80  74  68  62  54  47
  7 194 186 173 163 157 152 145 141 136 127 121 115 108 102  98  94  91  87  83  78  74  70  64  59  52  45
  8 152 146 138 133 128 121 117 115 113 106 100  95  91  87  83  81  78  76  74  68  65  62  57  53  47  41
  9 122 117 112 107 103 100  98  96  93  88  85  82  79  75  72  69  66  65  64  61  58  55  51  48  43  38
 10 100  97  93  91  90  85  81  80  79  75  72  70  69  65  62  60  59  58  57  55  52  49  46  43  39  35
 11  83  79  77  76  75  73  71  69  68  63  62  61  60  57  55  53  52  51  50  48  46  44  40  38  35  32
 12  69  67  64  63  62  60  59  59  58  55  54  53  52  51  50  49  48  47  46  44  42  40  37  35  32  29
 13  62  61  54  53  52  51  51  50  49  49  48  48  47  45  44  43  42  41  41  39  38  37  35  33  30  27
 14  52  49  49  48  48  47  47  46  45  44  43  43  42  41  40  40  39  39  38  37  36  36  34  32  29  26
"""  # λ̄, then 1000·φe
_LATTICE_TEXT = """
0.5 908 800 666 571 500 444 400 364 333 286 250 222 200 182 167 154 143 133 125 111 100  91  77  67  56  48
  1 872 762 640 553 483 431 387 351 328 280 243 218 197 180 165 151 142 131 121 109  98  90  77  66  55  46
1.5 830 727 600 517 454 407 367 336 311 271 240 211 190 178 163 149 137 128 119 108  96  88  77  65  53  45
  2 774 673 556 479 423 381 346 318 293 255 228 202 183 170 156 143 132 125 117 106  95  86  76  64  52  45
2.5 708 608 507 439 391 354 322 297 274 238 215 192 175 162 148 136 127 120 113 103  93  83  74  62  51  44
  3 637 545 455 399 356 324 296 275 255 222 201 182 165 153 138 130 121 116 110 100  91  81  71  61  51  43
3.5 562 480 402 355 320 294 270 251 235 206 187 170 155 143 130 123 115 110 106  96  88  78  69  59  50  42
  4 484 422 357 317 288 264 246 228 215 191 173 160 145 133 124 118 110 105 100  93  84  76  67  57  49  41
4.5 415 365 315 281 258 237 223 207 196 176 160 149 136 124 116 110 105  96  96  89  79  73  65  55  48  40
  5 350 315 277 250 230 212 201 186 178 161 149 138 127 117 108 104 100  95
5.5 300 273 245 223 203 192 182 172 163
  6 255 237 216 198 183 174 165 156 149
6.5 221 208 190 178 165 157 149 142 137
  7 192 184 168 160 150 141 135 130 125
  8 148 142 136 130 123 118 113 108 105
"""
FIRST_YIELD_SHARE = 0.87  # the least that Table 75 leaves of the first-yield load from λ̄ = 4.5 on


def _table(name: str, text: str) -> Table2D:
    """Short rows end in blanks."""
    columns, lines = list(map(float, _ECCENTRICITIES.split())), [line.split() for line in text.strip().splitlines()]
    cells = np.array([line + ["nan"] * (len(columns) + 1 - len(line)) for line in lines], dtype=float)
    return Table2D(name, cells[:, 0].tolist(), columns, cells[:, 1:] / 1000)


TABLE_74, TABLE_75 = _table("74", _TEXT), _table("75", _LATTICE_TEXT)

BEYOND_TABLES = SNIP.erratum(
    "phi_beyond_tables",
    "Beyond the tables, φ and φe fall as the Euler stress does.",
    "За пределами таблиц φ и φe убывают как эйлерово напряжение.",
    place="SNiP (10), Table 74",
    printed="no upper limit of λ̄ for (10); Table 74 ends at λ̄ = 14",
    reason="Continued as printed, (10) passes the Euler stress at λ̄ = 17.4 and rises from 34.",
)
LATTICE = SNIP.erratum(
    "lattice_phi_e",
    "Where Table 75 has no value, φe is 0.87 of the load at which a chord first yields under the amplified moment.",
    "Где в таблице 75 нет значения, φe принят равным 0,87 от нагрузки начала текучести ветви при увеличенном моменте.",
    place="SNiP Table 75",
    printed="not in the manual; Table Д.4 of SP 16.13330 repeats it, with blanks from λ̄ = 5 on and 58 for 56 at m = 17",
    reason="Clause 5.35 of the manual gives that model, and the cells next to the blanks are 0.87 of it or more.",
)


def phi(*, slenderness: Term, Ry: Term, symbol: str = "φ") -> Term:
    """(8) to (10). Here and below `slenderness` is λ̄."""
    r = Ry / E
    short = 1 - (0.073 - 5.53 * r) * slenderness**1.5
    medium = 1.47 - 13 * r - (0.371 - 27.3 * r) * slenderness + (0.0275 - 5.53 * r) * slenderness**2
    beyond = (332 / (slenderness**2 * 39)).noting(BEYOND_TABLES.note)
    long = where(slenderness <= 12, 332 / (slenderness**2 * (51 - slenderness)), beyond)
    first, second, third = (
        step(symbol, value, formula=number, notes=[secondary(clause="5.3")])
        for value, number in ((short, "8"), (medium, "9"), (long, "10"))
    )
    return where(slenderness <= 2.5, first, where(slenderness <= 4.5, second, third))


def phi_e(*, slenderness: Term, m_ef: Term, Ry: Term) -> Term:
    """Table 74, never above φ. Past m_ef = 20 it keeps the moment capacity of that column."""
    cell = TABLE_74.at(np.clip(slenderness.value, 0.5, 14), np.clip(m_ef.value, 0.1, 20))
    value = given("φ_e,tab", cell, table="74", uses=[slenderness, m_ef], notes=[secondary(table="74")])
    value = where(slenderness <= 14, value, (value * (14 / slenderness) ** 2).noting(BEYOND_TABLES.note))
    value = where(m_ef <= 20, value, value * 20 / m_ef)
    return step("φ_e", minimum(value, phi(slenderness=slenderness, Ry=Ry)))


def phi_e_lattice(*, slenderness: Term, m: Term, Ry: Term) -> Term:
    """Table 75, never above φ, which it reaches at m = 0. First yield is a root of φe·(1 + m/(1 − φe·k)) = 1."""
    central, least = phi(slenderness=slenderness, Ry=Ry), maximum(m, 0.1)
    cell = TABLE_75.at(np.maximum(slenderness.value, 0.5), np.clip(m.value, 0.1, 20))
    tabled = given("φ_e,tab", cell, table="75", uses=[slenderness, m], notes=[secondary(table="75")])
    k = step("k", slenderness**2 / PI**2)
    total = 1 + least + k
    beyond = (FIRST_YIELD_SHARE * 2 / (total + sqrt(maximum(total**2 - 4 * k, 0)))).noting(LATTICE.note)
    value = minimum(where(np.isnan(cell), beyond, where(m <= 20, tabled, tabled * 21 / (1 + m))), central)
    return step("φ_e", where(m < 0.1, central + (value - central) * m / 0.1, value))


def shear_factor(Ry: Term) -> Term:
    return step("k_fic", 7.15e-6 * (2330 - E / Ry))


def fictitious_shear(*, N: Term, phi: Term, Ry: Term) -> Term:
    return step("Q_fic", shear_factor(Ry) * N / phi, "N", formula="23*")
