"""Work in a lesson's file as a student, or as the book's authors, would."""

import contextlib
import json


def read(path):
    return json.loads(path.read_bytes())


def source(cell):
    return "".join(cell["source"])


def texts(path):
    return [source(cell) for cell in read(path)["cells"]]


def cell(text, id, kind="code", **more):
    run = {"outputs": [], "execution_count": None} if kind == "code" else {}
    return {"cell_type": kind, "id": id, "metadata": {}, "source": text, **run, **more}


def place(cells, id):
    return [each["id"] for each in cells].index(id)


@contextlib.contextmanager
def editing(path):
    """The cells of a notebook. It is then saved as JupyterLab saves it."""
    notebook = read(path)
    yield notebook["cells"]
    notebook["metadata"].setdefault("language_info", {})["version"] = "3.12.1"
    path.write_text(json.dumps(notebook, indent=1, sort_keys=True), "utf-8")


def write_in(path, id, text):
    with editing(path) as cells:
        cells[place(cells, id)]["source"] = text
