"""The notebook in which a student does the homework. It holds no answers."""

from nbformat import NotebookNode, v4

from lsqbook.classroom.homework.sheet import Data, Sheet, Task

_IMPORTS = "import numpy as np\nimport pandas as pd\n\nimport lsqbook as lsq\n\n"
_YOUR_ANSWER = "**Your answer:** *double-click here, write, and press Shift + Enter.*"
_RULES = """## What to hand in

Hand in **this notebook, run and saved**, and nothing else. Its data were made for you alone. \
While you work, keep it in one folder with the CSV files that it came with.

- Leave each result in the variable that its task names, in the unit that the task gives. \
Several numbers go in a list or an array. Add as many cells as you like, but do not use these \
names for anything else.
- Do not round. The tables say how close you must come.
- An answer that is wrong only because an earlier one was wrong earns half its points.
- The last cell records your answers, and **only what it records is marked**. Run it whenever you \
like: it checks their form and unit, but does not say whether they are right."""
_LAST = """## Hand in

1. Choose **Kernel → Restart Kernel and Run All Cells**.
2. See that the table below has ● in every row that you have answered. If an error stopped the \
run before it, mend that, or run the last cell by hand.
3. **Save** the notebook, and hand in the `.ipynb` file. Do not clear its outputs."""


def _task(number: int, task: Task) -> str:
    rows = [
        f"| `{part.name}` | {part.meaning} | {part.form} | {part.unit} | {part.within} |"
        for part in task.parts
    ]
    table = "\n".join(["| Variable | What | Form | Unit | Within |", "|:--" * 5 + "|", *rows])
    return f"## {number} · {task.title} ({task.points} points)\n\n{task.text}\n\n{table}"


def _cells(sheet: Sheet, name: str, copy: str, start: str) -> list[NotebookNode]:
    fence = "`" * (3 + name.count("`"))  # inside it, a name is neither Markdown nor mathematics
    cells = [
        v4.new_markdown_cell(
            f"# Homework · {sheet.title}\n\n{fence}text\nFor {name}\ncopy {copy}\n{fence}\n\n"
            f"You need lessons {sheet.lessons}. There are {sheet.points} points to be had.\n\n"
            f"{_RULES}\n\n## The data\n\n{sheet.story}"
        ),
        v4.new_code_cell(_IMPORTS + start),
    ]
    for number, task in enumerate(sheet.tasks, 1):
        cells.append(v4.new_markdown_cell(_task(number, task)))
        cells.append(v4.new_code_cell("\n".join(f"{part.name} = ..." for part in task.parts)))
    heading = f"## {len(sheet.tasks) + 1} · In words ({sheet.word_points} points)"
    return [
        *cells,
        v4.new_markdown_cell(f"{heading}\n\n{sheet.question}"),
        v4.new_markdown_cell(_YOUR_ANSWER),
        v4.new_markdown_cell(_LAST),
        v4.new_code_cell(
            "from lsqbook.classroom.homework import hand_in\n\n"
            f'hand_in("{sheet.name}", globals())  # copy {copy}'
        ),
    ]


def handed_out_text(sheet: Sheet) -> list[str]:
    """The lines of text that every copy has. Any others in a notebook are the student's."""
    cells = [cell for cell in _cells(sheet, "", "", "") if cell.cell_type == "markdown"]
    return sorted({line.strip() for cell in cells for line in cell.source.splitlines()} - {""})


def notebook(sheet: Sheet, name: str, copy: str, data: Data) -> bytes:
    """The notebook for one student. `copy` tells the marking whose it is."""
    cells = _cells(sheet, name, copy, sheet.start.format(**data.given))
    for number, cell in enumerate(cells):
        cell["id"] = f"{sheet.name}-{number}"
    kernel = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
    return (
        v4.writes(v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})) + "\n"
    ).encode()
