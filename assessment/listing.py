"""A table of text, which a command, a page and a paper can all show."""

from dataclasses import dataclass

Row = tuple[str, ...]


@dataclass(frozen=True)
class Listing:
    """`numbers` are the columns to set on the right. `widths` are in proportion, for a printed sheet."""

    title: str
    note: str
    header: Row
    rows: list[Row]
    numbers: tuple[int, ...]
    widths: tuple[float, ...]
