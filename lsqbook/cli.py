"""The `lsqbook` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from lsqbook.errors import AdjustmentError


def _start(args: argparse.Namespace) -> int:
    from lsqbook.teaching.workbook import copy_book, open_jupyterlab

    print("\n".join(copy_book(args.dir, solutions=not args.no_solutions)), flush=True)
    return 0 if args.no_open else open_jupyterlab(args.dir)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="lsqbook", description="A workbook on least-squares adjustment."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    start = commands.add_parser("start", help="copy the lessons to your folder and open them")
    start.add_argument(
        "dir", nargs="?", type=Path, default=Path("workbook"), help="your folder (workbook)"
    )
    start.add_argument("--no-open", action="store_true", help="copy only; start no JupyterLab")
    start.add_argument("--no-solutions", action="store_true", help="leave out worked solutions")
    start.set_defaults(run=_start)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. A refusal is one plain message and exit status 2."""
    args = _parser().parse_args(argv)
    try:
        return int(args.run(args))
    except AdjustmentError as error:
        print(f"lsqbook: {error}", file=sys.stderr)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"lsqbook: {place}{error.strerror or error}", file=sys.stderr)
    return 2
