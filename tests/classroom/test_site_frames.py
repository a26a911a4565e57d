"""The settings for which the site draws an explorer, and the frames that it gets."""

import json
import math

import nbformat
import numpy as np
import pytest
from lessons import LESSONS, cells, tagged
from PIL import Image

from lsqbook import AdjustmentError
from lsqbook.classroom.site import frames, panels, settings, workers
from lsqbook.teaching import choice, slider, toggle

EXPLORERS = {cell.id: path for path in LESSONS for cell in cells(path) if tagged(cell, "explore")}
LESSON = """
import lsqbook as lsq
from lsqbook.teaching import choice, explore, slider
from lsqbook.teaching.figures import lesson00 as draw

def guess(x, readings):
    if x == 12:
        raise {error}("not twelve")
    return draw.trial_value([16, 20, 18][:readings], x)

explore(guess, x=slider("x", 10, 12, 1, start=11), readings=choice("readings", [3, 2]))
"""


def lesson_with(folder, error):
    cell = nbformat.v4.new_code_cell(LESSON.format(error=error), metadata={"tags": ["explore"]})
    cell.id = "trial"
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), folder / "99-trial.ipynb")
    return folder / "99-trial.ipynb"


def test_a_small_explorer_has_every_setting():
    controls = {"x": slider("x", -0.2, 0.2, 0.1, start=0.1), "on": toggle("on")}
    chosen = settings.choose("any", controls, 10)
    assert repr(chosen) == "{'x': [-0.2, -0.1, 0.0, 0.1, 0.2], 'on': [False, True]}"


def test_a_large_one_has_its_menu_its_ends_its_start_and_round_numbers():
    controls = {"n": slider("n", 2, 200, 1, start=18), "kind": choice("kind", "abc")}
    chosen = settings.choose("any", controls, 20)
    assert chosen == {"n": [2, 18, 50, 100, 150, 200], "kind": ["a", "b", "c"]}


def test_needed_values_outrank_the_budget_and_must_fit_their_slider(monkeypatch):
    controls = {"n": slider("n", 0, 100, 5, start=20)}
    monkeypatch.setitem(settings.NEEDED, "cell", {"n": [35.0]})
    assert repr(settings.choose("cell", controls, 1)) == "{'n': [0, 20, 35, 100]}"
    for wrong in ({"n": [37]}, {"n": [105]}, {"m": [5]}):
        monkeypatch.setitem(settings.NEEDED, "cell", wrong)
        with pytest.raises(AdjustmentError, match="Correct NEEDED"):
            settings.choose("cell", controls, 1)


def test_the_table_names_only_explorers():
    assert settings.NEEDED.keys() <= EXPLORERS.keys()


@pytest.mark.parametrize("lesson", workers.with_explorers(LESSONS), ids=lambda path: path.name[:2])
def test_the_table_fits_the_controls(lesson):
    found = dict(frames.explorers(lesson))
    assert list(found) == [cell for cell, path in EXPLORERS.items() if path == lesson]
    for cell, explorer in found.items():
        chosen = settings.choose(cell, explorer._controls, settings.BUDGET)
        assert all(len(values) > 1 for values in chosen.values())
        assert math.prod(map(len, chosen.values())) <= 2 * settings.BUDGET


def test_frames_follow_the_settings_and_a_refusal_is_shown_in_words(tmp_path):
    assert frames.draw_lesson(lesson_with(tmp_path, "lsq.AdjustmentError"), tmp_path, 10) == 6
    script = (tmp_path / "trial/frames.js").read_text()
    listed = json.loads(script[script.index("{") : script.rindex(")")])["frames"]
    by_hand = [36 + 100 + 64, 36 + 100, 25 + 81 + 49, 25 + 81]
    for frame, vv in zip(listed[:4], by_hand, strict=True):
        assert f"[vv] = {vv}.0" in frame["text"]
        assert Image.open(tmp_path / "trial" / frame["file"]).getpixel((0, 0))[:3] == (255,) * 3
    assert listed[4:] == [{"text": "No picture for this setting. not twelve"}] * 2


def test_a_fault_in_a_lesson_stops_the_build_and_names_the_setting(tmp_path):
    with (
        pytest.raises(AdjustmentError, match="trial fails at {'x': 12, 'readings': 3}: KeyError"),
        workers.drawing_frames([lesson_with(tmp_path, "KeyError")], tmp_path),
    ):
        pass


def test_a_picture_is_cut_between_panels_and_labels_stay_with_theirs():
    ink = np.zeros(760, dtype=bool)
    for left, right in [(5, 20), (30, 370), (390, 402), (410, 700), (715, 750)]:
        ink[left:right] = True
    assert panels.spans(ink) == [[4, 367], [389, 362]]  # with a pixel to spare on each side
    ink[370:402], ink[402:406], ink[406:410] = True, False, True  # numbers that touch the left one
    assert panels.spans(ink) == [[4, 747]]
    ink[300:420] = True  # a title that reaches across
    assert panels.spans(ink) == [[4, 747]]
