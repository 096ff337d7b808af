"""The hold points of the piled walls, from their stages. Import this only for a job with piled walls."""

from collections.abc import Sequence
from dataclasses import dataclass

from sites.assessments.pile_sign_offs import wall_sign_offs
from sites.digging.hold import Hold
from sites.sitefile.pile_steps import Work
from sites.works.state import Works


@dataclass(frozen=True)
class PileHolds:
    """The hold points of every wall up to its first dig, and from that dig on."""

    before_digging: list[Hold]
    from_digging: list[Hold]


def pile_holds(works: Works, listed: Sequence[Hold], bulk_dig: Hold | None, site_reasons: Sequence[str]) -> PileHolds:
    """Each wall's hold points follow one another, and do not wait for another wall's.

    They wait for each of the `listed` hold points that holds every dig, or that names them. `bulk_dig` is that of a job
    that is underpinned too. `site_reasons` refuse every step that moves the ground.
    """
    holds, file = PileHolds([], []), works.site.file
    by_key = {hold.key: hold for hold in listed}
    for wall in wall_sign_offs(works.site.file, works.signed):
        earlier, part = [by_key[hold.id] for hold in file.hold_list if hold.all_digs], holds.before_digging
        for each in wall.steps:
            if each.step.work is Work.DIG and part is holds.before_digging:
                part = holds.from_digging
                if bulk_dig:
                    earlier.append(bulk_dig)
            earlier += [by_key[hold.id] for hold in file.hold_list if each.step.key in hold.pile_steps]
            why_not = []
            if not each.signed:
                why_not += first_unsigned(earlier)
                for curing in earlier:
                    if curing.curing_until:
                        why_not.append(f"{curing.label} is curing until {works.site.show(curing.curing_until)}.")
                if each.step.moves_the_ground:
                    why_not += site_reasons
            after = [hold.key for hold in earlier]
            hold = Hold(each.step.key, each.step.label, each.covers, each.signed, why_not, each.needs_note, after)
            part.append(hold)
            earlier.append(hold)
    return holds


def first_unsigned(earlier: Sequence[Hold]) -> list[str]:
    """The reason to give while any of these is not signed off."""
    for hold in earlier:
        if not hold.signed:
            return [f"This must be signed off first: {hold.label}."]
    return []
