"""Individual homework: the sheets, a folder for each student, and the record of their answers."""

from lsqbook.classroom.homework.record import hand_in
from lsqbook.classroom.homework.setting import set_homework

__all__ = ["hand_in", "set_homework"]
