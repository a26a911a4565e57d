"""Formats that we do not read, but can name, so that the user knows what to export."""

import re

from lsqbook.errors import AdjustmentError

_RAW = (
    "Export it with the instrument's software as CSV: a level book as point, bs_m, fs_m, "
    "distance_m, or a total station's work as station, target, direction_gon (or _dms) and "
    "the horizontal distance_m."
)
_STAR_NET = (
    "Copy its lines into tables: L and V lines as from, to, dh_m, length_m; A, D and M lines as "
    "at, from, to, angle, distance_m; C and E lines as point, north_m, east_m, height_m, status."
)
_FORMATS = [  # the name, how its lines begin, and what to do
    ("a raw Leica GSI file", r"\*?\d{2}[\d.]{4}[-+]\S{8,16}( \d{2}[\d.]{4}[-+]| *$)", _RAW),
    ("a raw Trimble or Zeiss M5 file", r"For[ _]M5\|", _RAW),
    ("a raw Sokkia SDR file", r"\x02?(00[A-Z]{2}SDR|(0[1-9]|1[0-3])(NM|TP|KI|F1|F2|CO|MC))", _RAW),
    ("a raw RW5 file", r"(JB,NM|MO,AD|OC,OP|BK,OP|LS,H[IR]|SP,PN|(SS|TR|BD|BR|FD|FR),OP)", _RAW),
    (
        "STAR*NET input",
        r"\.(?i:units|order|2d|3d|delta|reduced|scale|separator)\b"
        r"|(A|B|BM|D|DV|L|M|SS|V) +[^\s,;-]+-[^\s,;]+ +[-+NS]?\d"
        r"|[CEP] +\S+( +[-+]?\d\S*){1,3} +!|(DB|TB) +\S+ *$",
        _STAR_NET,
    ),
]


def refuse_if_known(text: str, name: str) -> None:
    """Refuse a file of which at least two lines, or the only one, are in such a format."""
    lines = [line.strip() for line in text[:20_000].split("\n") if line.strip()]
    for what, pattern, advice in _FORMATS:
        if lines and sum(bool(re.match(pattern, line)) for line in lines) >= min(2, len(lines)):
            raise AdjustmentError(f"{name} is {what}, which lsqbook does not read. {advice}")
