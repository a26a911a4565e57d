"""What real surveys bring: known points with errors, azimuth marks, bad starts, gross errors.

The observations are simulated. Expected coordinates are from an independent solver.
"""

import json
import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import lsqbook as lsq
from lsqbook.numeric.sparse import ordering
from lsqbook.survey.levelling import levelling_network
from lsqbook.survey.observations import Observation, Observations
from lsqbook.survey.plane import PlaneNetwork, require_size
from lsqbook.survey.reading import Reading

KNOWN = {"Oak": (1000, 2000), "Elm": (1080, 2420), "Ash": (620, 2310)}
LEGS = "Oak K1 169.526; K1 K2 197.333; K2 Ash 231.349"
ANGLES = "K1 Oak K2 162-10-55; K2 K1 Ash 258-52-08"
TRAVERSE = f"Oak Elm K1 44-44-29; {ANGLES}; Ash K2 Elm 8-26-37; {LEGS}"
MARKS = f"Oak Spire K1 144-05-36; {ANGLES}; Ash K2 Mast 129-14-23; Ash Mast 134-14-41; {LEGS}"
LONGER = """Oak Elm K1 44-44-29; K1 Oak K4 274-15-46; K4 K1 K3 71-22-55; K3 K4 K2 117-33-18;
    K2 K3 Ash 317-50-55; Ash K2 Elm 8-26-41; Oak K1 169.526; K1 K4 145.996; K4 K3 165.169;
    K3 K2 169.508; K2 Ash 231.353"""


def plane(text, known=KNOWN, rough=None, free=(), **options):
    """Rows "at to metres", "at to d-m-s" for an azimuth, and "at backsight to d-m-s"."""
    rows = []
    for number, (at, *back, to, value) in enumerate(map(str.split, text.split(";")), 1):
        if "-" not in value:
            rows.append(Observation("distance", at, to, float(value), 3, "mm", f"row {number}"))
        else:
            kind, sd = ("angle", 5) if back else ("azimuth", 1)
            degrees = lsq.read_angle(value)
            rows.append(Observation(kind, at, to, degrees, sd, "arcsec", f"row {number}", *back))
    given = known | (rough or {})
    return PlaneNetwork(Observations.of(rows), given, list(known), free, m0_prior=1, **options)


def place(result, name):
    return approx(result.points.loc[name, ["x_m", "y_m"]].tolist(), abs=6e-5)


def test_known_points_with_mean_errors():
    known = KNOWN | {"Ash": (620.040, 2309.970)}
    result = plane(TRAVERSE, known, fixed_sd=dict.fromkeys(known, (30, 30))).adjust()
    assert place(result, "K1") == [905.3238, 2140.6119]
    assert (result.dof, result.warnings) == (3, ())
    last = result.observations.iloc[-1]
    assert [last["kind"], last["from"], last["observed"]] == ["known y", "Ash", 2309.970]
    assert last["adjusted"] == approx(result.points.loc["Ash", "y_m"], abs=1e-8)
    assert plane(TRAVERSE, known).adjust().tests.passed is False


def heights(**options):
    lines = {"dh": np.array([1.002, 2.003, -2.999]), "weights": np.array([1, 0.5, 2])}
    return levelling_network("ABC", "BCA", "123", **lines, lengths=None, free={}, **options)


def test_known_heights_with_mean_errors():
    network = heights(fixed={"A": 10, "C": 13.02}, fixed_sd={"A": 4, "C": 10}, m0_prior=2)
    design = [[-1, 1, 0], [0, -1, 1], [1, 0, -1], [1, 0, 0], [0, 0, 1]]
    observed = 1000 * np.append(network.dh, [10, 13.02])
    general = lsq.adjust(design, observed, weights=[1, 0.5, 2, 4 / 16, 4 / 100])
    result = network.adjust()
    assert result.points["sd_h_mm"].to_numpy() == approx(general.mean_errors)
    assert 1000 * result.points["h_m"].to_numpy() == approx(general.x, abs=1e-6)
    for each in (result, network.adjust_by_loops()):
        assert each.v == approx(general.v)
        assert each.redundancy_numbers == approx(general.redundancy_numbers)


def test_a_known_height_needs_an_expected_m0_and_a_sound_mean_error():
    network = heights(fixed={"A": 10}, fixed_sd={"A": 4}, m0_unit="mm/√km")
    assert "m0 = 1 mm/√km was assumed" in network.warnings[0]
    assert "Nothing checks known h of A" in network.adjust().warnings[0]
    with pytest.raises(lsq.AdjustmentError, match="known point A has the standard deviation -4"):
        heights(fixed={"A": 10}, fixed_sd={"A": -4})


@pytest.mark.parametrize("azimuth", ["Oak Spire 339-51-49", "Spire Oak 159-51-49"])
def test_azimuth_marks(azimuth):
    result = plane(f"{azimuth}; {MARKS}").adjust()
    assert place(result, "K1") == [905.3109, 2140.6190]
    assert place(result, "K2") == [850.4674, 2330.1799]
    assert (result.dof, list(result.points.index)) == (3, ["Oak", "Ash", "K1", "K2"])
    assert "azimuth marks, which get no coordinates: Spire and Mast" in result.warnings[0]


def test_marks_orient_a_network_without_any_coordinates():
    result = plane(f"Oak Spire 339-51-49; {MARKS}", known={}, free=["Oak", "Mast"]).adjust()
    gap = (result.points.loc["Ash"] - result.points.loc["Oak"])[["x_m", "y_m"]]
    assert gap.tolist() == approx([-380, 310], abs=0.02)
    assert result.dof == 1


def test_a_target_without_an_azimuth_is_no_mark():
    with pytest.raises(lsq.AdjustmentError, match="could be found for Spire"):
        plane(MARKS).adjust()


def test_a_false_minimum():
    known, text = KNOWN | {"Ash": (1010, 2800)}, "Oak K1 460.981; Elm K1 386.398; Ash K1 546.443"
    result = plane(text, known, rough={"K1": (1350, 2350)}).adjust()
    assert place(result, "K1") == [699.9959, 2350.0021]
    (warning,) = result.warnings
    assert "false minimum" in warning and "K1 is 650 m off" in warning
    assert plane(text, known, rough={"K1": (690, 2340)}).adjust().warnings == ()


def test_zeros_for_the_unknown_coordinates():
    result = plane(TRAVERSE, rough={"K1": (0, 0), "K2": (0, 0)}).adjust()
    assert result.v == approx(plane(TRAVERSE).adjust().v, abs=1e-4)
    assert "rough coordinates gave no solution" in result.warnings[0]


@pytest.mark.parametrize("error", [180, 90, -10])
@pytest.mark.parametrize("wrong", range(6))
def test_an_angle_with_a_gross_error_is_the_one_named(wrong, error):
    network = plane(LONGER)
    values = network.observations.as_given.copy()
    values[wrong] = (values[wrong] + error) % 360
    network = replace(network, observations=replace(network.observations, as_given=values))
    try:
        tests = network.adjust().tests
    except lsq.AdjustmentError as refusal:
        assert f"Without {network.observations[wrong]} (row {wrong + 1}) it does" in str(refusal)
    else:
        assert tests.suspects == (wrong,)
        assert math.remainder(tests.estimated_errors[wrong] / 3600 - error, 360) == approx(
            0, abs=0.01
        )


def test_adjusted_observations_fit_the_adjusted_points():
    result = plane(TRAVERSE).adjust()
    z = result.points["x_m"] + 1j * result.points["y_m"]
    for row in json.loads(result.to_json())["observations"]:
        ray = z[row["to"]] - z[row["from"]]
        if row["kind"] == "angle":
            expected = np.angle(ray / (z[row["backsight"]] - z[row["from"]]), deg=True) % 360
        else:
            expected = abs(ray)
        assert row["adjusted"] == approx(expected, abs=1e-8)


def test_a_cause_in_the_reading_takes_the_place_of_a_suspect():
    reading = Reading(lines=(("Axes", "x is north."),), cause=lambda m0: f"Misread: {m0:.0f}.")
    text = TRAVERSE.replace("197.333", "197.433")
    blamed, excused = plane(text).adjust(), plane(text, reading=reading).adjust()
    assert blamed.tests.suspects and not excused.tests.suspects
    assert excused.warnings[0] == f"Misread: {blamed.m0:.0f}."
    assert json.loads(excused.to_json())["reading"] == {"Axes": "x is north."}
    assert plane(TRAVERSE, reading=reading).adjust().warnings == ()
    with pytest.raises(lsq.AdjustmentError, match="Misread: inf"):
        plane(MARKS, reading=reading).adjust()
    with pytest.raises(lsq.AdjustmentError, match="add observations. A column was not read."):
        plane(MARKS, warnings=("A column was not read.",)).adjust()


def test_the_confidence_of_the_global_test_and_of_an_interval():
    result = plane(TRAVERSE, confidence=0.99).adjust()
    assert result.tests.bounds == approx(np.sqrt(stats.chi2.ppf([0.005, 0.995], 3) / 3))
    by_prior = plane(TRAVERSE, scale_by_prior=True).adjust()
    for each, law in [(result, stats.t(3)), (by_prior, stats.norm)]:
        x = each.function({("K1", "x"): 1})
        assert x.interval(0.95)[1] - x.value == approx(law.ppf(0.975) * x.mean_error)


def test_a_tangle_is_refused_and_a_tree_of_its_size_is_not(monkeypatch):
    monkeypatch.setattr(ordering, "MOST_WORK", 10**6)
    monkeypatch.setattr(ordering, "MOST_WORK_EACH", 100)
    rng, points = np.random.default_rng(0), np.arange(1, 5000)

    def network(starts, ends):
        return lsq.read_network(
            {"from": starts, "to": ends, "dh_m": 0 * ends, "sd_mm": 1 + 0 * ends}
        )

    assert network(points // 4, points).adjust().dof == 0
    far = (points + rng.integers(1, 4999, len(points))) % 5000
    with pytest.raises(lsq.AdjustmentError, match="over 1,000,000 multiplications"):
        network(np.append(points // 4, points), np.append(points, far)).adjust()


def test_the_size_of_a_plane_network_can_be_checked_from_a_count():
    require_size(160_000, 20_000)
    with pytest.raises(lsq.AdjustmentError, match="1000000 observations. The limit is 500000"):
        require_size(1_000_000)


@pytest.mark.parametrize("wrong", ["274-15-46", "71-22-55", "317-50-55"])
def test_sound_rough_coordinates_are_not_blamed_for_a_gross_error(wrong):
    points = plane(LONGER).adjust().points.loc[["K1", "K2", "K3", "K4"]]
    rough = {name: (round(row["x_m"]), round(row["y_m"])) for name, row in points.iterrows()}
    degrees, _, rest = wrong.partition("-")
    text = LONGER.replace(wrong, f"{(int(degrees) + 180) % 360}-{rest}")
    try:
        said = " ".join(plane(text, rough=rough).adjust().warnings)
    except lsq.AdjustmentError as refusal:
        said = str(refusal)
    assert "rough coordinates" not in said
    number = LONGER[: LONGER.index(wrong)].count(";") + 1
    assert f"(no. {number}) seems 180 degrees" in said or f"(row {number}) it does" in said
