import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.linalg import block_diag

import lsqbook as lsq
from lsqbook.numeric.partial import Group, adjust_groups


@given(st.integers(0, 10**6))
def test_groups_give_the_joint_adjustment(seed):
    rng = np.random.default_rng(seed)
    layout = [
        ("z x y", 5, np.eye(5) + 0.3),
        ("y s t x", 6, np.diag(rng.uniform(1, 4, 6))),
        ("y", 2, np.eye(2)),
    ]
    groups = [
        Group(rng.normal(size=(n, len(names.split()))), rng.normal(size=n), names, P)
        for names, n, P in layout
    ]
    result = adjust_groups(groups)
    A = np.vstack([g.design @ np.equal.outer(g.names.split(), result.names) for g in groups])
    joint = lsq.adjust(
        A,
        np.concatenate([g.observed for g in groups]),
        weights=block_diag(*(g.weights for g in groups)),
    )
    for name in ("x", "v", "pvv", "dof", "cofactors", "redundancy_numbers"):
        assert getattr(result, name) == approx(getattr(joint, name), abs=1e-9), name
    assert result.shared == ("x", "y")
    assert sum(result.reduced_normals) == approx(np.linalg.inv(joint.cofactors[:2, :2]))


def test_refusals():
    with pytest.raises(lsq.AdjustmentError, match="No unknown occurs in two groups"):
        adjust_groups([Group([[1]], [1], "x"), Group([[1]], [1], "y")])
    with pytest.raises(lsq.AdjustmentError, match="Group 2: design has 1 rows"):
        adjust_groups([Group([[1]], [1], "x"), Group([[1]], [1, 2], "x")])
    with pytest.raises(lsq.AdjustmentError, match="No observation depends on x"):
        adjust_groups([Group([[1, 0.1]] * 3, [1, 2, 3], own + " x") for own in "st"])
