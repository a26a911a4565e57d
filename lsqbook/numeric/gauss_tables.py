"""The three layouts of Gauss's scheme."""

from typing import TYPE_CHECKING

from lsqbook.numeric.inputs import Array
from lsqbook.tables import Table, fixed

if TYPE_CHECKING:
    from lsqbook.numeric.gauss import GaussScheme


def _header(scheme: "GaussScheme") -> list[str]:
    functions = scheme.stages.shape[2] - len(scheme.letters) - 1
    return ["row", *scheme.letters, "s", *("f" + "′" * k for k in range(functions)), "check"]


def _cells(scheme: "GaussScheme", values: Array, row: int, decimals: int) -> list[str]:
    """A row from its diagonal on. The row l has nothing in the function columns."""
    end = row + 2 if row == len(scheme.names) else len(values)
    return [fixed(x, decimals, sign=True) if row <= k < end else "" for k, x in enumerate(values)]


def _row(scheme: "GaussScheme", stage: int, row: int, decimals: int) -> list[str]:
    name = f"{scheme.letters[row]}.{stage}"
    check = fixed(scheme.checks[stage, row], decimals) + " ✗" * (name in scheme.failed_checks)
    label = name.removesuffix(".0") + " ►" * (row == stage)
    return [label, *_cells(scheme, scheme.stages[stage, row], row, decimals), check]


def _subtraction(scheme: "GaussScheme", stage: int, row: int, decimals: int) -> list[str]:
    cells = _cells(scheme, -scheme.subtracted[stage, row], row, decimals)
    return ["", *(cell and f"({cell})" for cell in cells), ""]


def _note(scheme: "GaussScheme", decimals: int) -> str:
    values = zip(scheme.names, scheme.x, strict=True)
    unknowns = ", ".join(f"{name} = {fixed(x, decimals + 3)}" for name, x in values)
    return f"► end equation; ( ) added to the row above. {unknowns}"


def full(scheme: "GaussScheme", decimals: int) -> Table:
    rows = []
    for stage in range(len(scheme.letters)):
        for row in range(stage, len(scheme.letters)):
            rows.append(_row(scheme, stage, row, decimals))
            if row > stage:
                rows.append(_subtraction(scheme, stage, row, decimals))
    return Table(_header(scheme), rows, note=_note(scheme, decimals))


def compact(scheme: "GaussScheme", decimals: int) -> Table:
    rows = []
    for row in range(len(scheme.letters)):
        if row:
            rows.append([*_row(scheme, 0, row, decimals)[:-1], ""])
            rows += [_subtraction(scheme, stage, row, decimals) for stage in range(row)]
        rows.append(_row(scheme, row, row, decimals))
    return Table(_header(scheme), rows, note=_note(scheme, decimals))


def results(scheme: "GaussScheme", decimals: int) -> Table:
    rows = [
        [name, fixed(top, decimals), fixed(pivot, decimals), fixed(x, decimals + 2)]
        + [fixed(q, decimals + 2) for q in cofactors]
        for name, top, pivot, x, cofactors in zip(
            scheme.names,
            scheme.numerators[:, 0],
            scheme.pivots,
            scheme.x,
            scheme.cofactors,
            strict=True,
        )
    ]
    header = ["unknown", "numerator", "pivot", "value", *(f"Q, {name}" for name in scheme.names)]
    return Table(header, rows, note=f"[ll.{len(rows)}] = {fixed(scheme.pvv, decimals)}")
