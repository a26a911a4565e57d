"""pandas objects, missing times, and arguments of the wrong shape."""

import numpy as np
import pandas as pd
import pytest
import sympy as sp
from pytest import approx

import lsqbook as lsq
from lsqbook.numeric.harmonic import harmonic_analysis
from lsqbook.numeric.partial import Group, adjust_groups
from lsqbook.numeric.schreiber import best_weights

k, t, s = sp.symbols("k t s")
DATA = pd.DataFrame({"one": 1.0, "h": [2.0, 0, 3, 1], "L": [5.1, 1, 6.8, 3.1], "p": [1, 2, 3, 4]})
SORTED = DATA.sort_values("h")
DESIGN = DATA[["one", "h"]]
ANGLES = pd.Series([61.0, 59, 63], ["A", "B", "C"])
TURNED = pd.Series([1.0, 2, 3], ["C", "A", "B"])
SUM = pd.DataFrame([[1, 1, 1]], columns=ANGLES.index)


@pytest.mark.parametrize(
    "call",
    [
        lambda: lsq.mean(ANGLES, weights=TURNED),
        lambda: lsq.mean(ANGLES, weights=TURNED.rename({"B": "D"})),
        lambda: lsq.mean(ANGLES, weights=pd.DataFrame(np.eye(3), ANGLES.index, TURNED.index)),
        lambda: lsq.adjust(SORTED[["one", "h"]], DATA.L),
        lambda: lsq.adjust(DESIGN, DATA.L.to_numpy(), weights=SORTED.p),
        lambda: lsq.adjust(DESIGN, DATA.L, constraints=(DATA.loc[[0], ["h", "one"]], [1])),
        lambda: lsq.adjust_conditions(SUM, [3], weights=TURNED),
        lambda: lsq.adjust_conditions([[1, 1, 1]], [3], observed=ANGLES).function(TURNED),
        lambda: lsq.adjust_conditions(SUM, [3]).function_cofactors([TURNED]),
        lambda: lsq.adjust_conditions(DESIGN[:2], DATA.L[[1, 0]]),
        lambda: lsq.fit(k * t, {t: SORTED.h}, DATA.L, {k: 1}),
        lambda: lsq.adjust_combined(k * t - s, {t: SORTED.h, s: DATA.L}, {k: 1}),
        lambda: harmonic_analysis(DATA.L, 1, angles=90 * SORTED.h),
        lambda: adjust_groups([Group(DESIGN, DATA.L, "a b", SORTED.p)] * 2),
        lambda: best_weights(SUM, TURNED),
    ],
)
def test_labels_in_another_order_are_refused(call):
    with pytest.raises(lsq.AdjustmentError, match="not in the same order"):
        call()


@pytest.mark.parametrize(
    ("observed", "weights"),
    [
        (SORTED.L, SORTED.p),
        (SORTED.L, SORTED.p.to_numpy()),
        (SORTED.L[:3], pd.Series([1, 2, 3])),
        (DATA.L[1:], DATA.p[:-1]),
        (ANGLES, pd.Series([1, 2, 3])),
    ],
)
def test_other_labels_go_by_position(observed, weights):
    expected = np.average(np.array(observed), weights=np.array(weights))
    assert lsq.mean(observed, weights=weights).x[0] == approx(expected)


def test_columns_name_the_unknowns():
    slope, offset = np.polyfit(DATA.h, DATA.L, 1)
    swapped = lsq.adjust(DESIGN.set_axis(["y", "x"], axis=1), DATA.L)
    assert (swapped.names, swapped.function({"x": 1}).value) == (("y", "x"), approx(slope))
    line = lsq.adjust(DESIGN, DATA.L)
    assert line.names == ("one", "h")
    for f in [
        {"h": 2, "one": 1},
        {"x": 1, "y": 2},
        pd.Series({"h": 2, "one": 1}),
        pd.Series({"y": 2, "x": 1}),
        pd.Series([1, 2]),
        DESIGN.loc[0],
    ]:
        assert line.function(f).value == approx(offset + 2 * slope)
    assert line.function(pd.Series({"h": 1})).value == approx(slope)
    assert lsq.adjust(DESIGN.to_numpy(), DATA.L).function(DESIGN.loc[1]).value == approx(offset)
    assert lsq.adjust(pd.DataFrame(DESIGN.to_numpy()), DATA.L).names == ("x", "y")
    assert lsq.adjust(DESIGN, DATA.L, names="a b").names == ("a", "b")
    with pytest.raises(lsq.AdjustmentError, match="f names won"):
        line.function(pd.Series({"h": 2, "won": 1}))


@pytest.mark.parametrize(
    "times",
    [
        pd.Series(pd.to_datetime(["2020-01-01", None])),
        pd.Series(pd.to_datetime(["2020-01-01", None], utc=True)),
        pd.to_timedelta([1, None], unit="D"),
        np.array([1, "NaT"], dtype="timedelta64[D]"),
        [1.0, pd.NaT],
        [1.0, np.datetime64("NaT", "s")],
    ],
)
def test_a_missing_time_is_no_number(times):
    with pytest.raises(lsq.AdjustmentError, match="NaT"):
        lsq.mean(times)


@pytest.mark.parametrize(
    "call",
    [
        lambda: lsq.adjust(DESIGN, DATA.L, names=2),
        lambda: lsq.adjust(DESIGN, DATA.L, names={"a", "b"}),
        lambda: lsq.adjust(DESIGN, DATA.L).function({"h": [1, 2]}),
        lambda: lsq.adjust([[1, 2], [1]], [1, 2]),
        lambda: lsq.mean({"A": 1}),
        lambda: lsq.mean([1, 2], weights=2),
        lambda: lsq.adjust_conditions(SUM, [3], names=1),
        lambda: lsq.fit(k * t, {t: DATA.h}, DATA.L, {k: [1, 2]}),
        lambda: lsq.fit(k * t, DATA, DATA.L, {k: 1}),
        lambda: harmonic_analysis(DATA.L, np.array([0, 1])),
        lambda: adjust_groups(Group(DESIGN, DATA.L, "a b")),
        lambda: adjust_groups([(DESIGN, DATA.L, "a b")]),
        lambda: best_weights(SUM, [1, 0, 0], total=[1, 2]),
    ],
)
def test_a_wrong_shape_gets_our_error(call):
    with pytest.raises(lsq.AdjustmentError):
        call()
