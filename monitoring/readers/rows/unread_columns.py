"""The account of a table's columns: each that holds numbers is read, harmless, set aside or not understood."""

import re
from collections import defaultdict

import numpy as np

from monitoring.column_outcomes import Outcome
from monitoring.readers.finish.point_series import Floats
from monitoring.readers.layout.answered_columns import column_keys
from monitoring.readers.layout.sheet_layout import Layout
from monitoring.readers.rows.cells import CellState, read_cells
from monitoring.readers.rows.column_group import ParsedBlock
from monitoring.readers.rows.contrary_words import contrary_words
from monitoring.readers.rows.derived_figures import DerivedFigures, GroupReadings
from monitoring.readers.rows.evidence.verdict import verdict_on
from monitoring.readers.rows.evidence.weighed_column import UnreadColumn, Verdict, WeighedColumn, harmless
from monitoring.readers.shared.harmless import harmless_heading
from monitoring.readers.shared.ledger import Ledger, is_summary
from monitoring.readers.values.numbers import is_number
from monitoring.readers.values.roles import Column, Role
from monitoring.remedies import Message, Remedy
from monitoring.survey import Need, ReadError

_STEP_ANSWER = "step_"
_NO_MOVEMENT = re.compile(r"(?i)nil|ok|n/?c|stable|same|unchanged|no (?:change|movement)|zero|base(?:line)?|datum")
_FIGURE_AND_WAY = re.compile(
    r"(?i)([-+]?\d{1,3}(?:\.\d+)?) ?(?:mm)? ?\(?(?:in|out|up|down|left|right|open|closed?)(?:wards?|ed)?\)?"
)


def _numbers(rows: ParsedBlock, index: int) -> Floats:
    """With the size of each figure that is written with its direction, as `9 mm out` is."""
    parsed = read_cells(rows.block, index, rows.notation)
    worded = np.flatnonzero(parsed.states == CellState.BAD)
    for row, text in zip(worded.tolist(), rows.block.column(index, worded), strict=True):
        found = _FIGURE_AND_WAY.fullmatch(text.strip())
        if found:
            parsed.numbers[row] = float(found[1])
    return parsed.numbers


class UnreadColumns:
    """Keeps the numbers that a table's column groups leave, with the readings beside them, until the table ends."""

    def __init__(self, layout: Layout, ledger: Ledger, is_workbook: bool) -> None:
        self.layout = layout
        self.ledger = ledger
        self.is_workbook = is_workbook
        self.unused = [index for index, column in enumerate(layout.columns) if self._may_hold_figures(index, column)]
        self.verdicts: dict[int, Verdict] = {}
        self.blocks: list[tuple[dict[int, Floats], list[GroupReadings]]] = []

    def _may_hold_figures(self, index: int, column: Column) -> bool:
        if column.role != Role.UNUSED or column.set_aside:
            return False
        cells = [cell for cell in self.layout.top.cells(index) if not _NO_MOVEMENT.fullmatch(cell)]
        numbers = sum(is_number(cell) or _FIGURE_AND_WAY.fullmatch(cell) is not None for cell in cells)
        return numbers * 2 >= len(cells) or bool(column.when and numbers)

    def figures_in(self, rows: ParsedBlock) -> dict[int, Floats]:
        """The numbers in the unused columns of a block. In text, any beyond the last column make a bad line."""
        indexes = list(self.unused)
        if self.is_workbook:
            indexes += range(len(self.layout.columns), int(rows.block.widths.max()))
        found = {}
        for index in indexes:
            if self.layout.top.has_numbers(index) or any(rows.block.column(index)):
                numbers = np.where(rows.pending, _numbers(rows, index), np.nan)
                if not np.isnan(numbers).all():
                    found[index] = np.clip(numbers, -1e15, 1e15)
        return found

    def keep(self, figures: dict[int, Floats], groups: list[GroupReadings]) -> None:
        if figures or self.blocks:
            self.blocks.append((figures, groups))

    def account(self, read_as: dict[int, str], points: list[str], unit_doubts: dict[int, Verdict]) -> None:
        """Enters every column of figures in the ledger. `read_as` names those that were read."""
        layout = self.layout
        verdicts = {index: Verdict(Outcome.READ, name) for index, name in read_as.items()}
        verdicts |= contrary_words(layout, read_as) | unit_doubts
        for index, column in enumerate(layout.columns):
            if column.set_aside and layout.top.has_numbers(index):
                verdicts[index] = Verdict(Outcome.SET_ASIDE, "it was left out by choice")
            elif column.step and index in read_as and not read_as[index].startswith(_STEP_ANSWER):
                why = "the file says that its figures are changes between visits, but they could not be added up"
                verdicts[index] = Verdict(Outcome.NOT_UNDERSTOOD, why)
            elif column.doubt and index in read_as:
                verdicts[index] = self._doubt(index, read_as[index])
        weighed, points_of = self._weighed()
        points_of |= {index: [layout.columns[index].point] for index in unit_doubts if layout.columns[index].point}
        for index, verdict in weighed.items():
            if index not in read_as or verdict.outcome is Outcome.NOT_UNDERSTOOD:
                verdicts[index] = verdict
        self.verdicts = verdicts
        for index, cause in layout.missed.items():
            if index in weighed and weighed[index].outcome is Outcome.NOT_UNDERSTOOD:
                raise ReadError(Message(cause, ". ", Remedy.NAME_COLUMNS), Need.COLUMNS)
        columns = self.columns(max(verdicts, default=0) + 1)
        keys = column_keys(columns, layout.signature, self.ledger.sheets[-1])
        for index, verdict in sorted(verdicts.items()):
            is_doubted = verdict.outcome is Outcome.NOT_UNDERSTOOD
            self.ledger.account(
                verdict.outcome,
                columns[index].heading,
                verdict.why,
                column=index + 1,
                line=next((row.line for row in layout.top.header), None),
                points=points_of.get(index, points) if is_doubted else (),
                at_stake_mm=verdict.at_stake_mm and round(verdict.at_stake_mm, 2),
                suggestion=verdict.suggestion,
                key=keys[index].shared,
                accepted_as=read_as.get(index, "-"),
            )

    def columns(self, least_count: int) -> list[Column]:
        return self.layout.columns + [Column()] * (least_count - len(self.layout.columns))

    def _doubt(self, index: int, name: str) -> Verdict:
        """A column that was read in the likeliest way, which a person should confirm."""
        column, top = self.layout.columns[index], self.layout.top
        if column.baseline:
            partner = next(i for i, other in self.layout.values.items() if other.role == column.role and i != index)
            gap = max(abs(first - second) for first, second in top.numbers(index, partner))
            if not name.endswith(":mm"):
                gap *= 1000
            return Verdict(Outcome.NOT_UNDERSTOOD, column.doubt, gap)
        alike = [i for i, other in self.layout.values.items() if other.doubt == column.doubt]
        sums = [sum(abs(number) for i in alike for number in top.numbers_in(row, i)) for row in top.body]
        return Verdict(Outcome.NOT_UNDERSTOOD, column.doubt, max(sums), f"{_STEP_ANSWER}{name}")

    def _weighed(self) -> tuple[dict[int, Verdict], dict[int, list[str]]]:
        """The verdict on each column that has numbers left over, and the points on whose rows they stand."""
        if not self.blocks:
            return {}, {}
        parts = zip(*(groups for _, groups in self.blocks), strict=True)
        groups = [GroupReadings.joined(list(part)) for part in parts]
        by_index: dict[int, list[Floats]] = defaultdict(list)
        for index in sorted({index for figures, _ in self.blocks for index in figures}):
            for figures, block_groups in self.blocks:
                by_index[index].append(figures.get(index, np.full(len(block_groups[0].points), np.nan)))
        columns = self.columns(max(by_index) + 1)
        unread = [
            UnreadColumn(i, columns[i], np.concatenate(figures), groups[0].points, self.layout.top.has_thousandths(i))
            for i, figures in by_index.items()
        ]
        derived = DerivedFigures(groups, self.ledger)
        verdicts = {column.index: verdict_on(WeighedColumn(column, unread, derived)) for column in unread}
        verdicts |= {column.index: harmless("a key beside the table") for column in unread if self._is_a_key(column)}
        doubted = [column for column in unread if verdicts[column.index].outcome is Outcome.NOT_UNDERSTOOD]
        return verdicts, {column.index: self._points_of(column) for column in doubted}

    def _is_a_key(self, unread: UnreadColumn) -> bool:
        """True of figures beyond an empty column, each after a label of its own such as `Amber` or `Temperature`."""
        top, index = self.layout.top, unread.index
        if index < 2 or top.cells(index - 2):
            return False
        labels = [row.cell(index - 1) for row in top.body if is_number(row.cell(index))]
        is_each_labelled_once = len(set(labels)) == len(labels) >= len(unread.given)
        return is_each_labelled_once and all(is_summary(label) and harmless_heading(label) for label in labels)

    def _points_of(self, unread: UnreadColumn) -> list[str]:
        if self.layout.gauges_across:
            return [name for name in [unread.column.point] if name]
        points = np.unique(unread.points[unread.has_figure])
        return [self.ledger.points.ids[point] for point in points[points >= 0].tolist()]
