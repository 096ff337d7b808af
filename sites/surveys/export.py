"""Readings as they were stored, and movements as they were judged, as tables."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from sqlalchemy import ColumnElement, Row, select

from monitoring.kinds import KINDS, MEASURES
from monitoring.standing import listed
from monitoring.triggers import Level
from sites.points.history import Histories
from sites.records.readings import Correction, Point, Reading, Upload
from sites.site import Site
from sites.status import Status
from sites.surveys.visits import sampled, visit_table
from sites.tables import Cell, Coloured, Table, as_csv, as_xlsx
from sites.wording import count
from sites.worst_first import worst_points_first

MOST_VISITS = 500
_AXIS_COLUMNS = list(dict.fromkeys(column for record in KINDS.values() for column in record.movement_columns))

StoredReading = Row[int, int, float | None, float | None, float | None, int, int, int | None]


def stored_readings(
    site: Site, point: Point, *where: ColumnElement[bool], latest: int | None = None
) -> Sequence[StoredReading]:
    """In time order, voided ones too."""
    columns = (Reading.at, Reading.measure, Reading.x, Reading.y, Reading.z)
    query = select(*columns, Reading.upload_id, Reading.line, Reading.voided_by).where(
        Reading.point_id == point.id, *where
    )
    return site.db.execute(query.order_by(Reading.at.desc(), Reading.upload_id.desc()).limit(latest)).all()[::-1]


def values_of(reading: StoredReading) -> list[float | None]:
    """In the units that they were surveyed in: metres for a position."""
    record = MEASURES[reading.measure]
    values = (reading.x, reading.y, reading.z)[: len(record.export_columns)]
    return [None if value is None else round(value / record.stored_per_unit, 6) for value in values]


def readings_table(site: Site) -> Table:
    """Water, vibration and load have columns only on a job that reads them."""
    kinds = {point.kind for point in site.all(Point)}
    records = [record for record in MEASURES.values() if KINDS[record.family].has_baseline or record.family in kinds]
    columns = [column for record in records for column in record.export_columns]

    def rows() -> Iterator[list[Cell]]:
        uploads = {upload.id: upload for upload in site.all(Upload)}
        reasons = {c.id: f"{c.change}: {c.reason}" for c in site.all(Correction)}
        for point in site.all(Point):
            for reading in stored_readings(site, point):
                figures: list[Cell] = [None] * len(columns)
                values = values_of(reading)
                first = columns.index(MEASURES[reading.measure].export_columns[0])
                figures[first : first + len(values)] = values
                upload, at = uploads[reading.upload_id], datetime.fromtimestamp(reading.at, site.file.zone)
                yield [point.label, at, *figures, upload.name, reading.line, upload.by, reasons.get(reading.voided_by)]

    return ("point", "time", *columns, "file", "line", "sent_by", "voided"), rows()


def movements_table(site: Site) -> Table:
    def rows() -> Iterator[list[Cell]]:
        histories = Histories(site)
        for point in histories.points.values():
            judged = histories.of(point).judged
            kind = "pair" if point.pair else str(point.kind)
            figures = (judged.at.tolist(), judged.movement.tolist(), judged.step.tolist(), judged.level.tolist())
            for row, (at, movement, step, level) in enumerate(zip(*figures, strict=True)):
                axes = dict(zip(point.kind_record.movement_columns, listed(judged.axes[row]), strict=False))
                placed = [axes.get(column) for column in _AXIS_COLUMNS]
                when = datetime.fromtimestamp(at, site.file.zone)
                predicted = listed(judged.predicted[row : row + 1])[0]
                words = "not judged" if point.why_not_judged and not level else str(Level(level))
                verdict: list[Cell] = [movement, step, predicted, point.unit, words]
                yield [point.label, point.building, kind, when, *placed, *verdict]

    header = ("point", "building", "kind", "time", *_AXIS_COLUMNS)
    return (*header, "movement", "step", "predicted", "unit", "level"), rows()


def visits_sheet(site: Site) -> Table:
    """A column to a visit. Each point, worst first, has a row for each of its figures and one for its level."""
    histories = Histories(site)
    points = [sampled(histories.of(status.point)) for status in worst_points_first(Status(site).points)]
    visits = visit_table(points, site.file.zone, MOST_VISITS)
    rows: list[list[Cell]] = []
    for each in visits.points:
        point = each.point
        for row in each.rows:
            figures: list[Cell] = list(row.figures)
            if row is each.rows[-1]:
                figures = [Coloured(f, found.tone) for f, found in zip(row.figures, each.findings, strict=True)]
            name = f"{row.name}, {point.unit}"
            rows.append([point.label, point.building, name, *figures, row.change(point.triggers.decimals)])
        rows.append([point.label, point.building, "Level", *(Coloured(f.words, f.tone) for f in each.findings)])
    if visits.earlier:
        rows.append([f"The readings of {count(visits.earlier, 'earlier visit')} are on the first sheet."])
    return ("Point", "Building", "Since baseline", *(f"{at:%d/%m/%Y %H:%M}" for at in visits.times), "Change"), rows


def exported(site: Site, table: str, form: str) -> bytes:
    """`table` is readings or movements; `form` is csv or xlsx. The CSV's mark tells Excel that it is UTF-8."""
    rows = readings_table(site) if table == "readings" else movements_table(site)
    if form != "xlsx":
        return as_csv(rows).encode("utf-8-sig")
    sheets = {table.capitalize(): rows}
    if table == "movements":
        sheets["Visit against visit"] = visits_sheet(site)
    return as_xlsx(sheets)
