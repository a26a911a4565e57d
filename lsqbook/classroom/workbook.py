"""The student's own copy of the book.

A record in the folder holds the checksum of each file as it was handed out. A file that still has
that checksum is ours to update; any other is the student's, and is never touched.
"""

import hashlib
import json
import os
import re
import subprocess
import sys
from pathlib import Path

from lsqbook.datasets import BOOK
from lsqbook.errors import AdjustmentError
from lsqbook.storage import write_whole

RECORD = ".lsqbook.json"


def copy_book(folder: Path, *, solutions: bool = True) -> list[str]:
    """Bring the lessons and data in `folder` up to date, and return what to tell the student."""
    if folder.resolve() == BOOK:
        raise AdjustmentError(f"{folder} holds the book's originals. Choose a folder of your own.")
    if folder.exists() and not folder.is_dir():
        raise AdjustmentError(f"{folder} is a file. Choose a folder for your workbook.")
    handed_out, had_solutions = _read_record(folder)
    solutions = solutions and had_solutions  # a teacher's choice outlasts the next start
    copied, kept, notes = 0, 0, []
    for name, content in _book_files(solutions).items():
        target, latest = folder / name, _checksum(content)
        present = _checksum(target.read_bytes()) if target.is_file() else None
        untouched = present is not None and present == handed_out.get(name)
        if present == latest:
            handed_out[name] = latest
        elif not os.path.lexists(target) or (untouched and not target.is_symlink()):
            write_whole(target, content)
            handed_out[name] = latest
            copied += 1
        else:
            kept += 1
            if handed_out.get(name) != latest:
                notes.append(
                    f"{name}: yours is kept, but a newer version exists. "
                    "To get it, rename your file and start again."
                )
    record = {"format": 1, "solutions": solutions, "files": handed_out}
    write_whole(folder / RECORD, json.dumps(record, indent=1).encode())
    if not solutions:
        notes.append("This folder gets its lessons without worked solutions.")
    summary = f"{copied} files copied, {kept} with your changes left alone"
    return [f"Your workbook is in {folder.resolve()} ({summary}).", *notes]


def _book_files(solutions: bool) -> dict[str, bytes]:
    paths = [*BOOK.glob("notebooks/[0-9][0-9]-*.ipynb"), *BOOK.glob("data/**/*.*")]
    files = {}
    for path in sorted(paths):
        name = path.relative_to(BOOK).as_posix()
        if "/." not in name and path.is_file():
            strip = path.suffix == ".ipynb" and not solutions
            files[name] = _without_solutions(path.read_bytes()) if strip else path.read_bytes()
    return files


def _without_solutions(content: bytes) -> bytes:
    """A lesson in which only the hints are left of the cells tagged `solution`."""
    notebook = json.loads(content)
    for cell in notebook["cells"]:
        if "solution" in cell["metadata"].get("tags", []):
            hint = r"<details><summary>Hint</summary>.*?</details>"
            cell["source"] = "\n\n".join(re.findall(hint, "".join(cell["source"]), re.DOTALL))
    notebook["cells"] = [cell for cell in notebook["cells"] if cell["source"]]
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode() + b"\n"


def _read_record(folder: Path) -> tuple[dict[str, str], bool]:
    try:
        record = json.loads((folder / RECORD).read_bytes())
        return dict(record["files"]), bool(record["solutions"])
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return {}, True  # with no usable record, every file that differs counts as the student's


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def open_jupyterlab(folder: Path) -> int:
    """Run JupyterLab on the folder, at lesson 00, until the student stops it."""
    first = min(BOOK.glob("notebooks/00-*.ipynb")).name
    command = [
        *(sys.executable, "-m", "jupyterlab"),
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/notebooks/{first}",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")  # as in a container; Jupyter would refuse to start
    print("Opening JupyterLab. Leave this window open; Ctrl-C twice stops it.", flush=True)
    # The lessons must get this environment's kernel, whatever else is installed as "python3".
    lab = subprocess.Popen(command, env=os.environ | {"JUPYTER_PREFER_ENV_PATH": "1"})
    while True:
        try:
            return lab.wait()
        except KeyboardInterrupt:
            continue  # JupyterLab got the same Ctrl-C, and asks whether to shut down
