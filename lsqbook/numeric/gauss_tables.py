"""The three layouts of Gauss's scheme."""

from lsqbook.numeric.gauss_stages import Stages
from lsqbook.numeric.inputs import Array
from lsqbook.tables import Table, fixed


def _header(scheme: Stages) -> list[str]:
    functions = scheme.stages.shape[2] - len(scheme.letters) - 1
    return ["row", *scheme.letters, "s", *("f" + "′" * k for k in range(functions)), "check"]


def _cells(scheme: Stages, values: Array, row: int, decimals: int) -> list[str]:
    """A row from its diagonal on. The row l has nothing in the function columns."""
    end = row + 2 if row == len(scheme.names) else len(values)
    return [fixed(x, decimals, sign=True) if row <= k < end else "" for k, x in enumerate(values)]


def _row(scheme: Stages, stage: int, row: int, decimals: int) -> list[str]:
    name = f"{scheme.letters[row]}.{stage}"
    label, check = name.removesuffix(".0"), fixed(scheme.checks[stage, row], decimals)
    if row == stage:
        label += " ►"
    if name in scheme.failed_checks:
        check += " ✗"
    return [label, *_cells(scheme, scheme.stages[stage, row], row, decimals), check]


def _subtraction(scheme: Stages, stage: int, row: int, decimals: int) -> list[str]:
    cells = _cells(scheme, -scheme.subtracted[stage, row], row, decimals)
    return ["", *(f"({cell})" if cell else "" for cell in cells), ""]


def _note(scheme: Stages, decimals: int) -> str:
    values = zip(scheme.names, scheme.x, strict=True)
    unknowns = ", ".join(f"{name} = {fixed(x, decimals + 3)}" for name, x in values)
    return f"► end equation; ( ) added to the row above. {unknowns}"


def full(scheme: Stages, decimals: int) -> Table:
    rows = []
    for stage in range(len(scheme.letters)):
        for row in range(stage, len(scheme.letters)):
            rows.append(_row(scheme, stage, row, decimals))
            if row > stage:
                rows.append(_subtraction(scheme, stage, row, decimals))
    return Table(_header(scheme), rows, note=_note(scheme, decimals))


def compact(scheme: Stages, decimals: int) -> Table:
    rows = []
    for row in range(len(scheme.letters)):
        if row:
            rows.append([*_row(scheme, 0, row, decimals)[:-1], ""])
            rows += [_subtraction(scheme, stage, row, decimals) for stage in range(row)]
        rows.append(_row(scheme, row, row, decimals))
    return Table(_header(scheme), rows, note=_note(scheme, decimals))


def results(scheme: Stages, decimals: int) -> Table:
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
