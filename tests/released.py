"""What the release of format 1 handed out: its lessons without their outputs, and some homework.

`release/format-1.json.xz` was made from commit 2b42d19, and never changes.
"""

import json
import lzma
from pathlib import Path

_KEPT = json.loads(
    lzma.decompress((Path(__file__).parent / "release/format-1.json.xz").read_bytes())
)
LESSONS = {name: json.dumps(notebook) for name, notebook in _KEPT["lessons"].items()}
CLASS_LIST, SEED, HOMEWORK = _KEPT["class_list"], _KEPT["seed"], _KEPT["homework"]


def write(files, folder):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())
