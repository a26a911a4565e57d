"""Correct digits on NIST's reference datasets: `python benchmarks/accuracy.py FOLDER`."""

import sys
import warnings
from pathlib import Path

import numpy as np
import sympy as sp
from scipy.optimize import curve_fit

import lsqbook as lsq

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))
import nist


def scipy_digits(case: nist.Case, start: dict) -> str:
    model = sp.lambdify([list(case.data), *start], case.model)
    try:
        with warnings.catch_warnings(action="ignore"):
            x, _ = curve_fit(model, list(case.data.values()), case.observed, list(start.values()))
    except RuntimeError:
        return "fails"
    return f"{nist.digits(x, case.certified):.1f}"


def main(folder: str) -> None:
    print("| Set | lsqbook | its mean errors | lstsq or curve_fit |\n|---|---|---|---|")
    cases = [nist.read(path) for path in sorted(Path(folder).glob("*.dat"))]
    for case in sorted(cases, key=lambda case: case.design is None):
        if case.design is not None:
            ours = [lsq.adjust(case.design, case.observed)]
            x = np.linalg.lstsq(case.design, case.observed)[0]
            theirs = [f"{nist.digits(x, case.certified):.1f}"]
        else:
            ours = [lsq.fit(case.model, case.data, case.observed, s) for s in case.starts]
            theirs = [scipy_digits(case, start) for start in case.starts]
        found = " / ".join(f"{nist.digits(each.x, case.certified):.1f}" for each in ours)
        errors = min(nist.digits(each.mean_errors, case.deviations) for each in ours)
        print(f"| {case.name} | {found} | {errors:.1f} | {' / '.join(theirs)} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
