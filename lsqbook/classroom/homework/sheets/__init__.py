"""The sheets, in the order of the lessons.

Each is solved here in plain NumPy, without the package's solvers. A sheet's name, the names of its
parts and the data that a seed gives are promised to those who have set it.
"""

from lsqbook.classroom.homework.sheet import Sheet
from lsqbook.classroom.homework.sheets import conditions, curve, levelling, means, plane
from lsqbook.errors import AdjustmentError, listing

SHEETS = {each.SHEET.name: each.SHEET for each in (means, curve, conditions, levelling, plane)}
DEFAULT = "levelling"


def find_sheet(name: str) -> Sheet:
    if name not in SHEETS:
        raise AdjustmentError(f"There is no sheet {name!r}. The sheets are {listing(SHEETS)}.")
    return SHEETS[name]
