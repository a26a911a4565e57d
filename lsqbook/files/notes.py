"""What the reader has to tell the user."""

from dataclasses import dataclass, field


@dataclass
class Notes:
    """`lines` say how the input was read. `warnings` say what was assumed or left unread."""

    lines: list[tuple[str, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def say(self, topic: str, sentence: str) -> None:
        if (topic, sentence) not in self.lines:
            self.lines.append((topic, sentence))

    def warn(self, sentence: str) -> None:
        if sentence not in self.warnings:
            self.warnings.append(sentence[0].upper() + sentence[1:])
