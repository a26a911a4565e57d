"""Writing a file safely."""

import os
from pathlib import Path


def write_whole(target: Path, content: bytes) -> None:
    """Write a file so that an interruption leaves the old one or the new one, never a half."""
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())  # or a flat battery could leave the new name on an empty file
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
