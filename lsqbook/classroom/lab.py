"""JupyterLab, opened on a workbook."""

import os
import subprocess
import sys

from lsqbook.classroom import edition
from lsqbook.classroom.news import PAGE, News
from lsqbook.classroom.progress import progress


def first_page(news: News) -> str:
    """The news if there are any that were not shown before, or else the student's place."""
    if news.page_is_new or news.damaged:
        return PAGE
    place = progress(news.folder).place()
    return place.name if place else edition.lesson_names()[0]


def open_jupyterlab(news: News) -> int:
    """Run JupyterLab on the folder until the student stops it."""
    command = [
        *(sys.executable, "-m", "jupyterlab"),
        f"--ServerApp.root_dir={news.folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{first_page(news)}",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--ServerApp.log_level=ERROR",  # the address to open is still printed
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")  # as in a container; Jupyter would refuse to start
    print("Opening JupyterLab. Leave this window open; Ctrl-C twice stops it.", flush=True)
    # The lessons must get this environment's kernel, whatever else is installed as "python3".
    lab = subprocess.Popen(command, env=os.environ | {"JUPYTER_PREFER_ENV_PATH": "1"})
    while True:
        try:
            return lab.wait()
        except KeyboardInterrupt:
            continue  # JupyterLab got the same Ctrl-C, and asks whether to shut down
