"""Derivations in Gauss's brackets, carried out by SymPy."""

from lsqbook.symbolic.brackets import bracket, columns, evaluate, n, write_out
from lsqbook.symbolic.normals import normal_equations

__all__ = ["bracket", "columns", "evaluate", "n", "normal_equations", "write_out"]
