"""What Sphinx reads: the lessons, a front page, the notes on the data and the API reference."""

import importlib.util
import shutil
from pathlib import Path

import nbformat

import lsqbook
from lsqbook import symbolic, teaching
from lsqbook.datasets import BOOK
from lsqbook.public import RESULTS, SPECIAL

HERE = Path(__file__).parent
PARTS = {  # each with the number of its first lesson
    "Errors and means": 0,
    "Indirect observations": 6,
    "Conditioned observations": 15,
    "Levelling": 18,
    "Today's practice": 22,
}
_SETTINGS = {
    "project": "lsqbook",
    "extensions": ["myst_nb", "sphinx.ext.autodoc"],
    "nb_execution_mode": "off",  # the saved outputs are the ones that the tests have checked
    "myst_enable_extensions": ["dollarmath"],
    "myst_dmath_double_inline": True,
    "myst_heading_anchors": 3,
    "mathjax_path": "tex-svg-full.js",
    "mathjax3_config": {"options": {"enableMenu": False}},  # its menu would fetch more scripts
    "default_role": "literal",
    "autodoc_typehints": "none",
    "autodoc_member_order": "bysource",
    "html_theme": "sphinx_book_theme",
    "html_title": "Least-squares adjustment",
    "html_static_path": ["_static"],
    "html_css_files": ["site.css"],
    "html_copy_source": False,
    "html_show_copyright": False,
    "html_context": {"default_mode": "light"},  # the figures are drawn on white
    "html_theme_options": {
        "use_download_button": False,
        "footer_content_items": [],
        "navbar_persistent": [],
    },
}
_FRONT = """# Least-squares adjustment

A course in 25 lessons, after Wilhelm Jordan's *Handbuch der Vermessungskunde* (1895), with the
worked examples of Seibt (1879) and Bauernfeind (1876).

This is the reading edition of the workbook `lsqbook`. It has all the text, code and results.
Running the code, moving the controls of an explorer and having an answer checked take the workbook
itself, in JupyterLab. Here each explorer shows its first setting.
"""
_EXPLORER = "*In the workbook, this picture has controls that you can move.*"


def lessons() -> list[Path]:
    return sorted(BOOK.glob("notebooks/[0-9][0-9]-*.ipynb"))


def write_sources(source: Path) -> None:
    """Fill a new folder with everything that Sphinx needs."""
    for name in ("notebooks", "data", "_static"):
        (source / name).mkdir(parents=True)
    for lesson in lessons():
        nbformat.write(_for_reading(lesson), source / "notebooks" / lesson.name)
    shutil.copy(BOOK / "data/README.md", source / "data")
    shutil.copy(HERE / "site.css", source / "_static")
    mathjax = importlib.util.find_spec("sphinx-mathjax-offline")
    assert mathjax and mathjax.origin
    shutil.copy(Path(mathjax.origin).parent / "static/mathjax/tex-svg-full.js", source / "_static")
    settings = "".join(f"{name} = {value!r}\n" for name, value in _SETTINGS.items())
    for name, text in {"conf.py": settings, "index.md": _front(), "api.rst": _api()}.items():
        (source / name).write_text(text, "utf-8")


def _for_reading(lesson: Path) -> nbformat.NotebookNode:
    notebook, cells = nbformat.read(lesson, as_version=4), []
    for cell in notebook.cells:
        cells.append(cell)
        tags = cell.metadata.get("tags", [])
        if "exercise" in tags:
            cell.outputs = []  # "not attempted yet" tells a reader nothing
        if "explore" in tags:
            cells.append(nbformat.v4.new_markdown_cell(_EXPLORER))
        for output in cell.get("outputs", []):
            if alt := output.get("metadata", {}).pop("image/png", {}).get("alt"):
                cell.metadata["mystnb"] = {"image": {"alt": alt}}
    notebook.cells = cells
    return notebook


def _front() -> str:
    names = [f"notebooks/{lesson.stem}" for lesson in lessons()]
    ends = [*list(PARTS.values())[1:], len(names)]
    trees = {part: names[a:b] for (part, a), b in zip(PARTS.items(), ends, strict=True)}
    trees["Reference"] = ["data/README", "api"]
    return _FRONT + "".join(
        "\n".join(["\n```{toctree}", f":caption: {part}", ":maxdepth: 1", "", *entries, "```\n"])
        for part, entries in trees.items()
        if entries
    )


def _api() -> str:
    def entries(module: str, names: list[str]) -> str:
        kinds = {"AdjustmentError": "class", "numeric.partial.Group": "class"}
        return "".join(
            f".. auto{kinds.get(name, 'function')}:: {module}.{name}\n" for name in names
        )

    sections = {
        "Adjusting": entries("lsqbook", lsqbook.__all__),
        "Methods of single lessons": entries("lsqbook", SPECIAL),
        "Results and networks": "".join(
            f".. autoclass:: lsqbook.{name}()\n   :members:\n   :inherited-members:\n"
            for name in RESULTS
        ),
        "Derivations": ".. py:data:: lsqbook.symbolic.n\n\n   The number of observations.\n\n"
        + entries("lsqbook.symbolic", [name for name in symbolic.__all__ if name != "n"]),
        "Exercises and explorers": entries("lsqbook.teaching", teaching.__all__),
    }
    return "API reference\n=============\n" + "".join(
        f"\n{title}\n{'-' * len(title)}\n\n{text}" for title, text in sections.items()
    )
