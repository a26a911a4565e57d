"""Install the workbook into an environment of its own, and open it.

python start.py [DIR] [--no-open]   open the workbook
python start.py --test [ARGS]       run all tests and strict nbval; ARGS go to pytest
python start.py --refresh [NN ...]  re-execute and save the book's own notebooks
python start.py --run ARGS          any other lsqbook command, such as --run adjust net.csv
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENV = ROOT / ".venv-lsqbook"
PYTHON = str(ENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
STAMP = ENV / "installed.txt"  # written last: without it, the installation was cut short


def install(target: str) -> None:
    """Install `target` (the project, perhaps with an extra) unless it is there already."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + (ROOT / "constraints.txt").read_bytes()
    wanted = hashlib.sha256(recipe + f"{ROOT} {sys.version_info[:2]}".encode()).hexdigest()
    done = STAMP.read_text().split() if STAMP.exists() and os.path.exists(PYTHON) else []
    if wanted in done and (target in done or target == "."):
        return
    if wanted in done:
        STAMP.unlink()
    else:
        print(f"Making a Python environment in {ENV}", flush=True)
        if STAMP.exists():
            STAMP.unlink()
        venv.create(ENV, clear=True, with_pip=True, symlinks=os.name != "nt")
        done = [wanted]
    print("Installing JupyterLab and the libraries. This takes a few minutes, once.", flush=True)
    pip = [PYTHON, "-m", "pip", "install", "-c", "constraints.txt", "-e", target]
    subprocess.run(pip, cwd=ROOT, check=True)
    STAMP.write_text(" ".join([*done, target]))


def main(args: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"lsqbook needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    mode, rest = (args[0], args[1:]) if args else ("", [])
    if mode in ("-h", "--help"):
        print(__doc__)
        return 0
    target, folder, command = ".", Path.cwd(), ["-m", "lsqbook", "start", *args]
    if mode == "--test":
        pytest = "-m pytest --nbval --nbval-current-env -n auto --dist loadfile".split()
        target, folder, command = ".[dev,site]", ROOT, [*pytest, *rest]
    elif mode == "--refresh":
        command = [str(ROOT / "tools" / "refresh.py"), *rest]
    elif mode == "--run":
        target, command = ".[site]" if rest[:1] == ["site"] else ".", ["-m", "lsqbook", *rest]
    elif all(arg.startswith("-") for arg in args):
        folder = ROOT  # the default workbook/ lies beside this file, wherever it is run from
    try:
        install(target)
    except (subprocess.CalledProcessError, OSError) as error:
        sys.exit(f"The installation failed: {error}\nCheck the network, then run this again.")
    except KeyboardInterrupt:
        sys.exit("\nThe installation was interrupted. Run this again to finish it.")
    child = subprocess.Popen([PYTHON, *command], cwd=folder)
    while True:
        try:
            return child.wait()
        except KeyboardInterrupt:
            continue  # Ctrl-C reaches the child too: let it shut down in its own way


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
