"""Whatever a student calls things in one exercise, the explorers and the other exercises work."""

import builtins
import inspect

import numpy as np
import pytest
from lessons import WITH_EXERCISES, cells, code_in, execute, run, tagged

pytestmark = pytest.mark.parametrize("lesson", WITH_EXERCISES, ids=lambda path: path.stem)


def after_careless_answers(lesson):
    """Run a lesson, then spoil every variable. Only modules and functions with long names stay."""
    result = run.__wrapped__(lesson, solving=False)
    for name, value in list(result.namespace.items()):
        is_tool = inspect.ismodule(value) or (callable(value) and len(name) > 3)
        if isinstance(value, np.ndarray) and value.dtype == float and value.flags.writeable:
            value *= 7  # as `v *= 1000` would
        if not is_tool and not hasattr(builtins, name) and name != "__builtins__":
            del result.namespace[name]
    return result


def test_explorers_answer_cells_and_solutions_need_none_of_the_lessons_variables(lesson):
    result = after_careless_answers(lesson)
    for explorer in result.explorers:
        first = explorer._description
        explorer._render()
        assert explorer._description == first

    for cell in cells(lesson):
        if tagged(cell, "exercise"):
            assert execute(cell.source, dict(result.namespace))[1], cell.id
        if tagged(cell, "solution"):
            own = dict(result.namespace)
            for code in code_in(cell):
                for exercise, verdict in execute(code, own)[1]:
                    assert {state for _, state, _ in verdict.parts} == {"right"}, exercise
