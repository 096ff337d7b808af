"""Storing surveys. The files, their readings, the alerts and the notices commit together or not at all."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from monitoring.ids import point_key
from monitoring.kinds import KINDS, MEASURES
from monitoring.movement import Series
from monitoring.remedies import Message, Remedy
from monitoring.survey import Measure
from sites.errors import BadInput
from sites.judging.judge import rejudge
from sites.points.monitored import MonitoredPoint, monitored_points
from sites.points.readings import NO_READINGS, Rows, as_series, fingerprint, insert, set_voided_by
from sites.queries.unread_figures import ask_about, close_if_sent_again, not_yet_asked
from sites.records.base import moment
from sites.records.readings import Correction, CorrectionKind, Point, Reading, StoredFile, Upload
from sites.site import Site
from sites.surveys.compare_stored import Sifted, points_read_during, sift
from sites.surveys.import_report import FileAccount, ImportReport, level_changes, missing_points, point_figures
from sites.surveys.incoming import Incoming, in_step, kind_read, remember
from sites.surveys.suspects import Suspects
from sites.transaction import checked_text
from sites.wording import count

MOST_POINTS = 5000
TIMES_TO_A_STATEMENT = 5000
Progress = Callable[[float], None]


class Disagreement(BadInput):
    """The file gives a different value for a point and time that is already stored."""

    def __init__(self, message: str | Message) -> None:
        self.message = Message(message)
        super().__init__(str(self.message))


def store_surveys(
    site: Site, files: Sequence[Incoming], supersede: str | None = None, progress: Progress | None = None
) -> ImportReport:
    """Store what is new in the files, then judge it all at once, so that their order makes no difference.

    `supersede` is the reason for replacing stored readings that the files disagree with.
    """
    site.lock_files(incoming.sha256 for incoming in files)
    before = {point.record.key: point for point in monitored_points(site)}
    reason = checked_text(supersede, "the reason for replacing readings") if supersede is not None else None
    intake = _Intake(site, before, reason, progress or (lambda _: None))
    taken = {number: intake.take(in_step(site, files[number])) for number in _in_turn(files)}
    accounts = [taken[number] for number in range(len(files))]
    cause = ", ".join(incoming.name for incoming in files)
    alerts = []
    if intake.fresh:
        alerts = rejudge(site, cause, intake.replaced, intake.fresh, intake.unread - intake.replaced)
    after = monitored_points(site)
    for account in accounts:
        account.point_figures = point_figures(after, account.survey)
    return ImportReport(
        files=accounts,
        new_points=[point.label for point in after if point.record.key not in before],
        missing_points=missing_points(after, files),
        level_changes=level_changes(before, after),
        alerts=alerts,
    )


def _in_turn(files: Sequence[Incoming]) -> list[int]:
    """As they were given, except that changes between visits are added up from the earliest."""
    of_steps = [number for number, file in enumerate(files) if file.survey.has_added_steps]
    others = [number for number in range(len(files)) if number not in of_steps]
    return others + sorted(of_steps, key=lambda number: int(files[number].survey.at.min()))


@dataclass
class _Intake:
    site: Site
    before: dict[str, MonitoredPoint]
    reason: str | None
    progress: Progress
    fresh: dict[str, Series] = field(default_factory=dict)
    replaced: set[str] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.points = {key: point.record for key, point in self.before.items()}
        self.unread = {key for key, point in self.points.items() if point.last_stored is None}

    def take(self, incoming: Incoming) -> FileAccount:
        account = FileAccount(incoming.name, incoming.survey, incoming.layout_changes)
        suspects = Suspects(self.site, self.before)
        batches: list[tuple[Point, Rows]] = []
        disputes: list[tuple[Point, Sifted]] = []
        read_during = points_read_during(self.site, incoming.survey)
        for label, rows in self._under_own_ids(incoming):
            point = self._point(incoming.name, label, rows)
            sifted = sift(self.site, point, rows, read_during, replacing=bool(self.reason))
            if self.reason or len(sifted.differing):
                disputes.append((point, sifted))
            stored = self._to_store(sifted)
            if len(stored):
                batches.append((point, stored))
                suspects.add(point, stored)
            account.count(sifted, len(rows), len(stored), replacing=bool(self.reason))
        if disputes and not self.reason:
            raise Disagreement(_disagreement(self.site, incoming, disputes))
        was_voided = account.left_voided and not batches
        if not was_voided:
            close_if_sent_again(self.site, incoming.survey)
            account.doubts = not_yet_asked(self.site, incoming.survey, incoming.sha256)
        if batches or account.doubts:  # All that is new in a file may be in the figures that were not understood.
            self.site.db.flush()  # New points get their ids.
            account.suspicions = suspects.found(incoming)
            self._store(incoming, account, sorted(batches, key=lambda batch: batch[0].id), disputes)
        if batches or account.doubts or incoming.choices.columns or incoming.choices.answers:
            remember(self.site, incoming)
        return account

    def _under_own_ids(self, incoming: Incoming) -> Iterator[tuple[str, Rows]]:
        """Readings under an id that has been joined to another point are that point's."""
        joined = {key: self.points[point.joined_to] for key, point in self.points.items() if point.joined_to}
        if not joined:
            yield from incoming.by_point()
            return
        merged: dict[str, tuple[str, Rows]] = {}
        for label, rows in incoming.by_point():
            own = label
            if point_key(label) in joined:
                own = joined[point_key(label)].label
            if point_key(own) in merged:
                earlier = merged[point_key(own)][1]
                if np.isin(rows["at"], earlier["at"]).any():
                    raise BadInput(
                        f"{incoming.name} reads {own} twice at one time, under two ids that were joined. Keep one."
                    )
                rows = np.sort(np.concatenate([earlier, rows]), order=("at", "measure"))
            merged[point_key(own)] = (own, rows)
        yield from merged.values()

    def _to_store(self, sifted: Sifted) -> Rows:
        if not self.reason:
            return sifted.new
        replacing = sifted.differing.copy()  # An axis that the new reading lacks keeps its stored value.
        replacing["values"] = np.where(np.isnan(replacing["values"]), sifted.stored["values"], replacing["values"])
        rows = np.concatenate([sifted.new, replacing, sifted.voided])
        return rows[np.lexsort((rows["measure"], rows["at"]))]

    def _point(self, name: str, label: str, rows: Rows) -> Point:
        key, kind = point_key(label), kind_read(label, rows)
        if key not in self.points:
            if len(self.points) >= MOST_POINTS:
                raise BadInput(f"{name} takes the site past {MOST_POINTS} points. Check which column holds the ids.")
            label = checked_text(label, f"the point id '{label[:20]}…' in {name}", most=80)
            self.points[key] = Point(site_id=self.site.id, key=key, label=label, kind=kind, added_at=self.site.now)
            self.site.db.add(self.points[key])
            self.unread.add(key)
        point, table = self.points[key], self.site.file.points_by_key.get(key)
        open_kind = not point.is_pair and not (table and table.kind)
        if open_kind and point.last_stored is None:
            point.kind = kind
        if point.is_pair or KINDS[kind].family != KINDS[point.kind].family:
            raise BadInput(
                f"{name}, line {rows['line'][0]}: this is a {kind} reading, but {point.label} is a "
                f"{'pair' if point.is_pair else point.kind + ' point'}. Check its id, or name the columns."
            )
        if open_kind and kind != point.kind:
            point.kind = KINDS[kind].family  # Now read both in plan and in level.
        return point

    def _store(
        self,
        incoming: Incoming,
        account: FileAccount,
        batches: Sequence[tuple[Point, Rows]],
        disputes: Sequence[tuple[Point, Sifted]],
    ) -> None:
        site = self.site
        if not site.db.get(StoredFile, incoming.sha256):
            site.add(StoredFile(sha256=incoming.sha256, size=incoming.size, deflated=incoming.deflated))
        upload = Upload(site_id=site.id, name=incoming.name, sha256=incoming.sha256, readings=account.stored)
        upload.account = {**account.to_json(site), "assumed": [said.to_json() for said in incoming.survey.assumed]}
        account.upload = site.add(upload).id
        self._supersede(upload, [(point, sifted) for point, sifted in disputes if len(sifted.differing)])
        insert(site, upload.id, [(point.id, rows) for point, rows in batches], self.progress)
        self._note_fresh(batches)
        site.add_to_trail(
            "survey imported",
            upload=upload.id,
            file=incoming.name,
            sha256=incoming.sha256,
            readings=account.stored,
            fingerprint=fingerprint((point.id, rows) for point, rows in batches) if batches else None,
            **({"reason": self.reason} if self.reason else {}),
        )
        ask_about(site, account.doubts, incoming.survey, upload, incoming.choices.to_json())

    def _note_fresh(self, batches: Sequence[tuple[Point, Rows]]) -> None:
        for point, rows in batches:
            self.fresh[point.key] = self.fresh.get(point.key, NO_READINGS).joined(as_series(rows))
            point.last_stored = max(point.last_stored or 0, int(rows["at"][-1]))

    def _supersede(self, upload: Upload, disputes: Sequence[tuple[Point, Sifted]]) -> None:
        if not disputes:
            return
        summary = f"{count(sum(len(s.differing) for _, s in disputes), 'reading')} replaced from {upload.name}"
        correction = Correction(
            site_id=self.site.id,
            change=CorrectionKind.SUPERSEDE,
            upload_id=upload.id,
            reason=self.reason,
            summary=summary,
        )
        self.site.add(correction)
        self.replaced.update(point.key for point, _ in disputes)
        for (measure, times), point_ids in _by_measure_and_times(disputes).items():
            same = (Reading.point_id.in_(point_ids), Reading.at.in_(times), Reading.measure == measure)
            set_voided_by(self.site, None, correction.id, *same)
        self.site.add_to_trail("readings superseded", correction=correction.id, summary=summary, reason=self.reason)


def _by_measure_and_times(disputes: Sequence[tuple[Point, Sifted]]) -> dict[tuple[int, tuple[int, ...]], list[int]]:
    """By a measure and some times, the points whose readings of those are replaced. One statement voids each lot."""
    point_ids = defaultdict(list)
    for point, sifted in disputes:
        for rows in (sifted.differing, sifted.stale):
            for measure in sorted(set(rows["measure"].tolist())):
                times = rows["at"][rows["measure"] == measure].tolist()
                for start in range(0, len(times), TIMES_TO_A_STATEMENT):
                    point_ids[measure, tuple(times[start : start + TIMES_TO_A_STATEMENT])].append(point.id)
    return point_ids


def _disagreement(site: Site, incoming: Incoming, disputes: Sequence[tuple[Point, Sifted]]) -> Message:
    cases = [(point, new, old) for point, s in disputes for new, old in zip(s.differing[:5], s.stored, strict=False)]
    lines = [
        f"  line {new['line']}: {point.label} at {site.show(moment(new['at']))} is {_shown(new)} here, "
        f"but {_shown(old)} is stored."
        for point, new, old in sorted(cases, key=lambda case: case[1]["line"])[:5]
    ]
    total = sum(len(sifted.differing) for _, sifted in disputes)
    cause = "\n".join([f"{incoming.name}: it disagrees with {count(total, 'stored reading')}.", *lines])
    advice = "Nothing was stored. Check the date; or, if the file is a correction, "
    return Message(f"{cause}\n{advice}", Remedy.SUPERSEDE, ".")


def _shown(row: np.void) -> str:
    record = MEASURES[Measure(int(row["measure"]))]
    values = row["values"][~np.isnan(row["values"])] / record.stored_per_unit
    if record.surveyed_unit == "m":
        return ", ".join(f"{value:.5f}".removesuffix("0") for value in values) + " m"
    return ", ".join(f"{value:g}" for value in values) + f" {record.surveyed_unit}"
