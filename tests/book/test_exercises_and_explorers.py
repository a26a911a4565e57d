"""Every lesson's exercises, solutions, named mistakes and explorers, found by themselves."""

import inspect
import itertools
from importlib import import_module

import ipywidgets as widgets
import pytest
from lessons import LESSONS, WITH_EXERCISES, cells, run, tagged

from lsqbook.teaching.exercises import answers_to, grade

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")
each_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
each_with_exercises = pytest.mark.parametrize("lesson", WITH_EXERCISES, ids=lambda path: path.stem)


def exercises_of(lesson):
    return [exercise for exercise, _ in run(lesson, solving=False).untouched]


@each_with_exercises
def test_untouched_answer_cells_say_so(lesson):
    verdicts = run(lesson, solving=False).untouched
    assert len(verdicts) == sum(tagged(cell, "exercise") for cell in cells(lesson))
    assert {text for _, verdict in verdicts for *_, text in verdict.parts} == {"not attempted yet."}


@each_with_exercises
@pytest.mark.parametrize("solving", [False, True], ids=["each-alone", "in-a-row"])
def test_each_solution_passes_its_check(lesson, solving):
    solved = run(lesson, solving=solving).solved
    assert [exercise for exercise, _ in solved] == exercises_of(lesson)
    for exercise, verdict in solved:
        assert {state for _, state, _ in verdict.parts} == {"right"}, f"{exercise}\n{verdict}"


@each_with_exercises
def test_each_named_mistake_is_recognised(lesson):
    for exercise in exercises_of(lesson):
        answers = answers_to(exercise)
        assert any(answer.mistakes for answer in answers.values()), f"{exercise} names no mistake"
        for part, answer in answers.items():
            for message, wrong in answer.mistakes.items():
                assert (part, "wrong", message) in grade(exercise, **{part: wrong}).parts, exercise


@each_with_exercises
def test_no_answer_is_without_its_exercise(lesson):
    module = import_module(f"lsqbook.teaching.answers.lesson{lesson.name[:2]}")
    defined = {
        f"{lesson.name[:2]}-{name.replace('_', '-')}"
        for name, function in inspect.getmembers(module, inspect.isfunction)
        if function.__module__ == module.__name__ and not name.startswith("_")
    }
    assert defined == set(exercises_of(lesson))


def ends(control):
    if isinstance(control, widgets.Checkbox):
        return [False, True]
    if isinstance(control, widgets.Dropdown):
        return list(control.options)
    return [control.min, control.max]


@each_lesson
def test_explorers_follow_each_control_to_its_ends(lesson):
    explorers = run(lesson, solving=False).explorers
    assert explorers
    for explorer in explorers:
        for name, control in explorer._controls.items():
            if isinstance(control, widgets.FileUpload):
                continue  # it has no ends; the browser test sends it files
            start, pictures = control.value, {bytes(explorer._image.value)}
            for value in ends(control):
                control.value = value
                assert explorer._message.value == "", f"{name} = {value}"
                pictures.add(bytes(explorer._image.value))
            assert len(pictures) > 1, f"{name} changes nothing"
            control.value = start


@each_lesson
def test_explorers_compute_with_all_controls_at_their_ends_at_once(lesson):
    for explorer in run(lesson, solving=False).explorers:
        controls = explorer._controls
        if any(isinstance(control, widgets.FileUpload) for control in controls.values()):
            continue
        for corner in itertools.product(*map(ends, controls.values())):
            picture = explorer._experiment(**dict(zip(controls, corner, strict=True)))
            assert picture.drawing.alt
