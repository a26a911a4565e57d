"""What the reader has to tell the user."""

from dataclasses import dataclass, field

from lsqbook.errors import listing


@dataclass
class Notes:
    """`lines` say how the input was read. `warnings` say what was assumed or left unread."""

    lines: list[tuple[str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    _unitless: dict[str, tuple[int, list[str]]] = field(default_factory=dict)

    def say(self, topic: str, sentence: str) -> None:
        if (topic, sentence) not in self.lines:
            self.lines.append((topic, sentence))

    def warn(self, sentence: str) -> None:
        if sentence not in self.warnings:
            self.warnings.append(sentence[0].upper() + sentence[1:])

    def assume_unit(self, heading: str, unit: str) -> None:
        """Warn of a column with no unit. All that were given the same one share a sentence."""
        at, names = self._unitless.setdefault(unit, (len(self.warnings), []))
        if repr(heading) not in names:
            names.append(repr(heading))
        sentence = f"Column {names[0]} states no unit, and was read as {unit}."
        if len(names) > 1:
            sentence = f"Columns {listing(names, 20)} state no unit, and were read as {unit}."
        self.warnings[at : at + 1] = [sentence]
