"""Accuracy against NIST's certified values, for every set in the reference folder."""

import nist
import pytest

import lsqbook as lsq


@pytest.fixture(scope="module")
def cases(reference):
    return [nist.read(path) for path in sorted(reference.glob("nist/*.dat"))]


def test_linear_sets_to_seven_digits(cases):
    linear = [case for case in cases if case.design is not None]
    assert "Filip" in [case.name for case in linear]
    for case in linear:
        result = lsq.adjust(case.design, case.observed)
        assert nist.digits(result.x, case.certified) >= 7, case.name
        assert nist.digits(result.mean_errors, case.deviations) >= 7, case.name


def test_wampler_5_whose_residuals_are_a_hundred_times_wampler_4s(cases):
    four = next(case for case in cases if case.name == "Wampler4")
    exact = four.design @ four.certified
    result = lsq.adjust(four.design, exact + 100 * (four.observed - exact))
    assert nist.digits(result.x, four.certified) >= 7


@pytest.mark.parametrize("start", [0, 1])
def test_nonlinear_sets_to_six_digits(cases, start):
    nonlinear = [case for case in cases if case.design is None]
    assert nonlinear
    for case in nonlinear:
        result = lsq.fit(case.model, case.data, case.observed, case.starts[start])
        assert nist.digits(result.x, case.certified) >= 6, case.name
        # Lanczos1's residuals are as small as the rounding of its data to double precision.
        wanted = 2 if case.name == "Lanczos1" else 6
        assert nist.digits(result.mean_errors, case.deviations) >= wanted, case.name
