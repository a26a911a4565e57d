import math

import numpy as np
import pytest

import lsqbook as lsq
from lsqbook.numeric.results import FunctionResult


@pytest.mark.parametrize(
    ("count", "confidence", "t"), [(2, 0.95, 12.706), (5, 0.95, 2.776), (11, 0.99, 3.169)]
)
def test_the_factor_is_that_of_the_printed_tables(count, confidence, t):
    readings = np.arange(count) ** 2.0
    reach = t * readings.std(ddof=1) / math.sqrt(count)
    low, high = lsq.mean(readings).intervals(confidence)[0] - readings.mean()
    assert (low, high) == pytest.approx((-reach, reach), rel=2e-4)


def test_a_known_unit_error_takes_the_normal_law():
    assert FunctionResult(10, 1, 2).interval(0.95) == pytest.approx((6.08, 13.92), abs=1e-3)


def test_intervals_keep_their_stated_risk():
    """With redundancy 2, the normal law's factor would catch 76 % in place of 90 %."""
    rng, trials = np.random.default_rng(12), 1000
    A, p, truth = np.vander([0.0, 1, 3, 4], 2), np.array([1, 4, 0.5, 2]), np.array([2.0, -1])
    B = np.array([[2.0, -3, 1, 0], [3, -4, 0, 1]])  # B @ A = 0
    caught = np.zeros(4)
    for _ in range(trials):
        L = A @ truth + rng.normal(size=4) / np.sqrt(p)
        line = lsq.adjust(A, L, weights=p)
        conditioned = lsq.adjust_conditions(B, B @ L, weights=p, observed=L)
        low, high = np.transpose(
            [
                *line.intervals(0.9),
                line.function([7, 1]).interval(0.9),
                conditioned.function([0, 0, 1, 0]).interval(0.9),
            ]
        )
        caught += (low < [2, -1, 13, 5]) & (high > [2, -1, 13, 5])
    assert caught / trials == pytest.approx(0.9, abs=3 * math.sqrt(0.9 * 0.1 / trials))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lsq.mean([1, 2]).intervals(95), "Write 0.95"),
        (lambda: lsq.mean([1, 2]).intervals([0.9, 0.95]), "single number"),
        (lambda: lsq.mean([1]).intervals(), "no redundancy"),
        (lambda: lsq.mean([1]).function([1]).interval(), "no redundancy"),
        (lambda: lsq.adjust_conditions([[1, 1]], [1]).function([1, 0]).interval(), "observed="),
    ],
)
def test_refusals(call, message):
    with pytest.raises(lsq.AdjustmentError, match=message):
        call()
