import tracemalloc

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import lsqbook as lsq


def test_railway_without_jordans_slip():
    data = lsq.load("railway-levelling")
    result = lsq.double_measurements(
        1000 * data.first_m, 1000 * data.second_m, weights=1 / data.s_km
    )
    assert [result.m0, result.m0_of_mean] == approx([1.263, 0.893], abs=5e-4)


def test_bessels_base():
    data = lsq.load("bessel-base")
    result = lsq.double_measurements(
        1000 * data.first_m, 1000 * data.second_m, weights=1000 / data.first_m
    )
    found = [result.m0, result.m0_of_mean, result.function([1, 1]).mean_error]
    assert found == approx([2.774, 1.961, 2.648], abs=5e-4)


def test_it_is_the_general_adjustment_of_the_pairs():
    first, second, p = [1.0, 5.0, 9.0], [1.5, 4.0, 9.2], [1, 2, 5]
    pairs = lsq.double_measurements(first, second, weights=p)
    general = lsq.adjust(np.vstack([np.eye(3)] * 2), first + second, weights=p + p)
    for name in ("x", "v", "pvv", "dof", "cofactors", "mean_errors", "redundancy_numbers"):
        assert getattr(pairs, name) == approx(getattr(general, name)), name


def test_a_missing_partner_is_refused():
    with pytest.raises(lsq.AdjustmentError, match="first has 2 values, but second has 1"):
        lsq.double_measurements([1, 2], [1])


def test_correlated_pairs():
    first, second, P = [1.0, 5.0], [1.5, 4.0], np.array([[2.0, 1], [1, 3]])
    pairs = lsq.double_measurements(first, second, weights=P)
    general = lsq.adjust(np.vstack([np.eye(2)] * 2), first + second, weights=np.kron(np.eye(2), P))
    assert pairs.cofactors == approx(general.cofactors)
    assert pairs.mean_errors == approx(general.mean_errors)


def test_many_pairs_need_no_square_table():
    r = 5000
    first, p = np.arange(r, dtype=float), np.full(r, 4.0)
    repr(lsq.double_measurements([1, 2], [2, 3]))  # its imports are not to be counted
    tracemalloc.start()
    pairs = lsq.double_measurements(first, first + 1, weights=p)
    errors, total, text = pairs.mean_errors, pairs.function(np.ones(r)), repr(pairs)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < r * r  # an eighth of one such table
    assert errors == approx(np.full(r, 0.5))  # m0 = √2, and each mean has the weight 8
    assert total.mean_error == approx(0.5 * r**0.5)
    assert "pair 1 " in text


def test_series_in_different_orders_are_refused():
    first = pd.Series({"AB": 1.0, "BC": 5.0})
    with pytest.raises(lsq.AdjustmentError, match="not in the same order"):
        lsq.double_measurements(first, first[::-1])
