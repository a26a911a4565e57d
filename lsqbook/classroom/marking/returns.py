"""All that was ever returned for one homework, so that late work can be marked by itself."""

import hashlib
import json
import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from lsqbook.classroom.homework.assignment import Assignment
from lsqbook.classroom.homework.record import as_json
from lsqbook.classroom.marking.exports import File, files_in
from lsqbook.classroom.marking.notebooks import Work, cells_of, read_work
from lsqbook.classroom.marking.owners import Owners
from lsqbook.errors import AdjustmentError
from lsqbook.storage import write_whole

FILE = "returns.json"
FORMAT = 1
_BY_THE_WAY = (".csv", ".txt", ".xlsx", ".xls", ".ini", ".db")  # data, and the platform's lists


@dataclass(frozen=True)
class Return:
    """One file. Students are given by their folders, and nobody by no text."""

    file: str
    checksum: str
    time: float
    student: str
    named: bool
    """Whether the path says that the file is this student's, and not merely its content."""
    made_for: str
    work: Work
    round: int = 0
    """The run of the marking in which it first came."""

    @property
    def rank(self) -> tuple[bool, int, bool, bool, int, float]:
        """Of a student's files, the highest is marked."""
        work = self.work
        is_own, has_work = self.made_for == self.student, bool(work.answers or work.words)
        recorded = len(work.answers) if work.state == "marked" else 0
        return has_work, self.round, self.named, is_own, recorded, self.time


def _read(file: File, assignment: Assignment, owners: Owners) -> Return:
    cells = cells_of(file.content) if file.kind == "notebook" else None
    if cells is None:
        text = file.content.decode(errors="replace")
        made_for = owners.made_for(text)
        work = Work("damaged" if file.kind == "notebook" else file.kind)
    else:
        text = "\n".join(cell.source for cell in cells)
        made_for = owners.made_for(text)
        work = read_work(cells, assignment, is_ours=made_for is not None)
    senders = owners.senders([file.sender, *file.path])
    student = made_for
    if len(senders) == 1:
        student = senders[0]
    if work.answers and not made_for and re.search("`text\nFor ", text):
        remark = "This notebook was not made with this homework's list and seed."
        work = replace(work, remarks=[*work.remarks, remark])
    return Return(
        file="/".join(file.path),
        checksum=hashlib.sha256(file.content).hexdigest(),
        time=file.time,
        student=student.folder if student else "",
        named=student in senders,
        made_for=made_for.folder if made_for else "",
        work=work,
    )


def collect(
    returned: Path, folder: Path, assignment: Assignment, earlier: list[Return]
) -> list[Return]:
    """The earlier returns, with those in `returned`.

    A file that came before keeps its round, so that marking an old export again does not undo a
    late submission. A notebook that is named by itself always counts as new.
    """
    owners, returned = Owners(assignment.copies), returned.resolve()
    files = [
        _read(file, assignment, owners)
        for file in files_in(returned, but=folder.resolve())
        if file.kind != "no notebook" or not file.path[-1].lower().endswith(_BY_THE_WAY)
    ]
    if not any(each.student or each.work.state != "no notebook" for each in files):
        raise AdjustmentError(
            f"{returned} holds no notebook of this homework. Nothing was written."
        )
    if [each.file for each in files] == [returned.name] and files[0].work.state == "damaged":
        raise AdjustmentError(f"{returned} is damaged or locked. Nothing was written.")

    this_round = 1 + max((each.round for each in earlier), default=0)
    rounds = {(each.student, each.checksum): each.round for each in earlier}
    if [each.file for each in files] == [returned.name]:
        rounds = {}
    files = [
        replace(each, round=rounds.get((each.student, each.checksum), this_round)) for each in files
    ]
    checksums = {each.checksum for each in files}
    again = {(each.student, each.checksum) for each in files}
    paths = {(each.file, each.checksum) for each in files}
    kept = [
        each
        for each in earlier
        if (each.student, each.checksum) not in again
        and (each.file, each.checksum) not in paths
        and (each.named or each.checksum not in checksums)  # else it was renamed to say whose it is
    ]
    return kept + files


def save_returns(folder: Path, returns: list[Return]) -> None:
    entries = [
        vars(each) | {"work": vars(each.work) | {"answers": as_json(each.work.answers)}}
        for each in returns
    ]
    write_whole(folder / FILE, json.dumps({"format": FORMAT, "returns": entries}).encode())


def load_returns(folder: Path) -> list[Return]:
    if not (folder / FILE).exists():
        return []
    try:
        kept, returns = json.loads((folder / FILE).read_bytes()), []
        if kept["format"] == FORMAT:
            for entry in kept["returns"]:
                answers = {
                    name: each if isinstance(each, str) else np.array(each)
                    for name, each in entry["work"]["answers"].items()
                }
                work = Work(**entry["work"] | {"answers": answers})
                returns.append(Return(**entry | {"work": work}))
            return returns
    except (ValueError, KeyError, TypeError):
        raise AdjustmentError(
            f"{folder / FILE} is damaged. Delete it, and mark all the returned work again."
        ) from None
    raise AdjustmentError(f"{folder / FILE} was written by a later lsqbook. Update this one.")
