"""What holds the digging of some bays and not others: the engineer's hold points, and missing cube results."""

from collections.abc import Iterator, Sequence

from monitoring.walls import distance_to
from sequencing.corners import other_halves
from sequencing.hold_list import ListedHold
from sequencing.model import Bay, Rule
from sequencing.permit import Reason
from sites.errors import NotFound
from sites.works.cubes import cube_sets
from sites.works.names import find_bay
from sites.works.state import Works

TOUCHING_M = 0.01


def hold_reason(works: Works, hold: ListedHold) -> Reason | None:
    """Why a hold point still holds what it holds. None once it is signed off and cured."""
    signed = works.signed.get(hold.id)
    if not signed:
        return Reason(Rule.HOLD_POINT, f"The engineer has not signed off: {hold.label[0].lower()}{hold.label[1:]}.")
    cured_at = hold.cured_at(signed.at)
    if not hold.cure_days or cured_at <= works.site.now:
        return None
    return Reason(Rule.HOLD_POINT, f"{hold.label} is curing until {works.site.show(cured_at)}.", until=cured_at)


def bays_held_by(hold: ListedHold, bays: Sequence[Bay]) -> tuple[list[Bay], list[str]]:
    """The bays that a hold point holds, and any names of its that are not bays. With such a name, it holds them all."""
    if not bays:
        return [], []
    named, unknown = [], []
    for typed in hold.bays:
        try:
            named.append(find_bay(bays, typed))
        except NotFound:
            unknown.append(typed)
    if hold.all_digs or unknown:
        return list(bays), unknown
    return [bay for bay in bays if bay.wall in hold.walls or bay in named], unknown


def held_bays(works: Works) -> dict[str, list[Reason]]:
    """By bay, for those still to be dug. Whatever holds every dig is among the site's blocks instead."""
    return _reasons_by_bay(works, works.left_to_dig)


def reasons_holding(works: Works, bay: Bay) -> list[Reason]:
    """For a dig that is logged afterwards, so whether or not the bay has been dug."""
    return _reasons_by_bay(works, [bay]).get(bay.id, [])


def _reasons_by_bay(works: Works, to_dig: Sequence[Bay]) -> dict[str, list[Reason]]:
    held: dict[str, list[Reason]] = {}
    wanted = {bay.id for bay in to_dig}
    for bays, reason in (*_by_hold_points(works), *_by_missing_cubes(works, to_dig)):
        for bay in _whole_pins(works, bays):
            if bay.id in wanted:
                held.setdefault(bay.id, []).append(reason)
    return held


def _whole_pins(works: Works, bays: Sequence[Bay]) -> list[Bay]:
    """Half a corner pin is not begun while its other half is held."""
    if not bays:
        return []
    halves = other_halves(works.site.file.job(), works.bays)
    others = [halves[bay.id] for bay in bays if bay.id in halves and bay.id not in works.opened]
    return list(dict.fromkeys([*bays, *others]))


def _by_hold_points(works: Works) -> Iterator[tuple[list[Bay], Reason]]:
    """One that a revision has put ahead of a signed hold point holds that one's bays too."""
    listed = works.site.file.hold_list.points
    for index, hold in enumerate(listed):
        reason = hold_reason(works, hold)
        if not reason or hold.all_digs:
            continue
        bays, unknown = bays_held_by(hold, works.bays)
        for later in listed[index + 1 :]:
            if later.id in works.signed:
                bays += bays_held_by(later, works.bays)[0]
        if unknown:
            why = f"It names {', '.join(unknown)}, which is not a bay, so it holds them all."
            reason = Reason(reason.rule, f"{reason.message} {why}", until=reason.until)
        yield bays, reason


def _by_missing_cubes(works: Works, to_dig: Sequence[Bay]) -> Iterator[tuple[list[Bay], Reason]]:
    """A dig beside a pin, or under it, relies on that pin's concrete."""
    for cubes in cube_sets(works.site):
        if not cubes.missing:
            continue
        pins = [bay for bay in works.bays if bay.id in cubes.bays]
        relying = [bay for bay in to_dig if bay not in pins and any(_touch(bay, pin) for pin in pins)]
        yield relying, Reason(Rule.CUBE, cubes.summary)


def _touch(first: Bay, second: Bay) -> bool:
    for bay, other in ((first, second), (second, first)):
        if any(distance_to((bay.start_xy, bay.end_xy), end) <= TOUCHING_M for end in (other.start_xy, other.end_xy)):
            return True
    return False
