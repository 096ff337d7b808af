"""What has happened on the demo's site, from its baseline surveys to this morning's red."""

import re
import secrets
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import partial
from pathlib import Path

from drypack.demo.drawings import drawing_tables, front_picture, plan_drawing
from drypack.demo.readings import synthetic_survey
from sequencing.calendar import Calendar
from sequencing.model import Entry
from sequencing.planner import Order
from sites.alerts import handling
from sites.answers import answer_query
from sites.digging import holds, log, plans
from sites.drawings.incoming import ReadDrawing
from sites.drawings.store import add_drawing
from sites.judging.raise_alerts import open_alerts
from sites.notices import gateways
from sites.notices.destinations import add_destination
from sites.notices.messages import SERVED_AT, link
from sites.people.accounts import add_person
from sites.people.roles import give_role, members
from sites.people.tokens import issue_neighbour_link
from sites.queries.store import open_queries
from sites.records.alerts import Audience, Medium
from sites.records.people import Role
from sites.revisions import load_site
from sites.shipped import shipped
from sites.site import Site
from sites.sitefile import SiteFile, parse_site_file
from sites.storage.database import Database
from sites.surveys import corrections
from sites.surveys.incoming import Choices, read_incoming
from sites.surveys.uploads import store_surveys
from sites.tables import as_csv
from sites.waivers import add_waiver
from sites.works import cubes
from sites.works.planning import work_out

SITE = "demo"
PEOPLE = (
    ("engineer@example.org", "Demo engineer", Role.ENGINEER),
    ("site@example.org", "Demo site team", Role.SITE),
    ("surveyor@example.org", "Demo surveyor", Role.SURVEYOR),
    ("partywall@example.org", "Demo party wall surveyor", Role.PARTY_WALL),
)
ENGINEER, SITE_TEAM, SURVEYOR, PARTY_WALL = (f"{name} ({email})" for email, name, _ in PEOPLE)
SHIFTS_WORKED = 15
DAY, HOUR, MINUTE = timedelta(days=1), timedelta(hours=1), timedelta(minutes=1)
KNOCK_MM = 14.0
GONE_RED = {"W2": KNOCK_MM, "E1H": 4.6, "E1": 2.7, "E2H": 1.4, "E2": 0.9, "E4": 0.5, "CG1": 0.2}

Happening = tuple[datetime, str, Callable[[Site], object]]


def build_demo(database: Database, address: str, webhook: str | None = None) -> str:
    """Fill an empty database, and give the password that its accounts share."""
    clock, now, password = database.clock, database.clock(), secrets.token_hex(6)
    drawings = plan_drawing(), front_picture()
    file = _site_file(now, drawing_tables(*drawings))
    shifts = _shifts_before(file.job().calendar, now)
    try:
        database.clock = lambda: shifts[0][0] - 22 * DAY
        planned = _set_up(database, file, drawings, password, address)
        happenings = [
            *_surveys(shifts, now),
            *_work(planned, shifts, now),
            *_paperwork(shifts),
            *_response(now, webhook),
        ]
        for at, by, happen in sorted(happenings, key=lambda happening: happening[0]):
            database.clock = lambda at=at: at  # type: ignore[misc]
            with database.write_site(SITE, by) as site:
                happen(site)
    finally:
        database.clock = clock
    return password


def things_to_try(database: Database, folder: Path) -> list[str]:
    """A survey to upload, with a slip in it for the preview to find, and a neighbour's link."""
    with database.write_site(SITE, ENGINEER) as site:
        survey = folder / "synthetic survey with a blunder.csv"
        survey.write_bytes(synthetic_survey(site, site.now, 1, GONE_RED | {"REF": 3.0}))
        view = link(site, f"/view/{issue_neighbour_link(site, 'The owner of the east house', 'East house')}")
    return [f"A survey to upload: {survey}", f"What the neighbour sees: {view}"]


def _shifts_before(calendar: Calendar, now: datetime) -> list[tuple[datetime, datetime]]:
    return list(calendar.shifts_between(now - 60 * DAY, now - 2 * HOUR)[-SHIFTS_WORKED:])


def _site_file(now: datetime, more_tables: str) -> SiteFile:
    text = (shipped("config") / "demo.toml").read_text(encoding="utf-8")
    calendar = parse_site_file(text, "demo.toml").job().calendar
    start: date = calendar.day_of(_shifts_before(calendar, now)[0][0])
    return parse_site_file(re.sub(r"(?m)^start = .*", f"start = {start}", text) + more_tables, "demo.toml")


def _set_up(
    database: Database, file: SiteFile, drawings: Sequence[ReadDrawing], password: str, address: str
) -> tuple[Entry, ...]:
    with database.write(ENGINEER) as transaction:
        transaction.set(SERVED_AT, address)
        site = Site(transaction, load_site(transaction, file).site_id)
        for drawing in drawings:
            add_drawing(site, drawing)
        for email, name, role in PEOPLE:
            give_role(site, add_person(transaction, email, name, password, is_admin=role is Role.ENGINEER), role)
        wanted = plans.plan_request(site, Order.PATTERN, effort=0)
        plans.save_draft(site, wanted, work_out(wanted))
        return tuple(sorted(plans.approve(site).entries, key=lambda entry: entry.start))


def _survey(site: Site, done: float, extra_mm: Mapping[str, float]) -> None:
    name = f"synthetic survey {site.now.astimezone(site.file.zone):%d-%m-%Y %H%M}.csv"
    store_surveys(site, [read_incoming(site, name, synthetic_survey(site, site.now, done, extra_mm), Choices())])


def _surveys(shifts: list[tuple[datetime, datetime]], now: datetime) -> Iterator[Happening]:
    """Three baseline surveys, then two a shift. A target is knocked on the way, and the east house starts to go."""
    first = shifts[0][0]
    visits = [at for shift in shifts for at in shift if at < now - 2 * HOUR]
    for days in (15, 8, 1):
        yield first - days * DAY, SURVEYOR, partial(_survey, done=days / 1000, extra_mm={})
    knocked = visits[9]
    for number, at in enumerate(visits):
        visits_left = len(visits) - number
        creep_mm = max(0, 9 - visits_left) * 0.2
        extra_mm = {"E1H": creep_mm, "E1": creep_mm / 2}
        if at >= knocked:
            extra_mm["W2"] = KNOCK_MM
        yield at, SURVEYOR, partial(_survey, done=number / len(visits), extra_mm=extra_mm)
    yield now - 25 * MINUTE, SURVEYOR, partial(_survey, done=1, extra_mm=GONE_RED)
    yield (
        first - DAY + HOUR,
        SURVEYOR,
        lambda site: corrections.choose_baseline(
            site, first - 15 * DAY, first - DAY, "Mean of the three baseline surveys"
        ),
    )
    yield (
        knocked + 10 * MINUTE,
        SURVEYOR,
        lambda site: corrections.reset_target(site, "W2", knocked, "Stud struck by a scaffold pole, and refixed"),
    )
    yield knocked + 20 * MINUTE, ENGINEER, _release_the_knock
    yield (
        visits[4] + HOUR,
        SURVEYOR,
        partial(corrections.void_reading, label="E3", at=visits[4], reason="Target hidden"),
    )


def _release_the_knock(site: Site) -> None:
    answer_query(site, open_queries(site)[0].number, "The scaffolder confirms it, and the studs beside it are steady")
    handling.acknowledge(site, 1)
    for number, note in enumerate(
        (
            "Work stopped; both told by phone",
            "Not needed: the stud was knocked",
            "Neighbouring studs re-levelled, and steady",
        ),
        1,
    ):
        handling.sign_action(site, 1, number, note)
    handling.release(site, 1, "The building had not moved. Method unchanged; the studs are now boxed in.", {})


def _work(planned: tuple[Entry, ...], shifts: list[tuple[datetime, datetime]], now: datetime) -> Iterator[Happening]:
    """As planned, but one dry pack went in an hour too soon and one bay was not dug. Each day is logged as it ends."""
    rushed = [entry for entry in planned if entry.stage == "dry pack"][6]
    poured = next(entry.end for entry in planned if (entry.bay, entry.stage) == (rushed.bay, "pour")) or rushed.start
    done = [replace(e, start=poured + 23 * HOUR, end=poured + 24 * HOUR) if e is rushed else e for e in planned]
    missed = [entry.bay for entry in planned if entry.stage == "excavate" and entry.start < shifts[-2][0]][-1]
    since = shifts[0][0] - DAY
    for until in (min(end, now - HOUR) for _, end in shifts):
        rows = [
            (e.bay, e.stage, e.start, e.end if e.end and e.end <= until else None)
            for e in done
            if since < e.start <= until and e.bay != missed
        ]
        sheet = as_csv((("bay", "stage", "start", "end"), rows)).encode()
        yield until, SITE_TEAM, partial(log.import_log, name="day sheet.csv", data=sheet)
        since = until


def _paperwork(shifts: list[tuple[datetime, datetime]]) -> Iterator[Happening]:
    yield (
        shifts[0][0] - 12 * HOUR,
        ENGINEER,
        lambda site: holds.sign_hold(site, "baseline", "Schedules of condition agreed"),
    )
    yield (
        shifts[3][1],
        ENGINEER,
        lambda site: add_waiver(site, "working-hours", "Adjoining owner agreed to early starts here", ["E"]),
    )
    for shift, name, strength_mpa in ((7, "Set 1", 29.5), (10, "Set 2", 25.0), (10, "Set 2", 27.5)):
        yield shifts[shift][1], SITE_TEAM, partial(cubes.record_cube, name=name, age_days=7, strength_mpa=strength_mpa)


def _text_the_terminal(site: Site, webhook: str) -> None:
    """So that a red reaches everyone. The numbers are from a range that is never given to a phone."""
    if gateways.from_environment(Medium.SMS):  # A real gateway must not be given synthetic alerts.
        return
    for number, person in enumerate(members(site)):
        person.mobile = f"+4477009000{number:02}"
    gateways.set_sms_gateway(site, f"{webhook}?:to={{number}}")


def _response(now: datetime, webhook: str | None) -> Iterator[Happening]:
    if webhook:
        yield (
            now - HOUR,
            ENGINEER,
            partial(add_destination, label="The demo's terminal", url=webhook, audience=Audience.AMBER),
        )
        yield now - HOUR, ENGINEER, partial(_text_the_terminal, webhook=webhook)
    yield (
        now - 15 * MINUTE,
        SITE_TEAM,
        lambda site: handling.sign_action(site, open_alerts(site)[0].number, 1, "Gangs stood down; both told by phone"),
    )
