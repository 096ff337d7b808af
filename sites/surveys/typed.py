"""Readings that were typed into a form or posted, written as a file."""

import csv
import io
from collections.abc import Mapping, Sequence
from datetime import datetime

from monitoring.kinds import TYPED_FIELDS
from monitoring.readers.shared.ledger import is_summary
from monitoring.readers.values.numbers import is_not_read, read_number
from monitoring.survey import ReadError
from sites.errors import BadInput

TYPED_COLUMNS = {name: field.heading for name, field in TYPED_FIELDS.items()}

TypedReading = tuple[str, datetime, Mapping[str, str | float | None]]


def typed_file(readings: Sequence[TypedReading]) -> bytes:
    """Typed or posted readings as a CSV, so that they are read, kept and corrected like any other file."""
    rows = []
    for point, at, given in readings:
        figures = _figures(point, given)
        if figures:
            rows.append((point, at, figures))
    if not rows:
        raise BadInput("No reading was given. Fill in a figure for at least one point.")
    if not all(point.strip() for point, _, _ in rows):
        raise BadInput("A reading has no point id. Give it one.")
    mistaken = next((point for point, _, _ in rows if is_summary(point)), None)
    if mistaken:
        raise BadInput(f"A point cannot be called '{mistaken}', which is a summary row's name in a table. Rename it.")
    used = [name for name in TYPED_COLUMNS if any(name in figures for _, _, figures in rows)]
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(["Point", "Time", *(TYPED_COLUMNS[name] for name in used)])
    writer.writerows([point, at.isoformat(), *(figures.get(name, "") for name in used)] for point, at, figures in rows)
    return text.getvalue().encode("utf-8-sig")


def _figures(point: str, given: Mapping[str, str | float | None]) -> dict[str, str]:
    figures = {}
    for name, typed in given.items():
        if typed is not None and not is_not_read(str(typed).strip()):
            try:
                figures[name] = f"{read_number(str(typed)):.6f}"
            except ReadError as error:
                raise BadInput(f"{point}, {TYPED_COLUMNS[name]}: {error}") from None
    return figures
