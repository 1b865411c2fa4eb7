"""Whether a section with sharp corners is rolled or welded, where its pieces or its names say so."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

from ...checks.core import default
from ...checks.steel.plate_girders.scope import like_a_rolled_shape
from ..members.model_view import InferredInput, ModelView

BY_NAME = default(
    "mapping.fabrication_from_model",
    'The section is taken as "{how}" by its name or its pieces; set fabrication if it is not.',
    'По имени или составу сечение принято как "{how}"; иначе задайте fabrication.',
)
_WELDED = re.compile(r"weld|built.?up|plate girder|сварн|(?<!не)составн|\bдс\b|\bwq?i\d|\bhi\d")
_ROLLED = re.compile(
    r"\brolled|прокатн|8239|26020|57837|асчм|30245|8639|8645"
    r"|(?<![\d.,])\d{2,3} ?(?:дб|дш|дк|[бшк])\d\b"  # 40Б1, 30Ш2, 25К1
    r"|\b(?:ipe|ipn|inp|he ?[abm]?|hd|ub|uc|ukb|ukc|rhs|shs|hss) ?-?\d{2,4}"
    r"|\b(?:w|hp|s) ?\d{1,4} ?[x×х] ?\d{2,3}\b(?! ?[x×х])"
)


@cache
def named_in(text: str) -> str | None:
    welded, rolled = (bool(pattern.search(text.lower().replace("_", " "))) for pattern in (_WELDED, _ROLLED))
    return None if welded == rolled else "welded" if welded else "rolled"


def find(view: ModelView) -> Iterator[InferredInput]:
    notes = {how: (BY_NAME.format(how=how),) for how in ("rolled", "welded")}
    for member in view.members:
        record, section = member.record, member.section
        if member.norm and section and section.r == 0 and section.webs and like_a_rolled_shape(section):
            profile = record.stretches[0].first if record.stretches else None
            named = named_in(" | ".join((profile.name if profile else "", *record.labels, record.name)))
            how = "welded" if profile and profile.source == "plates" else named
            if how:
                yield InferredInput(record.step_id, "fabrication", how, notes[how])
