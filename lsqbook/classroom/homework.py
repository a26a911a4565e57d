"""Individual homework: for each student a simulated levelling network with one blunder."""

import hashlib
import random
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from statistics import NormalDist
from typing import Any

import numpy as np
from scipy.spatial import Delaunay

from lsqbook.classroom.class_list import Student, read_class_list
from lsqbook.classroom.homework_notebook import notebook
from lsqbook.errors import AdjustmentError
from lsqbook.files import read_network
from lsqbook.reports.report import as_csv
from lsqbook.storage import write_whole

POINTS = "ABCDEFGH"
SIGMA0 = 1.0  # mm/√km

Line = tuple[str, str, float, float]  # from, to, dh in m, length in km


@dataclass(frozen=True)
class Task:
    """One student's network. Point A is known, and line `wrong` is too large by `blunder` mm."""

    lines: list[Line]
    heights: list[float]
    wrong: int
    blunder: float

    def table(self, without: int | None = None) -> bytes:
        rows = [f"{a},{b},{dh:z.4f},{km:.1f}\n" for a, b, dh, km in self.lines]
        kept = [row for i, row in enumerate(rows) if i != without]
        return "".join(["from,to,dh_m,length_km\n", *kept]).encode()

    def adjust(self, without: int | None = None) -> Any:
        return read_network(self.table(without), fixed={"A": self.heights[0]}, m0=SIGMA0).adjust()


def _draw(source: random.Random) -> Task:
    # Only random() is used: it is the one method whose sequence Python promises never to change.
    def between(low: float, high: float) -> float:
        return low + (high - low) * source.random()

    turns = [*(i / 6 + between(-0.04, 0.04) for i in range(6)), between(0, 0.2), between(0.5, 0.7)]
    radii = [*(between(2.2, 3.0) for _ in range(6)), between(0.6, 1.2), between(0.6, 1.2)]
    at = radii * np.exp(2j * np.pi * np.array(turns))
    triangles = np.sort(Delaunay(np.column_stack([at.real, at.imag])).simplices).tolist()
    sides = sorted({pair for i, j, k in triangles for pair in [(i, j), (j, k), (i, k)]})
    heights = [round(between(180, 240), 3) for _ in POINTS]
    wrong = int(between(0, len(sides)))
    blunder = round(between(14, 28)) * (1 if source.random() < 0.5 else -1)
    lines = []
    for number, side in enumerate(sides):
        i, j = side if source.random() < 0.5 else side[::-1]
        km = round(abs(at[i] - at[j]) * between(1.0, 1.3), 1)
        error = NormalDist(0, SIGMA0 * km**0.5).inv_cdf(between(1e-9, 1 - 1e-9))
        dh = heights[j] - heights[i] + (error + blunder * (number == wrong)) / 1000
        lines.append((POINTS[i], POINTS[j], dh, km))
    return Task(lines, heights, wrong, blunder)


def task_for(student: Student, seed: str) -> Task:
    """Draw networks until one is fair: the tests name the blunder alone, and pass without it."""
    digest = hashlib.sha256(f"{seed}\n{student.identity}".encode()).digest()
    source = random.Random(int.from_bytes(digest))
    while True:
        task = _draw(source)
        before, after = task.adjust().tests, task.adjust(without=task.wrong).tests
        runner_up, largest = np.sort(np.abs(before.standardised))[-2:]
        clear = list(before.suspects) == [task.wrong] and largest > runner_up + 0.5
        if clear and not before.passed and after.passed and not after.suspects:
            return task


def folder_name(student: Student) -> str:
    """Safe on every system, and kept apart from all others by a mark of the student's own."""
    letters = unicodedata.normalize("NFC", student.identity)
    stem = re.sub(r"[\W_]+", "-", letters)[:40].strip("-") or "student"
    return f"{stem}-{hashlib.sha256(letters.encode()).hexdigest()[:6]}"


def _key_row(student: Student, task: Task) -> dict[str, Any]:
    before, after, i = task.adjust(), task.adjust(without=task.wrong), task.wrong
    row = {
        "name": student.name,
        "id": student.id,
        "folder": folder_name(student),
        "redundancy": before.dof,
        "m0_with_blunder": round(before.m0, 2),
        "blunder_line": i + 1,
        "from": task.lines[i][0],
        "to": task.lines[i][1],
        "planted_mm": task.blunder,
        "estimated_mm": round(-before.v[i] / before.redundancy_numbers[i], 1),
        "m0_without_line": round(after.m0, 2),
    }
    points = after.points
    for name, true in zip(POINTS[1:], task.heights[1:], strict=True):
        row[f"{name}_m"] = round(points.loc[name, "h_m"], 4)
        row[f"{name}_sd_mm"] = round(points.loc[name, "sd_h_mm"], 1)
        row[f"{name}_true_m"] = true
    return row


def set_homework(class_list: Path, folder: Path, seed: str) -> str:
    """Write `students/` and `key.csv` into the folder, and return what to tell the teacher."""
    if not seed.strip():
        raise AdjustmentError("The seed is empty. Give a few words that no student will guess.")
    students = read_class_list(class_list)
    files, rows = {}, []
    for student in students:
        task, own = task_for(student, seed), folder / "students" / folder_name(student)
        if (own / "lines.csv").exists() and (own / "lines.csv").read_bytes() != task.table():
            raise AdjustmentError(
                f"{own / 'lines.csv'} was edited or comes from another seed. Nothing was written. "
                "Use the same seed, or choose another folder."
            )
        files[own / "lines.csv"] = task.table()
        files[own / "homework.ipynb"] = notebook(student.name, task.heights[0], SIGMA0)
        rows.append(_key_row(student, task))
    key, key_path = (
        as_csv({name: [row[name] for row in rows] for name in rows[0]}),
        folder / "key.csv",
    )
    if key_path.exists() and set(key_path.read_bytes().splitlines()) - set(key.splitlines()):
        raise AdjustmentError(
            f"{key_path} holds rows that this list and seed do not give, perhaps with your marks. "
            "Nothing was written. Rename it, or choose another folder."
        )
    write_whole(key_path, key)
    for path, content in files.items():
        if not path.exists():
            write_whole(path, content)
    return (
        f"Students on the list: {len(students)}, from {students[0].name!r} to "
        f"{students[-1].name!r}.\nGive each their own folder from {folder / 'students'}. "
        f"Keep {key_path} and the seed to yourself."
    )
