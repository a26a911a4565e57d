"""The notebook in which a student does the homework. It holds no answers and no checks."""

from nbformat import v4

_START = """import numpy as np
import pandas as pd

import lsqbook as lsq

lines = pd.read_csv("lines.csv")
lines.index += 1  # lines are counted from 1
H_A = {height:.3f}  # m
sigma0 = {sigma0}  # mm/√km
lines"""

_TASKS = [
    (
        "1 · Count, and close the loops",
        "Sketch the network on paper. How many of its lines are redundant? Find the misclosures of "
        "that many independent loops, and say which line you suspect. (Lessons 15 and 24)",
        "redundancy = ...",
    ),
    (
        "2 · Adjust",
        "Set up the error equations with the weights $1/s$, solve them with NumPy, and find $m_0$ "
        "in mm/√km. Check your corrections against `lsq.read_network`. (Lesson 20)",
        "m0_with_blunder = ...",
    ),
    (
        "3 · Test",
        "Make the global test. Compute the redundancy numbers and the standardised corrections. "
        "Which line is wrong, and by how many millimetres is it too large? (Lesson 22)",
        "blunder_line = ...\nestimated_mm = ...",
    ),
    (
        "4 · Adjust again",
        "You cannot go back to the field, so leave that line out. Give the new $m_0$, and the "
        "heights of B to H with their mean errors. Does the network pass its tests now?",
        "m0_without_line = ...\nheights_m = ...\nmean_errors_mm = ...",
    ),
    (
        "5 · Sign your report",
        "In a new text cell, say in a few sentences what you did and why. Which of the remaining "
        "lines could hide the largest error, and how large could it be? (Lesson 22)",
        "",
    ),
]


def notebook(name: str, height: float, sigma0: float) -> bytes:
    """The notebook for one student, whose point A lies at `height`."""
    fence = "`" * (3 + name.count("`"))  # inside it, a name is neither Markdown nor mathematics
    cells = [
        v4.new_markdown_cell(
            f"# Homework · A levelling network\n\n{fence}text\nFor {name}\n{fence}\n\n"
            "The file `lines.csv` holds a **simulated** network of eight benchmarks, made for you "
            "alone. `dh_m` is the height of `to` minus that of `from`. The height of A is known, "
            "and so is the kilometre error $\\sigma_0$ that the instrument should achieve. "
            "Exactly one line holds a blunder."
        ),
        v4.new_code_cell(_START.format(height=height, sigma0=sigma0)),
    ]
    for title, task, answer in _TASKS:
        cells.append(v4.new_markdown_cell(f"## {title}\n\n{task}"))
        cells += [v4.new_code_cell(answer)] if answer else []
    for number, cell in enumerate(cells):
        cell["id"] = f"homework-{number}"
    kernel = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
    return (
        v4.writes(v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})) + "\n"
    ).encode()
