import numpy as np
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
    for name in ("x", "v", "pvv", "dof", "cofactors", "redundancy_numbers"):
        assert getattr(pairs, name) == approx(getattr(general, name)), name


def test_a_missing_partner_is_refused():
    with pytest.raises(lsq.AdjustmentError, match="first has 2 values, but second has 1"):
        lsq.double_measurements([1, 2], [1])
