"""Whose a file is: who handed it in, by its path, and for whom it was made, by its content."""

import re
import unicodedata
from functools import cache

from lsqbook.classroom.homework.assignment import Copy
from lsqbook.classroom.marking.first_form import given_height

SHORTEST_ID = 5  # a shorter one could be any number in a file's name
_GERMAN = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_PLAIN = str.maketrans("łøđı", "lodi", "'’")


def _words(text: str) -> list[str]:
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_PLAIN))
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


@cache
def _spellings(name: str) -> list[list[str]]:
    """Platforms write Müller as Muller, Mueller or Mller."""
    dropped = "".join(c for c in name if c.isascii() or not c.isalpha())
    forms = [_words(name), _words(name.casefold().translate(_GERMAN))]
    if len(dropped) > 0.7 * len(name):
        forms.append(_words(dropped))
    return forms


def _length_of_match(name: str, words: set[str]) -> int:
    """How many letters of a name are among the words: all, in any order, or none."""
    for parts in _spellings(name):
        run_together = {"".join(parts[i:] + parts[:i]) for i in range(len(parts))}  # as in Canvas
        if parts and (words.issuperset(parts) or words & run_together):
            return len(name)
    return 0


class Owners:
    def __init__(self, copies: list[Copy]) -> None:
        self._copies = copies
        self._by_code = {copy.code: copy for copy in copies}
        self._named: dict[str, list[Copy]] = {}

    def senders(self, path: list[str]) -> list[Copy]:
        """The students named by the outermost part of a path that names any."""
        for part in path:
            if part not in self._named:
                self._named[part] = self._named_in(part)
            if self._named[part]:
                return self._named[part]
        return []

    def _named_in(self, part: str) -> list[Copy]:
        # Canvas and Blackboard put the student's own name for the file after theirs.
        head = re.match(r"[^\W\d_]+(_late)?_\d+_\d+_", part, re.IGNORECASE)
        for text in [head[0], part] if head else [part]:
            words = set(_words(text))
            lengths = [_length_of_match(copy.student.name, words) for copy in self._copies]
            longest = max(lengths)
            named = [copy for copy, n in zip(self._copies, lengths, strict=True) if n == longest]
            with_id = [
                copy
                for copy in named
                if len(copy.student.id) >= SHORTEST_ID and copy.student.id.casefold() in words
            ]
            if with_id or longest:
                return with_id or named
        return []

    def made_for(self, text: str) -> Copy | None:
        """By the code of the copy, or else by the name under the title."""
        if codes := re.findall(r"copy ([0-9a-f]{10})\b", text):
            return self._by_code.get(codes[-1])
        if title := re.search(r"`text\nFor (.*)\n", text):
            for copy in self._copies:
                same_data = copy.data.given.get("H_A") == given_height(text)
                if copy.student.name == title[1] and same_data:
                    return copy
        return None
