"""The solvers: numbers in, a result that displays itself out."""
