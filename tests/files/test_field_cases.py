"""Small simulated files of the kinds that surveyors keep. `field/cases.toml` has the results."""

import json
import tomllib
from pathlib import Path

import pytest
from pytest import approx

from lsqbook import cli

FIELD = Path(__file__).with_name("field")
CASES = tomllib.loads((FIELD / "cases.toml").read_text("utf-8"))


@pytest.mark.parametrize("name", CASES)
def test_case(name, capsys, monkeypatch):
    case = CASES[name]
    monkeypatch.chdir(FIELD)
    status = cli.main(["adjust", *case["args"].split(), "--json"])
    out, refusal = capsys.readouterr()
    may_refuse = case.get("either") or set(case) == {"args", "says"}
    assert status == 0 or (status == 2 and may_refuse), refusal
    found = json.loads(out) if status == 0 else {"warnings": [refusal]}
    if status == 2 or not case.get("either"):
        for words in case.get("says", []):
            assert words in " ".join(found["warnings"])
    if status == 2:
        return
    for point, height in case.get("h", {}).items():
        assert found["points"][point]["h_m"] == approx(height, abs=1e-5)
    for point, xy in case.get("xy", {}).items():
        assert [found["points"][point][key] for key in ("x_m", "y_m")] == approx(xy, abs=1e-4)
    for point, sd in case.get("sd_x", {}).items():
        assert found["points"][point]["sd_x_mm"] == approx(sd, abs=0.05)
    assert found["dof"] == case.get("dof", found["dof"])
    if "m0_below" in case:
        assert found["m0"] < case["m0_below"]
    if "suspect" in case:
        assert case["suspect"] - 1 in found["suspects"]
