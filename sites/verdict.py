"""The one line that everyone reads first. It says that work may continue only when the permit would say so too."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum

from monitoring.triggers import Level
from sequencing.model import Rule
from sequencing.permit import Reason, held_by_time_limits, left_exposed
from sites.blocks import Block, alert_summary, blocks, is_unmonitored, waivers_of, whole_job_waiver
from sites.status import Status
from sites.wording import some_of
from sites.works.cubes import cube_sets
from sites.works.dig_progress import DigProgress
from sites.works.held_bays import held_bays, hold_reason

MOST_EASED = 3
_GRAVEST_FIRST = (Rule.STOP_WORK, Rule.QUERY, Rule.SURVEY_OVERDUE, Rule.CUBE, Rule.HOLD_POINT)
_ALL_IS_WELL = "Every point is under its triggers, and no survey is overdue."
_UNMONITORED = "This job has no monitoring, as its site file says. Nothing here shows whether the buildings have moved."


class Tone(StrEnum):
    RED = "red"
    AMBER = "amber"
    UNKNOWN = "unknown"
    GREEN = "green"


@dataclass(frozen=True)
class Verdict:
    tone: Tone
    headline: str
    reasons: tuple[str, ...]


def verdict(status: Status, with_paperwork: bool = True) -> Verdict:
    """Without the paperwork, it is a verdict on the monitoring alone, for a time before the works."""
    refusing, waived = [], []
    for block in _blocks_that_matter(status, with_paperwork):
        waiver = whole_job_waiver(status.site, block.rule)
        if waiver:
            waived.append(f"{block.message} Waived by {waiver.by}: {waiver.reason}")
        else:
            refusing.append(block)
    reasons = [alert_summary(alert) for alert in status.alerts]
    if status.stop_work and status.works.being_dug:
        reasons.append(f"Stop digging {some_of(status.works.being_dug)}, and make safe.")
    reasons += [block.message for block in refusing if block.rule is not Rule.STOP_WORK]
    cautions = [*waived, *_cautions(status)]
    reasons += [*cautions, *_eased(status)]
    if not refusing and with_paperwork:
        reasons += _some_bays_held(status)
    if is_unmonitored(status):
        reasons.append(_UNMONITORED)
    reasons = list(dict.fromkeys(reasons))

    if status.stop_work:
        return Verdict(Tone.RED, refusing[0].headline, tuple(reasons))
    if refusing and all(waivers_of(status.site, block.rule) for block in refusing):
        return Verdict(Tone.UNKNOWN, "New digs only where a waiver allows", tuple(reasons))
    if refusing:
        return Verdict(Tone.UNKNOWN, refusing[0].headline, tuple(reasons))
    if waived:
        return Verdict(Tone.UNKNOWN, "Digs go on under a waiver", tuple(reasons))
    if is_unmonitored(status):
        return Verdict(Tone.UNKNOWN, "Work may continue, without monitoring", tuple(reasons))
    if status.alerts or cautions:
        return Verdict(Tone.AMBER, "Work may continue, with care", tuple(reasons))
    return Verdict(Tone.GREEN, "Work may continue", (_ALL_IS_WELL, *reasons))


def _blocks_that_matter(status: Status, with_paperwork: bool) -> Iterator[Block]:
    """A plan and a signature are for digging bays, so they do not count once none is left to dig."""
    site, works = status.site, status.works
    left_to_dig = works.left_to_dig
    for block in sorted(blocks(status), key=lambda block: _GRAVEST_FIRST.index(block.rule)):
        if block.rule is not Rule.HOLD_POINT or (left_to_dig and with_paperwork):
            yield block
    if left_to_dig and with_paperwork:
        yield from _every_bay_held(status)
    if site.file.pile_walls and not works.bays and with_paperwork:
        yield from _pile_digs_held(status)
    if left_to_dig and works.log and not works.until:
        for reason in left_exposed(site.file.job(), works.bays, works.sound_log, site.now, works.halted):
            if not reason.waiver:
                yield Block(reason.rule, reason.message, headline="No new digs until an open bay is poured")
    if left_to_dig and with_paperwork and not works.until:
        for reason in held_by_time_limits(site.file.job(), works.bays, works.sound_log, site.now, works.halted):
            headline = "No new digs today: a bay could not be packed in time"
            if reason.bays:
                headline = "No new digs until the late work is done"
            if not reason.waiver:
                yield Block(reason.rule, reason.message, headline=headline)


def _unwaived_holds(status: Status) -> dict[str, list[Reason]]:
    """By bay, what holds it and not every other."""
    site, works = status.site, status.works
    unwaived = {}
    for bay, reasons in held_bays(works).items():
        job = site.file.job_at(site.now)
        standing = [reason for reason in reasons if not job.waiver_for(reason.rule, works.bay(bay))]
        if standing:
            unwaived[bay] = standing
    return unwaived


def _every_bay_held(status: Status) -> Iterator[Block]:
    works, held = status.works, _unwaived_holds(status)
    if all(bay.id in held for bay in works.left_to_dig):
        for reason in dict.fromkeys(reason for reasons in held.values() for reason in reasons):
            yield Block(reason.rule, reason.message, headline="No new digs: every bay that is left is held")


def _some_bays_held(status: Status) -> Iterator[str]:
    bays_by_reason: dict[Reason, list[str]] = {}
    for bay, reasons in _unwaived_holds(status).items():
        for reason in reasons:
            bays_by_reason.setdefault(reason, []).append(bay)
    for reason, bays in bays_by_reason.items():
        why = "a missing cube result." if reason.rule is Rule.CUBE else f"a hold point. {reason.message}"
        yield f"Not to be dug yet: {some_of(bays)}, held by {why}"


def _pile_digs_held(status: Status) -> Iterator[Block]:
    """In front of a piled wall, the permit to dig is a hold point."""
    from sites.assessments.pile_sign_offs import wall_sign_offs  # A job without piles does not load their checks.

    file, works = status.site.file, status.works
    steps = [wall.dig_held_by for wall in wall_sign_offs(file, works.signed) if wall.dig_held_by]
    waiting = []
    for step in steps:
        holding = [hold for hold in file.hold_list if hold.all_digs or step.key in hold.pile_steps]
        waiting.append(next((hold.label for hold in holding if hold_reason(works, hold)), step.label))
    for label in dict.fromkeys(waiting):
        message = f"The next dig waits for a hold point. {label}."
        yield Block(Rule.HOLD_POINT, message, headline="No new dig until its hold points are signed off")


def _piles_in_doubt(status: Status) -> Iterator[str]:
    from sites.assessments.pile_sign_offs import wall_sign_offs

    for wall in wall_sign_offs(status.site.file, status.works.signed):
        if wall.unsigned and not wall.found.passes:
            shortfall = "fails its checks" if wall.found.failures else "is not checked"
            yield f"Piled wall {wall.found.wall.id} {shortfall}. It goes on only with the engineer's reason."


def _structures_in_doubt(status: Status) -> Iterator[str]:
    """Until the works are finished."""
    file, signed = status.site.file, status.works.signed
    if not (file.underpins or file.lining_walls or file.flotation) or DigProgress(status.works).finished_at:
        return
    from sites.assessments.doubts import unanswered_doubts  # A job without them does not load their checks.

    for doubt in unanswered_doubts(file, signed.values()):
        yield f"{doubt.headline} The engineer must revise it, or give a reason on a hold point that shows it."


def _cautions(status: Status) -> Iterator[str]:
    yield from _structures_in_doubt(status)
    if status.site.file.pile_walls:
        yield from _piles_in_doubt(status)
    yield from (cubes.summary for cubes in cube_sets(status.site) if cubes.missing and not cubes.blocks_digging)
    in_use = [point for point in status.points if not point.retired]
    if in_use and not status.site.file.surveys.monitored:
        yield "The site file says there is no monitoring, but points were read. They are watched until retired."
    past = [point.point.label for point in status.points if point.past_original]
    if past:
        yield f"Past the original red trigger: {some_of(past)}."
    at_amber = [point.point.label for point in in_use if point.level is Level.AMBER and not point.alert]
    if at_amber:
        yield f"At amber, with no alert open: {some_of(at_amber)}."
    not_judged: dict[str, list[str]] = {}
    for point in in_use:
        if point.point.why_not_judged:
            not_judged.setdefault(point.point.why_not_judged, []).append(point.point.label)
    for why, labels in not_judged.items():
        yield f"Not judged, as {why}: {some_of(labels)}."
    for point in in_use:
        excusal = point.due.excused
        if excusal and not point.point.pair:
            last_day = status.site.file.day_of(excusal.until - timedelta(seconds=1))
            yield f"{point.point.label} is not being read. It is excused until {last_day:%d/%m/%Y}: {excusal.reason}"


def _eased(status: Status) -> Iterator[str]:
    """Points whose triggers were eased alike are named together."""
    alike: dict[str, list[str]] = {}
    for point in status.points:
        if point.point.eased:
            alike.setdefault(", ".join(point.point.eased), []).append(point.point.label)
    groups = list(alike.items())
    for eased, labels in groups[:MOST_EASED]:
        yield f"Eased for {some_of(labels)}: {eased}."
    if groups[MOST_EASED:]:
        yield f"Also eased: {some_of(label for _, labels in groups[MOST_EASED:] for label in labels)}."
