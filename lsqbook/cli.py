"""The `lsqbook` command."""

import argparse
import gc
import io
import logging
import os
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from lsqbook.errors import AdjustmentError


def _start(args: argparse.Namespace) -> int:
    from lsqbook.classroom.lab import open_jupyterlab
    from lsqbook.classroom.workbook import copy_book

    news = copy_book(args.dir, solutions=not args.no_solutions)
    print(news, flush=True)
    return 0 if args.no_open else open_jupyterlab(news)


def _update(args: argparse.Namespace) -> int:
    from lsqbook.classroom.workbook import copy_book, find_workbook

    news = copy_book(find_workbook(args.dir), merging=True)
    print(news)
    if not news.merged:
        print("No lesson with your work in it was waiting for a correction.")
    return 0


def _reset(args: argparse.Namespace) -> int:
    from lsqbook.classroom.workbook import find_workbook, reset

    print(reset(args.lesson, find_workbook(args.dir)))
    return 0


def _show_progress(args: argparse.Namespace) -> int:
    from lsqbook.classroom.progress import progress

    print(progress(args.dir))
    return 0


def _homework(args: argparse.Namespace) -> int:
    from lsqbook.classroom.homework import set_homework

    print(set_homework(args.list, args.dir, args.seed, args.sheet, args.encoding))
    return 0


def _mark(args: argparse.Namespace) -> int:
    from lsqbook.classroom.marking import mark

    print(mark(args.dir, args.returned))
    return 0


def _slides(args: argparse.Namespace) -> int:
    from lsqbook.classroom.slides.projector import project

    return project(args.lesson, open_browser=not args.no_open)


def _site(args: argparse.Namespace) -> int:
    from lsqbook.classroom.site import build_site

    print("Building the reading edition. This takes some minutes.", flush=True)
    print(build_site(args.dir, pdf=args.pdf, solutions=not args.no_solutions))
    return 0


class _Progress(logging.Handler):
    """Once work has taken half a second, say on one line of the terminal what is being done."""

    def __init__(self) -> None:
        super().__init__()
        self.began = time.monotonic()

    def emit(self, record: logging.LogRecord) -> None:
        if (seconds := time.monotonic() - self.began) > 0.5:
            text = f"{record.getMessage()} ({seconds:.0f} s)" if record.msg else ""
            print(f"\r{text:60}\r", end="", file=sys.stderr, flush=True)


def _adjust(args: argparse.Namespace) -> int:
    from lsqbook.files import read_network

    log, progress = logging.getLogger("lsqbook"), _Progress()
    if sys.stderr.isatty():
        log.addHandler(progress)
        log.setLevel(logging.INFO)
    gc.disable()  # a million rows are a million lists, and none of them is garbage
    try:
        result = read_network(
            args.file,
            points=args.points,
            fixed=args.fix,
            free=args.free == [] or args.free or False,
            m0=args.m0,
            axes=args.axes,
            sheet=args.sheet,
            columns=args.columns,
            point_columns=args.point_columns,
            skip=args.skip,
            encoding=args.encoding,
            sd=args.sd,
        ).adjust()
        log.info("writing the results")
        if args.html or args.csv or not args.json:
            from lsqbook.reports.report import report

            written = report(result)
            if args.html:
                written.save(args.html, overwrite=args.overwrite)
            if args.csv:
                written.save_tables(args.csv, overwrite=args.overwrite)
        text = result.to_json() if args.json else repr(written)
    finally:
        gc.enable()
        log.info("")
        log.removeHandler(progress)
    print(text)
    return 0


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

    progress = commands.add_parser("progress", help="show which exercises you have solved")
    update = commands.add_parser("update", help="bring corrections into lessons with your work")
    reset = commands.add_parser("reset", help="get a fresh copy of a lesson; the old one is kept")
    reset.add_argument("lesson", metavar="NN", help="the lesson's number")
    for command, run in ((progress, _show_progress), (update, _update), (reset, _reset)):
        command.add_argument("dir", nargs="?", type=Path, help="your folder (workbook)")
        command.set_defaults(run=run)

    adjust = commands.add_parser("adjust", help="adjust a network and print the report")
    add = adjust.add_argument
    add("file", type=Path, nargs="+", help="tables (CSV, TSV, text, .xlsx), or a Gama .gkf file")
    add("--fix", action="append", default=[], metavar="ID=HEIGHT", help="hold it: A=50, A=164ft, A")
    add("--free", nargs="*", metavar="ID", help="a free datum, on these points or on all")
    add("--m0", type=float, help="the expected mean error of unit weight, as in mm/√km")
    add("--points", type=Path, metavar="FILE", help="the table of points, or of known heights")
    add("--axes", help="where a table's x and y point: ne (north, east; the default), en, ...")
    add("--sheet", help="the sheet of a workbook that holds the observations")
    add("--columns", action="append", help="the headings in order: from,to,_,dh_m,length_km")
    add("--point-columns", help="likewise for --points: point,north_m,east_m,status")
    add("--skip", type=int, default=0, metavar="N", help="drop this many rows at the top")
    add("--encoding", metavar="NAME", help="the code page of a text, such as cp1250")
    add("--sd", action="append", help="where the table has none: distance=3mm+2ppm, angle=5arcsec")
    add("--json", action="store_true", help="print JSON instead of the report")
    add("--html", type=Path, metavar="FILE", help="also save the report as one HTML file")
    add("--csv", type=Path, metavar="DIR", help="also save its tables as CSV files")
    add("--overwrite", action="store_true", help="let --html and --csv replace existing files")
    adjust.set_defaults(run=_adjust)

    homework = commands.add_parser("homework", help="give each student data of their own")
    homework.add_argument("list", type=Path, help="the class list: text, CSV or .xlsx")
    homework.add_argument("dir", type=Path, help="where to put students/ and key.csv")
    homework.add_argument("--seed", required=True, help="any text; keep it as secret as the key")
    homework.add_argument(
        "--sheet",
        default="levelling",
        metavar="NAME",
        help="means, curve, conditions, levelling (the default) or plane",
    )
    homework.add_argument("--encoding", metavar="NAME", help="of the class list, such as cp1250")
    homework.set_defaults(run=_homework)

    mark = commands.add_parser("mark", help="mark returned homework, and write feedback")
    mark.add_argument("dir", type=Path, help="the folder that `lsqbook homework` wrote")
    mark.add_argument(
        "returned",
        nargs="?",
        type=Path,
        help="a folder, zip or notebook; without it, only your entries in marks.csv are taken up",
    )
    mark.set_defaults(run=_mark)

    slides = commands.add_parser("slides", help="project a lesson, with its explorer live")
    slides.add_argument("lesson", metavar="NN", help="the lesson's number")
    slides.add_argument("--no-open", action="store_true", help="print the address; open no browser")
    slides.set_defaults(run=_slides)

    site = commands.add_parser("site", help="build the reading edition")
    site.add_argument("dir", type=Path, help="a new or empty folder, or that of an earlier build")
    site.add_argument("--pdf", action="store_true", help="also print one book, lsqbook.pdf")
    site.add_argument("--no-solutions", action="store_true", help="leave out worked solutions")
    site.set_defaults(run=_site)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. A refusal is one plain message and exit status 2."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")  # Windows would pick a code page
    args = _parser().parse_args(argv)
    try:
        return int(args.run(args))
    except BrokenPipeError:  # as in `lsqbook adjust ... | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    except AdjustmentError as error:
        print(f"lsqbook: {error}", file=sys.stderr)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"lsqbook: {place}{error.strerror or error}", file=sys.stderr)
    return 2
