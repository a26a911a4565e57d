"""What a returned notebook holds. It is read as data: JSON, and numbers typed into its code."""

import ast
import json
import re
import warnings
from contextlib import suppress
from dataclasses import dataclass, field

from lsqbook.classroom.homework.assignment import Assignment
from lsqbook.classroom.homework.record import MARK, Answer, read_answer
from lsqbook.classroom.homework.sheet import Sheet
from lsqbook.classroom.homework.sheets import SHEETS
from lsqbook.classroom.marking import first_form

MOST_WORDS = 20_000  # characters
NOT_RECORDED = "This is computed by code, and its value was not recorded."


@dataclass(frozen=True)
class Work:
    state: str
    """What is the matter with the file, or else "marked"."""
    answers: dict[str, Answer] = field(default_factory=dict)
    words: str = ""
    remarks: list[str] = field(default_factory=list)
    first_form: bool = False


@dataclass(frozen=True)
class Cell:
    id: str
    is_code: bool
    source: str
    count: int
    output: str


def _text(value: object) -> str:
    text = "".join(value) if isinstance(value, list) else str(value or "")
    return text.encode(errors="replace").decode()  # JSON may hold half a character


def cells_of(content: bytes) -> list[Cell] | None:
    """None if this is no notebook."""
    try:
        return [
            Cell(
                str(cell.get("id", "")),
                cell["cell_type"] == "code",
                _text(cell["source"]),
                int(cell.get("execution_count") or 0),
                "\n".join(
                    _text(output.get("data", {}).get("text/plain") or output.get("text"))
                    for output in cell.get("outputs", [])
                ),
            )
            for cell in json.loads(content)["cells"]
        ]
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        return None


def read_work(cells: list[Cell], assignment: Assignment, *, is_ours: bool) -> Work:
    """`is_ours` says that the notebook is known to have been made for this assignment."""
    sheet = assignment.sheet
    source = "\n".join(cell.source for cell in cells)
    count, recorded_for, recorded = _last_record(cells)
    called = re.search(r"""hand_in\(\s*["'](\w+)""", source)
    is_first = first_form.is_first_form(source, [cell.id for cell in cells])
    name = recorded_for or (called[1] if called else "")
    if is_first:
        name = first_form.SHEET.name
    if name in SHEETS and name != sheet.name:
        return Work("wrong sheet", remarks=[f"This notebook is for the sheet {name}."])
    if not name and not is_ours:
        return Work("no notebook", remarks=["This notebook is not the homework."])

    if is_first:
        sheet = first_form.SHEET
        texts = [first_form.own_text(cell.id, cell.source) for cell in cells if not cell.is_code]
    else:
        texts = [_own_text(cell.source, assignment) for cell in cells if not cell.is_code]
    words = "\n\n".join(text for text in texts if text)
    if len(words) > MOST_WORDS:
        words = f"{words[:MOST_WORDS]}\n[cut short here]"

    if answers := _recorded_answers(sheet, recorded):
        remarks = []
        if any(cell.count > count for cell in cells):
            remarks = ["Cells were run after the answers were recorded. The record was marked."]
        return Work("marked", answers, words, remarks, is_first)
    answers = _typed_answers(sheet, cells)
    remark = "No answers are recorded. Only numbers typed straight into the code were marked."
    return Work("first form" if is_first else "not run", answers, words, [remark], is_first)


def _own_text(source: str, assignment: Assignment) -> str:
    source = re.sub(r"(`{3,})text\nFor .*\ncopy \w+\n\1", "", source)
    source = source.replace("*double-click here, write, and press Shift + Enter.*", "")
    source = source.replace("**Your answer:**", "")
    handed_out = set(assignment.text)
    own = [line for line in source.splitlines() if line.strip() not in handed_out]
    return re.sub(r"\n{3,}", "\n\n", "\n".join(own)).strip()


def _last_record(cells: list[Cell]) -> tuple[int, str, dict[str, object]]:
    """When it was made, for which sheet, and its answers."""
    found: tuple[int, str, dict[str, object]] = (0, "", {})
    for cell in sorted(cells, key=lambda cell: cell.count):
        if MARK in cell.output:
            with suppress(ValueError, TypeError, KeyError, RecursionError):
                record = json.loads(cell.output.rpartition(MARK)[2].partition("\n")[0])
                found = (cell.count, str(record["sheet"]), dict(record["answers"]))
    return found


def _recorded_answers(sheet: Sheet, recorded: dict[str, object]) -> dict[str, Answer]:
    answers: dict[str, Answer] = {}
    for part in sheet.parts:
        given = recorded.get(part.name)
        answer = _text(given)[:200] if isinstance(given, str) else read_answer(part, given)
        if answer is not None:
            answers[part.name] = answer
    return answers


def _typed_answers(sheet: Sheet, cells: list[Cell]) -> dict[str, Answer]:
    """From lines such as `redundancy = 8`. The last assignment to a name counts."""
    parts, answers = {part.name: part for part in sheet.parts}, dict[str, Answer]()
    for statement in (each for cell in cells if cell.is_code for each in _statements(cell.source)):
        for node in ast.walk(statement):
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) and node.id in parts:
                try:
                    answer = read_answer(parts[node.id], _typed_value(statement, node))
                except (ValueError, TypeError):
                    answer = NOT_RECORDED
                if answer is not None:
                    answers[node.id] = answer
    return answers


def _statements(source: str) -> list[ast.stmt]:
    plain = re.sub(r"(?m)^[%!].*", "", source[:100_000])  # without IPython's own commands
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(plain).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return []


def _typed_value(statement: ast.stmt, name: ast.Name) -> object:
    if not (isinstance(statement, ast.Assign) and name in statement.targets):
        raise ValueError("not a plain assignment")
    match statement.value:
        case ast.Call(func=ast.Attribute(attr="array"), args=[entries]):
            return ast.literal_eval(entries)
        case value:
            return ast.literal_eval(value)
