"""The site file as a whole: its tables, and the checks that span them."""

import math
import re
import unicodedata
import zoneinfo
from collections.abc import Mapping
from dataclasses import replace
from datetime import date, datetime
from functools import cached_property
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, model_validator

from monitoring.ids import point_key
from monitoring.kinds import KINDS
from monitoring.survey import Kind
from monitoring.triggers import Triggers
from sequencing.hold_list import HoldList
from sequencing.layout import divide, ring, validate
from sequencing.model import Bay, InvalidJob, Job, OutOfRange, SequencingError
from sequencing.ranges import MOST_WALLS, STAGE_COUNT, START_YEAR
from sites.errors import BadInput, suggest
from sites.sitefile.drawing import DrawingTable, DrawingView
from sites.sitefile.explain import explain_faults
from sites.sitefile.faces import MOST_FACES, FaceTable
from sites.sitefile.faults import Fault, FaultyFile, Place
from sites.sitefile.ground import ConsolidationTable, ExcavationTable, GroundTable, NeighbourTable
from sites.sitefile.holds import MOST_HOLDS, USUAL_HOLDS, HoldTable, check_holds, hold_list
from sites.sitefile.monitoring import PairTable, PointTable, SurveysTable, TriggersTable
from sites.sitefile.piles import PileWallTable
from sites.sitefile.pins import PinsTable
from sites.sitefile.ranges import out_of_range
from sites.sitefile.recalled import RecalledTable
from sites.sitefile.structures import DesignTable, FlotationTable, LiningWallTable
from sites.sitefile.study import (
    MOST_HOLES,
    MOST_TESTS,
    BoreholeTable,
    FallingHeadTable,
    PlanningTable,
    ScreeningTable,
    SoakageTable,
)
from sites.sitefile.table import LONGEST_ID, Id, StartDay, Table, Text
from sites.sitefile.tasks import MOST_TASKS, TaskTable, check_tasks, underpinning_start
from sites.sitefile.underpins import UnderpinTable
from sites.sitefile.works import USUAL_STAGES, CubesTable, RulesTable, StageTable, WaiverTable, WallTable, WorkTable

_MOST_WALLS_READ = 500
_HEIGHT_AXIS = 2


def slug(text: str) -> str:
    """Text as a site id: letters, digits, hyphens and underscores, safe in an address and a file name."""
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9_]+", "-", plain).strip("-")[:LONGEST_ID]


def _site_id(text: str) -> str:
    if text != slug(text):
        raise Fault("an id takes only letters, digits and hyphens. Try '{tidy}'.", tidy=slug(text) or "site-1")
    return text


def _timezone(name: str) -> str:
    try:
        return zoneinfo.ZoneInfo(name).key
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        near = suggest(name.title(), sorted(zoneinfo.available_timezones()))
        advice = near or " Write it like Europe/London."
        raise Fault("'{name}' is not a time zone.{advice}", name=name, advice=advice) from None


class SiteTable(Table):
    name: Text = ""
    id: Annotated[Id, AfterValidator(_site_id)] | None = None
    timezone: Annotated[str, AfterValidator(_timezone)] = "Europe/London"
    start: StartDay | None = None
    synthetic: bool = False


def _once_each(ids: Mapping[Place, str], among: str) -> None:
    taken = set()
    for place, name in ids.items():
        if name in taken:
            raise Fault("two of the " + among + " have the id '{name}'. Give each its own.", place, name=name)
        taken.add(name)


def _not_too_many_walls(walls: object) -> object:
    """Fewer than `_MOST_WALLS_READ` are left for the planner's guard to count, as with `Within.readable`."""
    if isinstance(walls, list | tuple) and len(walls) > _MOST_WALLS_READ:
        raise Fault("there are {count} walls; the limit is {most}. Split the job.", count=len(walls), most=MOST_WALLS)
    return walls


def _measures_height(kind: Kind) -> bool:
    return KINDS[kind].is_position and _HEIGHT_AXIS in KINDS[kind].judged_axes


def _check_amber(triggers: Triggers, place: Place, whose: str = "") -> None:
    if triggers.amber is not None and triggers.amber >= triggers.red:
        wording = "amber ({amber:g}) must be less than red ({red:g}){whose}."
        raise Fault(wording, place, amber=triggers.amber, red=triggers.red, whose=whose)


class SiteFile(Table):
    site: SiteTable = SiteTable()
    rules: RulesTable = RulesTable()
    work: WorkTable = WorkTable()
    stages: tuple[StageTable, ...] = Field(USUAL_STAGES, max_length=int(STAGE_COUNT.most))
    walls: Annotated[tuple[WallTable, ...], BeforeValidator(_not_too_many_walls)] = ()
    waivers: tuple[WaiverTable, ...] = ()
    cubes: CubesTable = CubesTable()
    pins: PinsTable = PinsTable()
    holds: tuple[HoldTable, ...] = Field(USUAL_HOLDS, max_length=MOST_HOLDS)
    tasks: tuple[TaskTable, ...] = Field((), max_length=MOST_TASKS)
    triggers: TriggersTable = TriggersTable()
    points: tuple[PointTable, ...] = Field((), max_length=5000)
    pairs: tuple[PairTable, ...] = Field((), max_length=1000)
    surveys: SurveysTable = SurveysTable()
    excavation: ExcavationTable | None = None
    ground: GroundTable | None = None
    consolidation: ConsolidationTable | None = None
    neighbours: tuple[NeighbourTable, ...] = Field((), max_length=500)
    design: DesignTable = DesignTable()
    underpins: tuple[UnderpinTable, ...] = Field((), max_length=200)
    pile_walls: tuple[PileWallTable, ...] = Field((), max_length=20)
    lining_walls: tuple[LiningWallTable, ...] = Field((), max_length=200)
    flotation: FlotationTable | None = None
    recalled: RecalledTable = RecalledTable()
    screening: ScreeningTable | None = None
    planning: PlanningTable | None = None
    boreholes: tuple[BoreholeTable, ...] = Field((), max_length=MOST_HOLES)
    falling_head: tuple[FallingHeadTable, ...] = Field((), max_length=MOST_TESTS)
    soakage: tuple[SoakageTable, ...] = Field((), max_length=MOST_TESTS)
    drawing: DrawingTable | None = None
    elevations: tuple[FaceTable, ...] = Field((), max_length=MOST_FACES)

    _source: str = PrivateAttr("the site file")
    _text: str = PrivateAttr("")

    @model_validator(mode="after")
    def _ids_differ(self) -> "SiteFile":
        monitored: dict[Place, str] = {("points", n): point_key(point.id) for n, point in enumerate(self.points)}
        monitored |= {("pairs", n): point_key(pair.id) for n, pair in enumerate(self.pairs)}
        _once_each(monitored, "`[[points]]` and `[[pairs]]`")
        _once_each({("neighbours", n): row.id for n, row in enumerate(self.neighbours)}, "`[[neighbours]]`")
        _once_each({("underpins", n): row.id for n, row in enumerate(self.underpins)}, "`[[underpins]]`")
        _once_each({("pile_walls", n): row.id for n, row in enumerate(self.pile_walls)}, "`[[pile_walls]]`")
        _once_each({("lining_walls", n): row.id for n, row in enumerate(self.lining_walls)}, "`[[lining_walls]]`")
        _once_each({("boreholes", n): row.id for n, row in enumerate(self.boreholes)}, "`[[boreholes]]`")
        return self

    @model_validator(mode="after")
    def _named_walls_exist(self) -> "SiteFile":
        walls = {wall.id for wall in self.walls}
        wording = "{who} names wall '{wall}', which is not among the `[[walls]]`. Check its id."
        for index, point in enumerate(self.points):
            if point.wall and point.wall not in walls:
                raise Fault(wording, ("points", index), who=f"point {point.id}", wall=point.wall)
        for index, waiver in enumerate(self.waivers):
            for wall in waiver.walls:
                if wall not in walls:
                    raise Fault(wording, ("waivers", index), who=f"the waiver of {waiver.rule}", wall=wall)
        return self

    @model_validator(mode="after")
    def _pour_is_a_stage(self) -> "SiteFile":
        self.pins.check_against(self.stages)
        return self

    @model_validator(mode="after")
    def _pairs_can_be_judged(self) -> "SiteFile":
        """A pair that could never have a reading would never go red."""
        for index, pair in enumerate(self.pairs):
            place = ("pairs", index, "points")
            if point_key(pair.points[0]) == point_key(pair.points[1]):
                raise Fault("this names one point twice. Give two different points.", place)
            if (pair.red_ratio or pair.amber_ratio) and (pair.length_m or self._apart_m(pair) or 0) < 0.5:
                wording = "a ratio needs the distance between the points. Give `length_m`, or give each point its `at`."
                raise Fault(wording, ("pairs", index))
            for name in pair.points:
                if point_key(name) in self.pairs_by_key:
                    raise Fault("this names {name}, which is a pair itself. Name two points.", place, name=name)
                point = self.points_by_key.get(point_key(name))
                if point and point.kind and not _measures_height(point.kind):
                    raise Fault("this names {name}, which measures no height. Name another point.", place, name=name)
        return self

    @model_validator(mode="after")
    def _amber_below_red(self) -> "SiteFile":
        """A point's own red may sit under the general amber, but its own amber must be one that can be reached."""
        for kind in Kind:
            _check_amber(self.triggers.for_kind(kind), ("triggers",), f" for {kind} points")
        for index, pair in enumerate(self.pairs):
            _check_amber(self.triggers_for(point_key(pair.id), Kind.LEVEL), ("pairs", index))
        # A point of no stated kind is refused only if its amber is out of reach whatever it proves to be.
        in_millimetres = [kind for kind in Kind if KINDS[kind].trigger_suffix == "mm"]
        loosest = max(in_millimetres, key=lambda kind: self.triggers.for_kind(kind).red)
        for index, point in enumerate(self.points):
            if point.amber_mm or point.amber_mm_m:
                kind = point.kind or loosest
                _check_amber(point.over_kind(kind, self.triggers.for_kind(kind)), ("points", index))
        return self

    @model_validator(mode="after")
    def _holds_and_tasks(self) -> "SiteFile":
        check_holds(self)
        check_tasks(self)
        return self

    @model_validator(mode="after")
    def _points_need_monitoring(self) -> "SiteFile":
        if self.points and not self.surveys.monitored:
            wording = "this says that there is no monitoring, but there are `[[points]]`. Take out one or the other."
            raise Fault(wording, ("surveys", "monitored"))
        return self

    @cached_property
    def hold_list(self) -> HoldList:
        return hold_list(self)

    @cached_property
    def underpinning_start(self) -> date | None:
        return underpinning_start(self)

    @property
    def source(self) -> str:
        """The file's name, for messages."""
        return self._source

    @property
    def text(self) -> str:
        return self._text

    @property
    def site_id(self) -> str:
        file_name = re.split(r"[/\\]", self.source)[-1]
        without_ending = file_name.rsplit(".", 1)[0]
        return self.site.id or slug(without_ending) or slug(self.site.name)

    @property
    def zone(self) -> zoneinfo.ZoneInfo:
        return zoneinfo.ZoneInfo(self.site.timezone)

    def iso(self, at: datetime | None) -> str | None:
        return at.astimezone(self.zone).isoformat() if at else None

    def day_of(self, at: datetime) -> date:
        return at.astimezone(self.zone).date()

    @cached_property
    def points_by_key(self) -> dict[str, PointTable]:
        return {point_key(point.id): point for point in self.points}

    @cached_property
    def pairs_by_key(self) -> dict[str, PairTable]:
        return {point_key(pair.id): pair for pair in self.pairs}

    def _apart_m(self, pair: PairTable) -> float | None:
        points = (self.points_by_key.get(point_key(name)) for name in pair.points)
        places = [point.at for point in points if point and point.at]
        return math.dist(*places) if len(places) == 2 else None

    def triggers_for(self, key: str, kind: Kind, calculated_kn: float | None = None) -> Triggers:
        """The triggers that this file sets for a point or pair: its own, else its kind's, else the site's."""
        general = self.triggers.for_kind(kind)
        if key in self.pairs_by_key:
            return self.pairs_by_key[key].over(general, self._apart_m(self.pairs_by_key[key]))
        own = general
        if key in self.points_by_key and KINDS[kind].has_baseline:
            own = self.points_by_key[key].over_kind(kind, general)
        elif key in self.points_by_key:
            limits = getattr(self.points_by_key[key], kind).laid_over(getattr(self.triggers, kind))
            own = limits.triggers(general, calculated_kn)
        if own.amber and own.amber >= own.red:
            return replace(own, amber=None)
        return own

    @property
    def drawings_named(self) -> list[DrawingView]:
        return [view for view in (self.drawing, *self.elevations) if view]

    @property
    def has_piles(self) -> bool:
        return bool(self.pile_walls or (self.excavation and self.excavation.piles))

    @property
    def has_study(self) -> bool:
        return bool(self.screening or self.planning or self.boreholes or self.falling_head or self.soakage)

    @property
    def dig_depth_m(self) -> float | None:
        """As `[excavation]` gives it, or else the deepest that a piled wall is dug. A wall's own depth may be more."""
        own_depths_m = [wall.depth_m for wall in self.walls if wall.depth_m]
        usual_m = self._usual_depth_m
        if usual_m is not None:
            return max([usual_m, *own_depths_m])
        if own_depths_m and len(own_depths_m) == len(self.walls):
            return max(own_depths_m)
        return None

    @property
    def _usual_depth_m(self) -> float | None:
        if self.excavation and self.excavation.depth_m:
            return self.excavation.depth_m
        return max((stage.dig_m for wall in self.pile_walls for stage in wall.stages if stage.dig_m), default=None)

    def outline(self) -> tuple[tuple[float, float], ...] | None:
        """The excavation's corners: as given, or else the ring that the walls form."""
        if self.excavation and self.excavation.outline:
            return tuple(self.excavation.outline)
        return self._ring

    @cached_property
    def _ring(self) -> tuple[tuple[float, float], ...] | None:
        return ring(tuple(wall.wall() for wall in self.walls)) if self.walls else None

    def job(self) -> Job:
        """The underpinning, checked. Only planning needs the start date; see `require_start`."""
        return self._job

    def job_at(self, at: datetime) -> Job:
        """The job without the waivers that had ended by that day."""
        return self._job.on(self.day_of(at))

    def refusal(self, fault: Fault) -> FaultyFile:
        """The error for a fault that is found after the file has been read."""
        in_a_row_or_key = len(fault.place) > 1
        return FaultyFile(explain_faults(self.source, self.text, [fault], with_lines=in_a_row_or_key), [fault])

    def require_start(self) -> None:
        if self.site.start is None:
            raise BadInput(f"{self.source}, [site]: add the first day of underpinning, such as start = 2027-03-15.")

    @cached_property
    def _job(self) -> Job:
        if not self.walls and self.has_piles:
            raise BadInput(f"{self.source}: there are no walls to underpin. A piled job follows its hold points.")
        if not self.walls:
            raise BadInput(f"{self.source}: there are no walls. Add [[walls]] with id, from and to.")
        job = Job(
            walls=tuple(wall.wall() for wall in self.walls),
            rules=self.rules.rules(),
            stages=tuple(stage.stage() for stage in self.stages),
            calendar=self.work.calendar(self.site.timezone),
            gangs=self.work.gangs,
            start=self.underpinning_start or date(int(START_YEAR.least), 1, 1),
            lifts=(self.excavation or ExcavationTable()).lifts or 1,
            waivers=tuple(waiver.waiver() for waiver in self.waivers),
        )
        try:
            validate(job)
        except OutOfRange as error:
            raise self.refusal(out_of_range(error.value, error.allowed).under(error.place)) from None
        except InvalidJob as error:
            raise self.refusal(Fault(error.wording, error.place, **error.figures)) from None
        return job

    @cached_property
    def bays(self) -> tuple[Bay, ...]:
        """The bays that the walls divide into, numbered by the pattern."""
        try:
            return divide(self.job()) if self.walls else ()
        except SequencingError as error:
            raise BadInput(f"{self.source}: {error}") from None
