"""A table's first rows, with what each column was taken for, to show to whoever sent the file."""

from collections.abc import Mapping, Sequence

from monitoring.column_outcomes import ColumnView, TableView
from monitoring.readers.layout.answered_columns import column_keys
from monitoring.readers.layout.sheet_layout import Layout
from monitoring.readers.layout.titles import text_of
from monitoring.readers.rows.evidence.weighed_column import Verdict
from monitoring.readers.values.grid import Row
from monitoring.readers.values.roles import Column

_ROWS = 8
_MOST_COLUMNS = 400
_LONGEST_CELL = 60


def table_view(
    layout: Layout, sheet_name: str, read_as: Mapping[int, str], verdicts: Mapping[int, Verdict], first_column: int = 0
) -> TableView:
    top = layout.top
    width = max([len(top.columns), *(row.width for row in top.body[:_ROWS]), *(index + 1 for index in verdicts)])
    columns = (layout.columns + [Column()] * width)[: min(width, _MOST_COLUMNS)]
    views = []
    for index, (column, keys) in enumerate(
        zip(columns, column_keys(columns, layout.signature, sheet_name), strict=True)
    ):
        outcome, why = None, ""
        if index in verdicts:
            outcome, why = verdicts[index].outcome, verdicts[index].why
        name = read_as.get(index, column.name)
        views.append(
            ColumnView(column.heading[:_LONGEST_CELL], name, keys.shared, keys.own, outcome, why, column.named)
        )
    return TableView(
        sheet=sheet_name,
        signature=layout.signature,
        columns=tuple(views),
        titles=tuple(text_of(row)[:200] for row in top.titles[-6:]),
        header=_cells(top.header, len(views)),
        rows=_cells(top.body[:_ROWS], len(views)),
        first_column=first_column,
    )


def _cells(rows: Sequence[Row], width: int) -> tuple[tuple[str, ...], ...]:
    return tuple(tuple(row.cell(index)[:_LONGEST_CELL] for index in range(width)) for row in rows)
