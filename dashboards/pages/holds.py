"""Hold points, cubes and waivers."""

import re

from flask import Blueprint, flash, url_for
from flask.typing import ResponseReturnValue

from dashboards.access import rule
from dashboards.views import done, go, needed_number, page, reading, typed, typed_time, writing
from sequencing.model import NEVER_WAIVED, Rule
from sites.digging.depth_dug import record_depth_dug, why_not_record_depth
from sites.digging.hold_attachments import hold_attachments
from sites.digging.holds import hold_points, sign_hold, withdraw_hold
from sites.people.roles import Right
from sites.status import Status
from sites.waivers import add_waiver, withdraw_waiver
from sites.works.cubes import accept_cubes, cube_sets, make_set, record_cube
from sites.works.dig_progress import DigProgress
from sites.works.hold_changes import hold_notes

pages = Blueprint("holds", __name__, url_prefix="/sites/<site_id>/holds")

# A comma, a semicolon, or a space after a bay's number: "A-1 A-4" is two bays, and "North wall-1" is one.
_BETWEEN_BAYS = re.compile(r"[,;]|(?<=\d)\s+(?=\D)")


@pages.get("")
@rule(Right.READ)
def holds(site_id: str) -> str:
    with reading(site_id) as site:
        waivable = [str(name) for name in Rule if name not in (*NEVER_WAIVED, Rule.ALREADY_DUG)]
        status = Status(site)
        return page(
            "works/holds.html",
            site,
            holds=hold_points(status),
            notes=hold_notes(site.file),
            cubes=cube_sets(site),
            attached=hold_attachments(site),
            rules=waivable,
            is_digging=not why_not_record_depth(status.works),
            depths=DigProgress(status.works).depths,
        )


@pages.post("/depth")
@rule(Right.LOG)
def depth(site_id: str) -> ResponseReturnValue:
    with writing(site_id) as site:
        record_depth_dug(site, needed_number("depth", "Depth"))
    return done("The depth is recorded.", ".holds", site_id=site_id)


@pages.post("/sign")
@rule(Right.DECIDE)
def sign(site_id: str) -> ResponseReturnValue:
    with writing(site_id) as site:
        hold = sign_hold(site, typed("hold"), typed("note"))
    return done(f"Signed off: {hold.label}.", ".holds", site_id=site_id)


@pages.post("/withdraw")
@rule(Right.DECIDE)
def withdraw(site_id: str) -> ResponseReturnValue:
    with writing(site_id) as site:
        hold = withdraw_hold(site, typed("hold"), typed("reason"))
    return done(f"Withdrawn: {hold.label}.", ".holds", site_id=site_id)


@pages.post("/cubes")
@rule(Right.LOG)
def cube(site_id: str) -> ResponseReturnValue:
    with writing(site_id) as site:
        cubes = record_cube(site, typed("set"), needed_number("age", "Age"), needed_number("strength", "Strength"))
    flash(f"Recorded. Cubes {cubes.name}: {cubes.finding}", "problem" if cubes.blocks_digging else "done")
    return go(url_for(".holds", site_id=site_id))


@pages.post("/cubes/sets")
@rule(Right.LOG)
def cube_set(site_id: str) -> ResponseReturnValue:
    bays = _BETWEEN_BAYS.split(typed("bays"))
    with writing(site_id) as site:
        cubes = make_set(site, typed("set"), bays, typed_time(site, "cast"))
    return done(f"Recorded. {cubes.summary}", ".holds", site_id=site_id)


@pages.post("/cubes/accept")
@rule(Right.DECIDE)
def accept(site_id: str) -> ResponseReturnValue:
    with writing(site_id) as site:
        accept_cubes(site, typed("set"), typed("reason"))
    return done("Your decision is recorded.", ".holds", site_id=site_id)


@pages.post("/waivers")
@rule(Right.DECIDE)
def waive(site_id: str) -> ResponseReturnValue:
    kind, _, name = typed("where").partition(":")
    with writing(site_id) as site:
        walls = [name] if kind == "wall" else []
        bays = [name] if kind == "bay" else []
        loaded = add_waiver(site, typed("rule"), typed("reason"), walls, bays, typed_time(site, "until"))
    return done(f"The waiver is recorded, in revision {loaded.revision} of the site file.", ".holds", site_id=site_id)


@pages.post("/waivers/<int:revision>/<int:number>/withdraw")
@rule(Right.DECIDE)
def unwaive(site_id: str, revision: int, number: int) -> ResponseReturnValue:
    with writing(site_id) as site:
        withdraw_waiver(site, number, revision, typed("reason"))
    return done("The waiver is withdrawn, and the rule applies again.", ".holds", site_id=site_id)
