"""Sets of concrete cubes: their pins, their results, when those are due, and the engineer's decision on a set."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from sequencing.cubes import EARLY_SHARE, TEST_AGES_DAYS, Cube, CubeVerdict, has_result_at, judge_cubes, last_day_for
from sequencing.model import SequencingError
from sites.errors import BadInput, NotFound, Refused
from sites.records.works import CubeRecord, CubeSetRecord
from sites.results.holds import CubeSetJson
from sites.site import Site
from sites.transaction import checked_text
from sites.wording import count, some_of
from sites.works.state import Works


@dataclass(frozen=True)
class ResultDue:
    """A result that is not in yet. It is `missing` once the first working day on or after `day` has ended."""

    age_days: int
    day: date
    missing: bool


@dataclass(frozen=True)
class CubeSet:
    """A set that is known only from its results has no `bays` and no `cast_at`, so nothing of it falls due."""

    name: str
    results: Sequence[CubeRecord]
    verdict: CubeVerdict
    decision: CubeRecord | None
    characteristic_mpa: float
    bays: Sequence[str] = ()
    cast_at: datetime | None = None
    due: Sequence[ResultDue] = ()

    @property
    def blocks_digging(self) -> bool:
        return self.verdict in (CubeVerdict.CRUSH_SECOND, CubeVerdict.ENGINEER_DECIDES) and not self.decision

    @property
    def missing(self) -> ResultDue | None:
        return next((result for result in self.due if result.missing), None)

    @property
    def needs_decision(self) -> bool:
        return self.blocks_digging or self.missing is not None

    @property
    def finding(self) -> str:
        if self.missing and not self.blocks_digging:
            return f"the {self.missing.age_days}-day result is missing. It was due on {self.missing.day:%d/%m/%Y}."
        if self.decision:
            return f"accepted by {self.decision.by}: {self.decision.note}"
        if self.verdict is CubeVerdict.CRUSH_SECOND:
            return f"a cube is under {EARLY_SHARE * self.characteristic_mpa:g} MPa at 7 days. Crush a second."
        if self.verdict is CubeVerdict.ENGINEER_DECIDES:
            return "under strength. The engineer decides what is to be done."
        if self.due:
            next_result = f"{self.due[0].age_days}-day result is due on {self.due[0].day:%d/%m/%Y}."
            if self.verdict is CubeVerdict.PASSED:
                return f"passed so far. The {next_result}"
            return f"the {next_result}"
        if self.verdict is CubeVerdict.PASSED:
            return "passed."
        return "the 7-day result is awaited."

    @property
    def summary(self) -> str:
        pins = f" ({some_of(self.bays, 4)})" if self.bays else ""
        return f"Cubes {self.name}{pins}: {self.finding}"

    def lacks_result_at(self, age_days: int) -> bool:
        """Whether a hold point that asks for results of this age must still wait for this set."""
        if self.cast_at:
            return any(result.age_days <= age_days for result in self.due)
        return not self.decision and not has_result_at(_cubes(self.results), age_days, self.characteristic_mpa)

    def to_json(self) -> CubeSetJson:
        return {
            "set": self.name,
            "results": [{"age_days": cube.age_days, "strength_mpa": cube.strength_mpa} for cube in self.results],
            "verdict": self.verdict,
            "finding": self.finding,
            "blocks_digging": self.blocks_digging,
            "bays": list(self.bays),
            "due": [{"age_days": due.age_days, "day": due.day.isoformat(), "missing": due.missing} for due in self.due],
        }


def cube_sets(site: Site, until: datetime | None = None) -> list[CubeSet]:
    until = until or site.now
    made = {_key(record.set_name): record for record in site.all(CubeSetRecord, CubeSetRecord.at <= until)}
    results: dict[str, list[CubeRecord]] = {key: [] for key in made}
    for record in site.all(CubeRecord, CubeRecord.at <= until):
        results.setdefault(_key(record.set_name), []).append(record)
    return [_judged(site, made.get(key), records, until) for key, records in results.items()]


def _key(name: str) -> str:
    return " ".join(name.casefold().split())


def _judged(site: Site, made: CubeSetRecord | None, records: Sequence[CubeRecord], now: datetime) -> CubeSet:
    characteristic_mpa = site.file.cubes.characteristic_mpa
    results = [record for record in records if record.strength_mpa is not None]
    verdict = judge_cubes(_cubes(records), characteristic_mpa)
    decision = _decision_in_force(records, characteristic_mpa)
    if not made:
        return CubeSet(records[0].set_name, results, verdict, decision, characteristic_mpa)
    due = _results_due(site, made, records, now)
    return CubeSet(made.set_name, results, verdict, decision, characteristic_mpa, tuple(made.bays), made.cast_at, due)


def _results_due(site: Site, made: CubeSetRecord, records: Sequence[CubeRecord], now: datetime) -> list[ResultDue]:
    """The engineer's decision stands in for a result that was due by then, and not for a later one."""
    file = site.file
    calendar = file.work.calendar(file.site.timezone)
    decided_on = [file.day_of(record.at) for record in records if record.strength_mpa is None]
    due = []
    for age_days in TEST_AGES_DAYS:
        day = file.day_of(made.cast_at) + timedelta(days=age_days)
        is_excused = any(day <= decided for decided in decided_on)
        if not is_excused and not has_result_at(_cubes(records), age_days, file.cubes.characteristic_mpa):
            today = file.day_of(now)
            due.append(ResultDue(age_days, day, missing=today > day and today > last_day_for(day, calendar)))
    return due


def _cubes(records: Sequence[CubeRecord]) -> list[Cube]:
    return [Cube(record.age_days, record.strength_mpa) for record in records if record.age_days and record.strength_mpa]


def _decision_in_force(records: Sequence[CubeRecord], characteristic_mpa: float) -> CubeRecord | None:
    """The engineer's latest decision (a record with no strength), unless a later cube of the set has failed."""
    decisions = [index for index, record in enumerate(records) if record.strength_mpa is None]
    if not decisions:
        return None
    latest = decisions[-1]
    if judge_cubes(_cubes(records[latest:]), characteristic_mpa) in (CubeVerdict.AWAITED, CubeVerdict.PASSED):
        return records[latest]
    return None


def _named(site: Site, name: str) -> CubeSet | None:
    return next((cubes for cubes in cube_sets(site) if _key(cubes.name) == _key(name)), None)


def _find(site: Site, name: str) -> CubeSet:
    cubes = _named(site, name)
    if not cubes:
        raise NotFound(f"There is no set of cubes called '{name}'. Check its name.")
    return cubes


def make_set(site: Site, name: str, typed_bays: Sequence[str], cast_at: datetime | None = None) -> CubeSet:
    """Record that a set was taken from these pins' concrete. A set of the same name gains the pins.

    Without `cast_at`, a set keeps its time, and a new one takes its pins' last logged pour, or else now.
    """
    name, works = checked_text(name, "the name of the set", most=80), Works(site)
    bays = [works.bay(typed).id for typed in typed_bays if typed.strip()]
    if not bays:
        raise BadInput("Name the pins that the cubes were taken from, such as A-1.")
    before = _named(site, name)
    if before:
        name, bays = before.name, [*before.bays, *bays]
        cast_at = cast_at or before.cast_at
    bays = list(dict.fromkeys(bays))
    cast_at = cast_at or _last_pour(works, bays) or site.now
    if cast_at > site.now:
        raise BadInput(f"{site.show(cast_at)} has not come yet. Give the time at which the cubes were cast.")
    if before and before.cast_at and before.missing and cast_at > before.cast_at:
        raise Refused(f"{before.summary} Its date cannot be put later now. Record the result, or ask the engineer.")
    site.add(CubeSetRecord(site_id=site.id, set_name=name, bays=bays, cast_at=cast_at))
    site.add_to_trail("set of cubes made", set=name, bays=", ".join(bays), cast=site.show(cast_at))
    return _find(site, name)


def _last_pour(works: Works, bays: Sequence[str]) -> datetime | None:
    file = works.site.file
    pour = file.pins.pour_among(file.stages)
    return max((entry.start for entry in works.log if entry.stage == pour and entry.bay in bays), default=None)


def record_cube(site: Site, name: str, age_days: float, strength_mpa: float, note: str = "") -> CubeSet:
    try:
        judge_cubes([Cube(age_days, strength_mpa)], site.file.cubes.characteristic_mpa)
    except SequencingError as error:
        raise BadInput(str(error)) from None
    name, note = checked_text(name, "the name of the set", most=80), checked_text(note, "the note", required=False)
    _refuse_older_than_its_set(site, name, age_days)
    site.add(CubeRecord(site_id=site.id, set_name=name, age_days=age_days, strength_mpa=strength_mpa, note=note))
    site.add_to_trail("cube recorded", set=name, age_days=age_days, strength_mpa=strength_mpa, note=note)
    return _find(site, name)


def _refuse_older_than_its_set(site: Site, name: str, age_days: float) -> None:
    """Such a result would pass for one that is still to come."""
    cubes = _named(site, name)
    if not cubes or not cubes.cast_at:
        return
    days = (site.file.day_of(site.now) - site.file.day_of(cubes.cast_at)).days
    if age_days >= days + 1:
        raise BadInput(
            f"Cubes {cubes.name} were cast {count(days, 'day')} ago, so none is {age_days:g} days old. Check the age "
            "and the set, or record the set again with the time at which it was really cast."
        )


def accept_cubes(site: Site, name: str, reason: str) -> CubeSet:
    """The engineer lets work go on despite a set's results, or without one that is missing."""
    cubes = _find(site, name)
    if not cubes.needs_decision:
        raise Refused(f"Cubes {cubes.name} need no decision: {cubes.finding}")
    decision = site.add(
        CubeRecord(site_id=site.id, set_name=cubes.name, note=checked_text(reason, "the decision and its reason"))
    )
    site.add_to_trail("cubes accepted", set=cubes.name, reason=decision.note)
    return _find(site, name)
