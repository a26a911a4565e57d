"""Derivations in Gauss's brackets, carried out by SymPy."""

from lsqbook.symbolic.brackets import bracket, columns, evaluate, n, unfold, write_out
from lsqbook.symbolic.cofactors import weight_coefficients, weight_of_function, weight_of_functions
from lsqbook.symbolic.conditions import (
    conditioned_function_weight,
    correlate_equations,
    dependent_condition,
)
from lsqbook.symbolic.constraints import bordered_normal_equations
from lsqbook.symbolic.matrices import combined_model, update_formula
from lsqbook.symbolic.normals import normal_equations
from lsqbook.symbolic.reduction import elimination
from lsqbook.symbolic.redundancy import expectation, n_minus_u, n_minus_u_by_trace

__all__ = [
    "bordered_normal_equations",
    "bracket",
    "columns",
    "combined_model",
    "conditioned_function_weight",
    "correlate_equations",
    "dependent_condition",
    "elimination",
    "evaluate",
    "expectation",
    "n",
    "n_minus_u",
    "n_minus_u_by_trace",
    "normal_equations",
    "unfold",
    "update_formula",
    "weight_coefficients",
    "weight_of_function",
    "weight_of_functions",
    "write_out",
]
