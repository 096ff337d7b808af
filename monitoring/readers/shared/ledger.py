"""The account of one file while it is read: every line ends as a reading or as a note."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, fields
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from monitoring.column_outcomes import SET_ASIDE, Figures, Outcome, TableView
from monitoring.ids import point_key
from monitoring.readers.shared.answers import answered_column, figures_key
from monitoring.readers.shared.time_cells import BAD, BLANK, Stamps
from monitoring.readers.values.limits import MAX_BAD_LINES, MAX_ID_LENGTH, MAX_READINGS, check_limit
from monitoring.readers.values.options import ReadOptions
from monitoring.readers.values.roles import Column
from monitoring.readers.values.text import quoted
from monitoring.readers.values.units import unit_named
from monitoring.remedies import Message, Remedy
from monitoring.survey import LineNote, Need, ReadError

_NOT_POINTS = re.compile(
    r"(?i)(?:(?:grand |sub-?)?totals?|sum|mean|average|max(?:imum)?|min(?:imum)?|count|temp(?:erature)?|weather|days"
    r"|(?:(?:amber|red|green) )?(?:triggers?|limit)(?: level| value)?|amber|red|predicted|prediction"
    r"|(?:loop )?(?:mis)?closure|accuracy|humidity|pressure"
    r"|(?:max(?:imum)?|min(?:imum)?|mean|av(?:erage|g)|largest|greatest|worst|peak)\.?"
    r"(?: (?:total|cumulative|vertical|abs|absolute|differential|change|movement|settlement|heave|diff|difference"
    r"|value|to date|this visit|since (?:baseline|last visit)|mm))+"
    r"|(?:(?:air|ambient|site|outside|max|min|mean) )?temp(?:erature)?\.?(?: ?(?:[°º]|deg\.? ?)[cf]| c)?"
    r"|(?:days|weeks) (?:elapsed|(?:since|from) [a-z ]+)|elapsed(?: days| weeks| time)?"
    r"|(?:visit|survey|week|epoch|cycle|report) (?:no\.?|number|#)"
    r"|rain(?:fall)?|wind speed|instrument height|(?:height of )?collimation|closing error"
    r"|(?:start|finish|end) time|(?:no\.?|number) of (?:points|studs|targets|readings|rounds|set-?ups)(?: read)?"
    r"|(?:points|studs|targets) read|instrument (?:s/n|serial(?: no\.?| number)?|no\.?|number)"
    r"|(?:predicted|forecast) (?:movement|settlement|heave)"
    r"|(?:loop |level )?misclose|(?:under)?pins (?:cast|dug|done|completed?))"
    r"(?: ?\(.*\))?"
)
_MOST_SKIPPED_FIGURES = 50_000  # Beyond these, a bad line is asked about without being looked into.
_FORCED_TEXT = re.compile(r"""^="(.*)"$|^'""")  # How spreadsheets are told that an id is text.
# A control character, a comment, a spreadsheet's error such as #REF!, or a label that ends in a colon.
_NOT_AN_ID = re.compile(r"[\x00-\x1f\x7f-\x9f]|^# |^#\w+/?\w*[!?]$|:$")


@dataclass
class Readings:
    """Readings on their way to a survey, as parallel arrays."""

    point: NDArray[np.int32]
    time: NDArray[Any]  # Indexes into the ledger's stamps, and later UTC seconds.
    measure: NDArray[np.int8]
    values: NDArray[np.float64]
    line: NDArray[np.int32]
    sheet: NDArray[np.int16]

    def __len__(self) -> int:
        return len(self.point)

    def keep(self, chosen: NDArray[Any]) -> None:
        """Keeps the rows of a mask or an index, one array at a time to spare memory."""
        if chosen.dtype == bool and chosen.all():
            return
        for field in fields(self):
            setattr(self, field.name, getattr(self, field.name)[chosen])

    def taken(self, chosen: NDArray[Any]) -> "Readings":
        return Readings(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def extend(self, more: "Readings") -> None:
        for field in fields(self):
            setattr(self, field.name, np.concatenate([getattr(self, field.name), getattr(more, field.name)]))

    @classmethod
    def joined(cls, parts: list["Readings"]) -> Self:
        return cls(*(np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)))


class SkippedFigure(NamedTuple):
    """As much as can be made out of a figure on a bad line."""

    point: str = ""
    stamp: int = BLANK
    text: str = ""
    measure: int = 0
    axis: int = 0
    values: tuple[float, ...] = ()  # Each number in its cell, in the unit that is stored.
    is_latest: bool = False  # It comes after every reading in the file, whatever its time.


class StatedStart(NamedTuple):
    """A day from which the file says that its movements are measured, and where it says so."""

    day: int  # Since 1970.
    sheet: str
    line: int
    words: str


def any_axis(values: NDArray[np.float64]) -> NDArray[np.bool_]:
    """The rows that have a value on some axis."""
    missing = np.isnan(values)
    return ~(missing[:, 0] & missing[:, 1] & missing[:, 2])


def is_summary(text: str) -> bool:
    """True of a row's label such as `Total` or `Temperature`, which has numbers beside it but is no point."""
    return _NOT_POINTS.fullmatch(text.strip(": ")) is not None


class PointIndexes(dict[str, int]):
    """For a cell's text, the index of its point in `ids`, or BLANK, or BAD where the cell is no id."""

    def __init__(self) -> None:
        self.ids: list[str] = []
        self._by_key: dict[str, int] = {}

    def __missing__(self, text: str) -> int:
        self[text] = self._index_of(text)
        return self[text]

    def _index_of(self, text: str) -> int:
        shown = unicodedata.normalize("NFC", " ".join(text.split()))
        shown = _FORCED_TEXT.sub(r"\1", shown)
        if len(shown) > MAX_ID_LENGTH or is_summary(shown) or _NOT_AN_ID.search(shown):
            return BAD
        key = point_key(shown)
        is_ditto = shown == '"'
        if not key or is_ditto:
            return BLANK
        if key not in self._by_key:
            self._by_key[key] = len(self.ids)
            self.ids.append(shown)
        return self._by_key[key]


class Ledger:
    """All that has been learnt from one file so far. Every step writes to it, and the survey is built from it."""

    def __init__(self, name: str, options: ReadOptions) -> None:
        self.name = name
        self.options = options
        self.points = PointIndexes()
        self.stamps = Stamps()
        self.sheets = [""]  # The last is being read. A text file's has no name. Tables side by side each have one.
        self.first_column = 0  # Of the table being read, from 0.

        # What became of each line.
        self.parts: list[Readings] = []
        self.count = 0  # Of the readings in `parts`.
        self.not_read: list[LineNote] = []
        self.passed_over: list[LineNote] = []
        self.bad_lines: list[LineNote] = []
        self.skipped: list[tuple[LineNote, list[SkippedFigure]]] = []  # The figures on each bad line.
        self._skipped_count = 0
        self.times_of_stamps: dict[int, int] = {}  # In UTC seconds, for those figures, once the date order is known.
        self.uncalculated: list[LineNote] = []  # Those not read because a formula has no saved result.

        self.figures: list[Figures] = []  # What became of each column, sheet and block of numbers.
        self.tables: list[TableView] = []
        self.sections: list[tuple[int, int, str]] = []  # The sheet, line and words of each title among the rows.
        self.assumptions: dict[Message, None] = {}  # A set that keeps its order.
        self.partly_read = False  # A row with only some axes read has been reported.

        # Questions that only the whole file can answer.
        self.nines: set[tuple[int, float]] = set()  # The axis and millimetres of positions written as all nines.
        self.sheet_names: list[str] = []  # Of the whole workbook.
        self.level_book_sheets: set[int] = set()  # Where a run may close on a point that it has read.
        self.is_typed_by_hand = False  # A spreadsheet has sums among its points, as no instrument's file has.
        self.stated_starts: list[StatedStart] = []
        self.has_added_steps = False
        self.settlement_sign = 0
        self.may_be_metres = False  # Movements with no unit are written to thousandths.

        self.unit = unit_named(options.unit or "")  # The one that the user gave.
        if options.unit and not self.unit:
            raise ReadError(f"{name}: {quoted(options.unit)} is not a unit. Give m, mm, deg, mrad or mm/m.", Need.UNIT)

    def assume(self, sentence: str | Message) -> None:
        """Records an assumption, once however often it is made."""
        if sentence:
            self.assumptions[Message(sentence)] = None

    def withdraw(self, sentence: str) -> None:
        """Takes back an assumption that the rest of the file has disproved."""
        self.assumptions.pop(Message(sentence), None)

    def answer_for(self, heading: str) -> Column | None:
        """What a person has said that the figures under a heading hold. Its role is UNUSED if they were set aside."""
        return answered_column(self.options.answers.get(figures_key(self.sheets[-1], heading)), heading)

    def account(
        self,
        outcome: Outcome,
        heading: str,
        why: str,
        *,
        column: int | None = None,
        line: int | None = None,
        points: Iterable[str] = (),
        at_stake_mm: float | None = None,
        can_be_named: bool = True,
        suggestion: str = "",
        key: str = "",
        sheet: str | None = None,
        accepted_as: str = SET_ASIDE,
        other_answers: tuple[tuple[str, str], ...] = (),
        settled_from: int | None = None,
    ) -> None:
        """Records what became of some figures on the sheet being read. A doubt that was set aside stays so."""
        if sheet is None:
            sheet = self.sheets[-1]
        key = key or figures_key(sheet, heading)
        if outcome is Outcome.NOT_UNDERSTOOD and self.options.answers.get(key) == SET_ASIDE:
            outcome = Outcome.SET_ASIDE
        figures = Figures(
            outcome=outcome,
            heading=quoted(heading)[1:-1],
            why=why,
            key=key,
            sheet=sheet,
            column=column and column + self.first_column,
            line=line,
            points=tuple(dict.fromkeys(points)),
            at_stake_mm=at_stake_mm,
            can_be_named=can_be_named,
            suggestion=suggestion,
            accepted_as=accepted_as,
            other_answers=other_answers,
            settled_from=settled_from,
        )
        self.figures.append(figures)

    def note(self, line: int, reason: str | Message, point: str = "") -> LineNote:
        """A note on a line of the sheet being read."""
        return LineNote(self.sheets[-1], int(line), reason, point)

    def pass_over(self, line: int, reason: str, point: str = "") -> None:
        self.passed_over.append(self.note(line, reason, point))

    def note_on(self, readings: Readings, index: int, reason: str) -> LineNote:
        point = self.points.ids[readings.point[index]]
        return LineNote(self.sheets[readings.sheet[index]], int(readings.line[index]), reason, point)

    def drop(self, readings: Readings, unwanted: NDArray[np.bool_], reason: str) -> None:
        """Leaves readings out. A line that is left with no reading is noted as passed over."""
        if not unwanted.any():
            return
        sheet_and_line = (readings.sheet.astype(np.int64) << 32) | readings.line
        line_still_used = np.isin(sheet_and_line, sheet_and_line[~unwanted])
        for index in np.flatnonzero(unwanted & ~line_still_used).tolist():
            self.passed_over.append(self.note_on(readings, index, reason))
        readings.keep(~unwanted)

    def last_values(self) -> NDArray[np.float64]:
        """What the site last measured at each point, or NaN."""
        unknown = (None, None, None)
        values = [self.options.last_values.get(point_key(point), unknown) for point in self.points.ids]
        return np.array(values, np.float64).reshape(-1, 3)

    def last_movements(self) -> NDArray[np.float64]:
        """How far the site has each point from its baseline, or NaN."""
        unknown = (None, None, None)
        moved = [self.options.last_movements.get(point_key(point), unknown) for point in self.points.ids]
        return np.array(moved, np.float64).reshape(-1, 3)

    def figures_of(self, readings: Readings, index: int, stamp: int) -> list[SkippedFigure]:
        """Those of a reading that turns out to be on a bad line."""
        point, measure = self.points.ids[readings.point[index]], int(readings.measure[index])
        values = enumerate(readings.values[index].tolist())
        return [
            SkippedFigure(point, stamp, "", measure, axis, (value,)) for axis, value in values if not np.isnan(value)
        ]

    def add_bad_line(self, note: LineNote, figures: Iterable[SkippedFigure] | None = None) -> None:
        """Without `figures`, the line may hold anything. They are gone through only if it is to be skipped."""
        self.bad_lines.append(note)
        if figures is None or self._skipped_count > _MOST_SKIPPED_FIGURES:
            figures = [SkippedFigure(note.point)]
        if self.options.skip_bad:
            self.skipped.append((note, list(figures)))
            self._skipped_count += len(self.skipped[-1][1])
        if len(self.bad_lines) > MAX_BAD_LINES:
            cause = Message(
                f"{self.name}: over {MAX_BAD_LINES:,} lines cannot be read, such as ", self.bad_lines[0].message
            )
            message = Message(cause, ". ", Remedy.CHECK_FILE_OR_NAME_COLUMNS, ".")
            raise ReadError(message, Need.COLUMNS, bad_lines=tuple(self.bad_lines))

    def add(self, point: Any, stamp: Any, measure: int, values: Any, line: Any) -> None:
        """Adds readings of one measure from arrays or lists."""
        count = len(line)
        self.count += count
        check_limit(self.name, self.count, MAX_READINGS, "readings or more")
        # Rounding makes 12.345 m and 12345 mm the same number; adding zero clears the sign of -0.0.
        rounded = np.round(np.asarray(values, np.float64).reshape(-1, 3), 6) + 0.0
        part = Readings(
            point=np.asarray(point, np.int32),
            time=np.asarray(stamp, np.int32),
            measure=np.full(count, measure, np.int8),
            values=rounded,
            line=np.asarray(line, np.int32),
            sheet=np.full(count, len(self.sheets) - 1, np.int16),
        )
        self.parts.append(part)
