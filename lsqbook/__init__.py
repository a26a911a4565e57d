"""Least-squares adjustment, as the lessons of the workbook teach it.

>>> import lsqbook as lsq
>>> result = lsq.mean([16, 20, 18, 25, 15])
>>> print(f"{result.x[0]:.1f} ± {result.mean_errors[0]:.2f}")
18.8 ± 1.77
"""

from importlib import import_module
from typing import TYPE_CHECKING

# Loaded here, and not several imports deep, where it costs CPython a third more page faults.
import scipy.linalg  # noqa: F401

from lsqbook.datasets import load
from lsqbook.errors import AdjustmentError
from lsqbook.numeric.conditions import adjust_conditions
from lsqbook.numeric.doubles import double_measurements
from lsqbook.numeric.indirect import adjust, mean
from lsqbook.survey.angles import format_dms, format_gon, read_angle

if TYPE_CHECKING:
    from lsqbook.files import read_network
    from lsqbook.numeric.combined import adjust_combined
    from lsqbook.numeric.nonlinear import fit
    from lsqbook.numeric.propagation import propagate
    from lsqbook.reports.report import report

# These need SymPy or other slow imports, so they are loaded on first use.
_LAZY = {
    "adjust_combined": "lsqbook.numeric.combined",
    "fit": "lsqbook.numeric.nonlinear",
    "propagate": "lsqbook.numeric.propagation",
    "read_network": "lsqbook.files",
    "report": "lsqbook.reports.report",
}

__all__ = [
    "AdjustmentError",
    "adjust",
    "adjust_combined",
    "adjust_conditions",
    "double_measurements",
    "fit",
    "format_dms",
    "format_gon",
    "load",
    "mean",
    "propagate",
    "read_angle",
    "read_network",
    "report",
]


def __getattr__(name: str) -> object:
    if name not in _LAZY:
        raise AttributeError(f"module 'lsqbook' has no attribute {name!r}")
    return getattr(import_module(_LAZY[name]), name)


def __dir__() -> list[str]:
    return __all__
