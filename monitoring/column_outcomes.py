"""What became of each column, sheet and block of numbers in a survey file. None is dropped in silence."""

from dataclasses import dataclass
from enum import StrEnum

SET_ASIDE = "-"  # As an answer.


class Outcome(StrEnum):
    READ = "read"
    HARMLESS = "harmless"  # Shown to hold no movement, or nothing that the readings do not.
    SET_ASIDE = "set aside"  # By a person.
    NOT_UNDERSTOOD = "not understood"  # It could be hiding movement, so someone must be asked.


@dataclass(frozen=True, slots=True)
class Figures:
    """A column, sheet or block of numbers, and what became of it."""

    outcome: Outcome
    heading: str
    why: str  # A phrase: "a temperature", "it has no unit". For figures that were read, what they were read as.
    key: str  # The same in the sender's next file. An answer is remembered under it.
    sheet: str = ""  # Empty outside a workbook.
    column: int | None = None  # From 1. None for a whole sheet, or a block of rows.
    line: int | None = None  # Of its heading, or its first.
    points: tuple[str, ...] = ()  # Those whose movement it could be hiding.
    at_stake_mm: float | None = None  # The most that it could be hiding, where that can be told.
    can_be_named: bool = True  # Whether saying what it holds would have it read.
    suggestion: str = ""  # What it most likely holds, as a name in `--columns`. If it was read, what else it might.
    accepted_as: str = SET_ASIDE  # The answer that leaves the file read as it was.
    other_answers: tuple[tuple[str, str], ...] = ()  # Each answer that is not a column's name, and what it means.
    settled_from: int | None = None  # Readings of its points at this time or later, in UTC seconds, make up for it.

    @property
    def place(self) -> str:
        parts = []
        if self.sheet:
            parts.append(f"sheet {self.sheet}")
        if self.column is not None:
            parts.append(f"column {self.column}")
        elif self.line is not None and self.sheet:
            parts.append(f"row {self.line}")
        elif self.line is not None:
            parts.append(f"line {self.line}")
        return ", ".join(parts)

    @property
    def subject(self) -> str:
        """Such as `sheet Rear, column 3 ('Offset')`."""
        if self.place and self.heading:
            return f"{self.place} ('{self.heading}')"
        if self.heading:
            return f"'{self.heading}'"
        return self.place or "the file"

    def __str__(self) -> str:
        return f"{self.subject}: {self.why}"


@dataclass(frozen=True, slots=True)
class ColumnView:
    """How one column of a table was taken."""

    heading: str
    name: str  # As in `--columns`, with what the reader worked out: `height:m`, `step_dh:mm`, `-`.
    key: str  # Shared by the columns that repeat under each date.
    own_key: str  # Of this column alone.
    outcome: Outcome | None = None  # None where it holds no figures: ids, dates, words or nothing.
    why: str = ""
    named: bool = False  # A person has said what it holds.


@dataclass(frozen=True, slots=True)
class TableView:
    """A table's first rows as they stand in the file, for a person to check how they were taken."""

    sheet: str
    signature: str
    columns: tuple[ColumnView, ...]
    titles: tuple[str, ...]
    header: tuple[tuple[str, ...], ...]
    rows: tuple[tuple[str, ...], ...]
    first_column: int = 0  # On its sheet, from 0. Another table may stand to its left.
