"""Run All, save, stop the server, start it again: in Chromium, an explorer shows its picture."""

import copy
import json
import shutil
import sys

import pytest
from jupyterlab_session import PANEL, open_notebook, run_all, serving
from playwright.sync_api import expect
from workbooks import cell, editing, read, texts, write_in

from lsqbook.classroom.stills import VIEW
from lsqbook.cli import main

SIX = "notebooks/06-normal-equations.ipynb"
START = [sys.executable, "-m", "lsqbook", "start"]
PLAIN = [sys.executable, "-m", "jupyterlab", "--allow-root", "--ServerApp.root_dir=workbook"]
STILL = ".jp-CodeCell:has-text('def try_line') .jp-RenderedImage img"
LIVE = ".widget-vbox .noUi-handle"


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1300, "height": 1000})
    page.set_default_timeout(60_000)
    expect.set_options(timeout=60_000)
    yield page
    page.close()


def save(page):
    page.evaluate(f"{PANEL}.context.save()")


@pytest.mark.parametrize("command", [START, PLAIN], ids=["lsqbook-start", "jupyter-lab"])
def test_an_explorer_shows_its_picture_and_goes_live_again(page, tmp_path, command):
    assert main(["start", str(tmp_path / "workbook"), "--no-open"]) == 0
    lesson, other = tmp_path / "workbook" / SIX, tmp_path / "workbook/other.ipynb"
    shutil.copy(lesson, other)
    with editing(other) as cells:
        cells[:] = [cell("import ipywidgets\nipywidgets.IntSlider()", "theirs")]

    with serving(command, tmp_path) as server:
        for name, live in ((SIX, LIVE), (other.name, ".widget-slider")):
            open_notebook(page, server, name)
            run_all(page)
            expect(page.locator(live).first).to_be_attached()
            save(page)
        expect(page.get_by_text("Jupyter news")).to_have_count(0)
        page.goto("about:blank")
    assert VIEW not in lesson.read_text("utf-8")
    assert VIEW in read(other)["cells"][0]["outputs"][0]["data"]

    # As it is in a file that was saved without the extension.
    with editing(lesson) as cells:
        explorer = next(each for each in cells if each["metadata"].get("tags") == ["explore"])
        dead = copy.deepcopy(explorer) | {"id": "saved-earlier"}
        dead["outputs"][0]["data"][VIEW] = {"model_id": "0", "version_major": 2, "version_minor": 0}
        cells.append(dead)

    with serving(command, tmp_path) as server:
        open_notebook(page, server, SIX)
        expect(page.locator(STILL)).to_have_count(2)
        expect(page.get_by_text("model not found")).to_have_count(0)
        run_all(page)
        expect(page.locator(STILL)).to_have_count(0)
        expect(page.locator(LIVE).first).to_be_attached()


def test_the_first_screen_tells_of_corrections_and_its_cell_brings_them(page, tmp_path):
    assert main(["start", str(tmp_path / "workbook"), "--no-open"]) == 0
    lesson = tmp_path / "workbook" / SIX
    today = texts(lesson)
    write_in(lesson, "l06-029", "l_other = 'mine'")
    earlier = read(lesson)  # an edition that lacked the first cell
    del earlier["cells"][0]
    earlier["metadata"]["lsqbook"]["cells"] = earlier["metadata"]["lsqbook"]["cells"].split(" ", 1)[
        1
    ]
    lesson.write_text(json.dumps(earlier))

    with serving(START, tmp_path) as server:
        page.goto(f"{server['url']}?token={server['token']}")
        expect(page.locator(".jp-Notebook h2")).to_contain_text("Corrections that wait for you")
        run_all(page)
        expect(page.locator(".jp-OutputArea")).to_contain_text("work kept in place: lesson 06")
    assert texts(lesson)[0] == today[0] and "l_other = 'mine'" in texts(lesson)
