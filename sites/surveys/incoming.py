"""Reading a survey file for a site. This needs no lock, so a long file holds no one up while it is read."""

import hashlib
import re
import zlib
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import partial
from typing import Any

import numpy as np

from monitoring.kinds import MEASURES, kind_measuring
from monitoring.movement import carry_forward, find_origins, merge_same_time, movements
from monitoring.readers import read_survey
from monitoring.readers.values.options import ReadOptions, StoredMovement
from monitoring.survey import Kind, Measure, ReadError, Survey
from sites.errors import BadInput
from sites.giving_way import GivingWay
from sites.points.monitored import MonitoredPoint, monitored_points
from sites.points.readings import Rows, load_series, make_rows
from sites.site import Site
from sites.surveys.remembered import Memory


class Unreadable(BadInput):
    """A file that was refused. `cause` says which choice, if any, would let it be read."""

    def __init__(self, cause: ReadError) -> None:
        super().__init__(str(cause))
        self.cause = cause


@dataclass(frozen=True)
class Choices:
    """What the sender says about a file, where it does not say so itself."""

    at: datetime | None = None
    columns: str | None = None
    date_order: str | None = None
    unit: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    skip_bad: bool = False
    answers: Mapping[str, str] = field(default_factory=dict)  # What a column holds, or `-`, by its key.

    def to_json(self) -> dict[str, Any]:
        return {**vars(self), "at": self.at and self.at.isoformat(), "answers": dict(self.answers)}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Choices":
        return replace(cls(**stored), at=stored["at"] and datetime.fromisoformat(stored["at"]))


@dataclass(frozen=True)
class Incoming:
    name: str
    size: int
    sha256: str
    deflated: bytes
    survey: Survey
    choices: Choices
    sender: str = ""  # Whose remembered names apply, if not those of whoever is acting.
    layout_changes: tuple[str, ...] = ()

    def by_point(self) -> Iterator[tuple[str, Rows]]:
        survey = self.survey
        narrowest = np.min_scalar_type(len(survey.ids))  # NumPy sorts up to 16 bits in a single pass.
        order = np.argsort(survey.point.astype(narrowest), kind="stable")
        ends = np.cumsum(np.bincount(survey.point, minlength=len(survey.ids)))
        for label, rows in zip(survey.ids, np.split(order, ends[:-1]), strict=False):
            if rows.size:
                values = survey.values.take(rows, axis=0)
                yield label, make_rows(survey.at[rows], survey.measure[rows], values, survey.line[rows])


def plain_name(name: str) -> str:
    """A file's name without its folders or any control character."""
    return re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]", "", re.split(r"[/\\]", name)[-1])[-200:] or "upload"


def read_incoming(
    site: Site,
    name: str,
    data: bytes,
    choices: Choices,
    progress: Callable[[float], None] | None = None,
    sender: str = "",
) -> Incoming:
    if choices.date_order not in (None, "day", "month"):
        raise BadInput(f"'{choices.date_order}' is not a date order. Use day or month.")
    memory = Memory(site, sender or site.by)
    points = [point for point in monitored_points(site) if point.record.last_stored is not None]
    kinds = {point.record.key: point.kind for point in points}
    options = ReadOptions(
        timezone=site.file.site.timezone,
        now=site.now,
        remembered=memory.names,
        kinds=kinds | {key: point.kind for key, point in site.file.points_by_key.items() if point.kind},
        last_values={point.record.key: point.workings.last_values for point in points},
        last_movements={point.record.key: point.standing.known for point in points if point.standing},
        stored_movement=partial(_stored_movement, site, {point.record.key: point for point in points}),
        settlement_sign=memory.settlement_sign,
        answers_given=choices.answers,
        **vars(replace(choices, answers={**memory.answers, **choices.answers})),
    )
    give_way = GivingWay()

    def after_each_block(share: float) -> None:
        if progress:
            progress(share)
        give_way()

    with ThreadPoolExecutor(1) as beside:  # Both let go of the interpreter, so a second core does them for nothing.
        packed = beside.submit(lambda: (hashlib.sha256(data).hexdigest(), zlib.compress(data, 1)))
        try:
            survey = read_survey(data, name, options, after_each_block)
        except ReadError as error:
            raise Unreadable(error) from None
    survey, changes = memory.with_changes_noticed(survey)
    return Incoming(plain_name(name), len(data), *packed.result(), survey, choices, sender, tuple(changes))


def _stored_movement(site: Site, points: Mapping[str, MonitoredPoint], key: str, at: int) -> StoredMovement | None:
    """As the surveyor counts it, knowing nothing of a reset or of a baseline chosen since."""
    if key not in points:
        return None
    series = load_series(site, points[key].record)
    earlier = series.rows(series.at < at)
    before = np.full(3, np.nan)
    if len(earlier):
        _, moved = merge_same_time(earlier.at, movements(earlier, find_origins(earlier)))
        before = carry_forward(moved)[-1]
    return StoredMovement(before.tolist(), series.at[series.at >= at].tolist())


def remember(site: Site, incoming: Incoming) -> None:
    """Keeps what was said about the file, its layout and its sign of downward settlement, for the next one."""
    survey, memory = incoming.survey, Memory(site, incoming.sender or site.by)
    if incoming.choices.columns and survey.columns:
        memory.keep_names(survey)
    memory.keep_answers(survey, incoming.choices.answers)
    memory.confirm_layouts(survey)
    if survey.settlement_sign:
        memory.keep_settlement_sign(survey.settlement_sign)


def in_step(site: Site, incoming: Incoming) -> Incoming:
    """The file read again, if one stored since it was read bears on it: by its sign, or by changes to carry on from."""
    survey = incoming.survey
    sign_has_changed = survey.settlement_sign and survey.settlement_sign == -Memory(site, site.by).settlement_sign
    if (sign_has_changed or survey.has_added_steps) and not incoming.sender:
        return read_incoming(site, incoming.name, zlib.decompress(incoming.deflated), incoming.choices)
    return incoming


def kind_read(label: str, rows: Rows) -> Kind:
    """The kind of point that these readings come from."""
    measures = np.flatnonzero(np.bincount(rows["measure"])).tolist()
    families = {MEASURES[Measure(measure)].family for measure in measures}
    if len(families) > 1:
        raise BadInput(f"{label} is read as both {' and '.join(sorted(families))}. Give each its own id.")
    measured_axes = {axis for axis in range(3) if not np.isnan(rows["values"][:, axis]).all()}
    return kind_measuring(families.pop(), measured_axes)
