"""`lsqbook adjust --json` on large simulated networks, against one bare sparse factorisation.

python benchmarks/levelling.py [LARGEST_POWER_OF_TEN] [SHAPE ...]      (Linux or macOS)
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.linalg import splu

SIZES = {
    "grid": [10**3, 10**4, 10**5, 10**6],
    "chain": [10**5, 10**6],
    "ring": [10**5, 10**6],
    "star": [10**5, 10**6],
    "tangle": [20_000, 10**5],
}


def lines(shape: str, count: int) -> np.ndarray:
    at = np.arange(count)
    if shape == "grid":
        side = round(count**0.5)
        at = np.arange(side * side).reshape(side, side)
        pairs = [(at[:, :-1], at[:, 1:]), (at[:-1], at[1:])]
        return np.vstack([np.column_stack([a.ravel(), b.ravel()]) for a, b in pairs])
    if shape == "tangle":
        far = (at + np.random.default_rng(1).integers(1, count, count)) % count
        return np.vstack([lines("chain", count), np.column_stack([at, far])])
    ends = {"chain": (at[:-1], at[1:]), "ring": (at, np.roll(at, 1)), "star": (at[1:], 0 * at[1:])}
    return np.column_stack(ends[shape])


def runs(count: int) -> int:
    return 3 if count < 10**6 else 1


def write(path: str, shape: str, count: int) -> None:
    """Write a network with names and lines in random order, and print the baseline's time."""
    rng = np.random.default_rng(0)
    ends = rng.permutation(lines(shape, count))
    start, end = rng.permutation(ends.max() + 1)[ends].T
    km, heights = rng.uniform(0.5, 2, len(ends)).round(2), rng.uniform(0, 900, ends.max() + 1)
    dh = (heights[end] - heights[start] + rng.normal(0, 0.001 * km**0.5)).round(5)
    pd.DataFrame({"from": start, "to": end, "dh_m": dh, "length_km": km}).to_csv(path, index=False)
    links = sparse.coo_array((1 / km, (start, end)), [len(heights)] * 2)
    N = sparse.csc_array(sparse.csgraph.laplacian(links + links.T))[1:, 1:].tocsc()
    times = []
    for _ in range(runs(count) if shape == "grid" else 0):
        began = time.perf_counter()
        splu(N, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
        times.append(time.perf_counter() - began)
    print(min(times, default=np.nan))


def whole_command(*arguments: str, refused: bool = False) -> tuple[float, float]:
    """Seconds from the start of the process to its end, and its peak memory in GiB."""
    began = time.perf_counter()
    command = [sys.executable, "-m", "lsqbook", "adjust", *arguments, "--json"]
    messages = subprocess.DEVNULL if refused else None
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=messages)
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) != (2 if refused else 0):
        sys.exit(f"{command} did not end as expected")
    per_gib = 2**30 if sys.platform == "darwin" else 2**20
    return time.perf_counter() - began, usage.ru_maxrss / per_gib


def main(largest: str = "6", *shapes: str) -> None:
    print("| Shape | Benchmarks | Command (s) | splu (s) | Ratio | Memory (GiB) |")
    print("|---" * 6 + "|")
    for shape in shapes or SIZES:
        for count in (count for count in SIZES[shape] if count <= 10 ** int(largest)):
            with tempfile.TemporaryDirectory() as folder:
                path = str(Path(folder, "network.csv"))
                # In a process of its own, or its memory would be counted as the command's.
                maker = [sys.executable, __file__, "--write", path, shape, str(count)]
                baseline = float(subprocess.check_output(maker))
                seconds, memory = min(
                    whole_command(path, refused=shape == "tangle") for _ in range(runs(count))
                )
            against = f"{baseline:.3f} | {seconds / baseline:.1f}" if shape == "grid" else " | "
            print(f"| {shape} | {count:,} | {seconds:.1f} | {against} | {memory:.2f} |", flush=True)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--write"]:
        write(sys.argv[2], sys.argv[3], int(sys.argv[4]))
    else:
        main(*sys.argv[1:])
