"""A table as columns of text, each with its role."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain

from lsqbook.errors import AdjustmentError, listing
from lsqbook.files import blocks, cells, headings, names, separators, text, units
from lsqbook.files.cells import Column
from lsqbook.files.headings import Heading
from lsqbook.files.notes import Notes
from lsqbook.files.sources import Page
from lsqbook.numeric.inputs import Array

_MEANINGS = {
    "backsight": "backsight point", "dh": "height difference",
    "forward": "forward run", "second": "second run", "setups": "number of set-ups",
    "bs": "backsight", "is": "intermediate sight", "fs": "foresight",
    "bs_length": "length of the backsight", "fs_length": "length of the foresight",
    "sd": "standard deviation", "sd_length": "sd of distances", "sd_angle": "sd of angles",
    "dms": "angle", "face1": "face I", "face2": "face II",
}  # fmt: skip
_HARMLESS = re.compile(  # headings of columns that cannot change a result
    r"(line|row|obs|lfd|section|setup)?(no|nr|num|number|nummer|#|id)?|index|unnamed\d+|(remark|note"
    r"|comment|bemerkung)(s|en)?|date|datum|time|zeit|day|observer|beobachter|surveyor|crew"
    r"|weather|wetter|code|desc(ription)?|beschreibung|instrument|hi|hpc|rise|fall"
)
_WITH_A_UNIT = {  # the roles to which a single column of units belongs
    "observations": ("value", "distance"),
    "sights": headings.ANGLES,
    "levelling": ("dh", "forward", "second", "rise", "fall"),
    "set-ups": ("bs", "fs"),
    "level book": ("bs", "is", "fs", "height"),
    "points": ("x", "y", "north", "east", "height"),
}


@dataclass
class Places:
    """Where each row was read, as in "line 7". The text is made only when it is needed."""

    words: list[str] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)  # the first row to which each word belongs
    numbers: list[int] = field(default_factory=list)

    def add(self, word: str, numbers: Sequence[int]) -> None:
        self.words.append(word)
        self.starts.append(len(self.numbers))
        self.numbers += numbers

    def __getitem__(self, i: int) -> str:
        return f"{self.words[bisect_right(self.starts, i) - 1]} {self.numbers[i]}"


@dataclass(eq=False)
class Sheet:
    """One table. It keeps count of the columns that were used, to tell of those that were not."""

    layout: str
    page: Page
    numbers: Sequence[int]  # of its rows
    columns: dict[str, Column]
    positions: dict[str, int]
    others: dict[int, str]  # the headings of filled columns that have no role
    notes: Notes
    used: dict[str, list[str]]  # by role, the units that were taken

    def place(self, i: int) -> str:
        return f"{self.page.place} {self.numbers[i]}"

    def has(self, role: str) -> bool:
        return role in self.columns and any(self.columns[role].cells)

    def use(self, role: str, *taken: str) -> Column:
        """A column, which is empty if the table lacks it."""
        if role not in self.columns:
            return Column(role, [""] * len(self.numbers), self.page.place, self.numbers)
        self.used[role] = list(dict.fromkeys([*self.used.get(role, []), *taken]))
        return self.columns[role]

    def lengths(self, role: str, usual: str, wanted: str = "m") -> Array:
        """A column of lengths in the `wanted` unit. An empty cell is NaN."""
        column = self.use(role)
        values, found = column.quantities(units.METRES, usual, self.notes, wanted)
        large = {"mm", "cm"}  # the units of which this column may well hold a thousand
        if role not in ("dh", "forward", "second", "rise", "fall", "bs", "is", "fs"):
            large |= {"m", *units.FEET}
        if not role.startswith("sd"):
            column.doubt_thousands(self.notes, may_be_large=not large.isdisjoint(found))
        self.use(role, *found)
        return values

    def doubtful_columns(self, unread: dict[int, str] | None = None) -> list[str]:
        """The headings of the columns without a role, or of the `unread` ones, that may matter."""
        return [
            heading
            for position, heading in sorted((unread or self.others).items())
            if not _HARMLESS.fullmatch(re.sub(r"[\s_.:-]|[(\[].*[)\]]$", "", heading.casefold()))
            and "_" not in self.page.columns[position : position + 1]
        ]

    def describe(self, notes: Notes) -> None:
        """Say how this table was read, and warn of what was not."""
        page = self.page
        how = [f"{len(self.numbers)} {'row' if len(self.numbers) == 1 else 'rows'}"]
        if page.encoding or page.sheet:
            how[0] += f" from {page.place.split()[-1]} {self.numbers[0]} on"
        if page.encoding:
            how += [page.encoding, f"{separators.MARKS[page.mark]} between values"]
        if any(column.mark == "," for column in self.columns.values()):
            how.append("decimal commas")
        name = f"{page.name}: " if page.file.name or page.sheet else ""
        notes.lines.append(("Table", f"{name}{', '.join(how)}."))

        said, unread = {}, dict(self.others)
        for role, column in self.columns.items():
            if role in self.used:
                meaning = _MEANINGS.get(role, role.replace("_", " of "))
                if self.used[role]:
                    meaning += f" in {' or '.join(self.used[role])}"
                is_plain = meaning == column.heading.casefold()
                said[self.positions[role]] = column.heading + ("" if is_plain else f" = {meaning}")
            elif any(column.cells):
                unread[self.positions[role]] = column.heading
        said |= {position: f"{heading} is not read" for position, heading in unread.items()}
        notes.lines.append(("Columns", "; ".join(said[i] for i in sorted(said)) + "."))
        if doubtful := self.doubtful_columns(unread):
            option = "--point-columns" if self.layout == "points" else "--columns"
            notes.warn(
                f"Not read from {page.name}: {listing(map(repr, doubtful))}. With {option} you "
                "can say what a column holds, or pass it over with _."
            )


def read(page: Page, notes: Notes) -> list[Sheet]:
    """The tables of a page whose headings are understood, or were stated."""
    return [_sheet(page, block, notes) for block in blocks.find(page, notes)]


def _sheet(page: Page, block: blocks.Block, notes: Notes) -> Sheet:
    top, numbers, row_of_headings = block.top, block.numbers, block.stated or block.top
    layout = headings.layout_of(row_of_headings, block.below)
    if not layout:
        raise AdjustmentError(
            f"The row of units in {page.name} does not fit the headings above it."
        )
    raw = block.columns + [[""] * len(numbers)] * (len(row_of_headings) - len(block.columns))
    found = headings.parse(row_of_headings, block.below)
    kinds = {cell for each in found if each.word == "kind" for cell in set(raw[each.column])}
    has_angles = any(cell.strip().casefold() in ("angle", "ang", "winkel") for cell in kinds)
    roles = headings.assign(found, layout, has_angles)
    if block.stated:
        roles = dict(zip(roles, headings.renamed(list(roles.values()), top), strict=True))
    if page.encoding == text.GUESSED:
        written = (raw[roles[role].column] for role in headings.NAMES if role in roles)
        names.doubt_code_page(page.name, chain.from_iterable(written), notes)
    content = {role: _cells(role, heading, raw) for role, heading in roles.items()}

    if "" in next(iter(content.values())):  # a row may hold only a running number or a remark
        kept = [i for i, row in enumerate(zip(*content.values(), strict=True)) if any(row)]
        if not kept:
            raise AdjustmentError("The table has headings, but no rows below them.")
        content = {role: [column[i] for i in kept] for role, column in content.items()}
        numbers = [numbers[i] for i in kept]

    numeric = [role for role in roles if role.split()[0] not in headings.TEXTS]
    mark, sure = cells.decimal_mark(content[role] for role in numeric)
    owners = _owners_of_units(layout, roles)
    columns = {
        role: Column(
            " ".join(heading.text.split()),
            content[role],
            page.place,
            numbers,
            heading.unit,
            content[owners[role]] if role in owners else (),
            mark,
            sure,
            heading.word,
        )
        for role, heading in roles.items()
    }
    taken = {each.column + i for each in roles.values() for i in range(each.width)}
    labels = [" ".join(cell.split()) for cell in top] + [""] * len(raw)
    others = {
        i: labels[i] or f"column {i + 1}"
        for i, column in enumerate(raw)
        if i not in taken
        and any(map(str.strip, column))
        and (i or not _is_a_count(labels[i], column))
    }
    positions = {role: heading.column for role, heading in roles.items()}
    used = {role: list[str]() for role in owners.values()}
    return Sheet(layout, page, numbers, columns, positions, others, notes, used)


def _is_a_count(heading: str, column: list[str]) -> bool:
    """Whether a first column without a heading only numbers the rows, as pandas writes it."""
    return not heading and len(column) > 2 and column[:3] in (["0", "1", "2"], ["1", "2", "3"])


def _cells(role: str, heading: Heading, raw: list[list[str]]) -> list[str]:
    """A column's cells, trimmed. Degrees, minutes and seconds become one."""
    if heading.width == 3:
        parts = (map(str.strip, column) for column in raw[heading.column : heading.column + 3])
        return list(map(_in_one, *parts))
    column = list(map(str.strip, raw[heading.column]))
    if not {"-", "–", "—"}.isdisjoint(column):
        column = ["" if cell in ("-", "–", "—") else cell for cell in column]
    if role in headings.NAMES and not "".join(column).isprintable():
        return [names.printable(cell) for cell in column]
    return column


def _in_one(degrees: str, minutes: str, seconds: str) -> str:
    """57-32-28.4 from three cells. A lone first cell may hold any other value."""
    if not minutes and not seconds:
        return degrees
    degrees, minutes = (re.sub(r"([.,]0*)?[°º'′]?$", "", part) for part in (degrees, minutes))
    return "-".join(part or "?" for part in (degrees, minutes, seconds.rstrip('"″')))


def _owners_of_units(layout: str, roles: dict[str, Heading]) -> dict[str, str]:
    """For each role that has one, the role of its column of units."""
    owners = {role.removeprefix("unit of "): role for role in roles if role.startswith("unit of ")}
    if "unit" in roles:
        main = [role for role in _WITH_A_UNIT[layout] if role in roles]
        bare = [role for role in main if not roles[role].unit or layout == "observations"]
        before = [
            role
            for role, each in roles.items()
            if each.column + 1 == roles["unit"].column and not each.unit
        ]
        owners = {role: "unit" for role in bare or before if role not in headings.TEXTS}
    return owners
