"""What a revision eases in the hold points, and what follows from dropping one of the usual ones."""

from collections.abc import Iterator

from sequencing.hold_list import HoldList, ListedHold
from sequencing.holds import HoldPoint
from sites.sitefile import SiteFile
from sites.wording import some_of
from sites.works.held_bays import bays_held_by


def holds_eased(old: SiteFile, new: SiteFile) -> Iterator[str]:
    for was in old.hold_list:
        now = new.hold_list.get(was.id)
        if was.id not in [table.id for table in new.holds]:
            yield f"hold point ‘{was.label}’ dropped"
        if not now:  # It is dropped, or a piled wall's stages have taken its place.
            continue
        for words in (*_own_terms(was, now), *_let_go(was, now, new), *_order(was.id, old.hold_list, new.hold_list)):
            yield f"hold point ‘{now.label}’ {words}"
    links = {(task.id, link.task): link.cure_days for task in new.tasks for link in task.after}
    for task in old.tasks:
        for link in task.after:
            cure_days = links.get((task.id, link.task), 0)
            if cure_days < link.cure_days:
                yield f"curing of {link.task} before {task.id} cut from {link.cure_days:g} to {cure_days:g} days"


def _own_terms(was: ListedHold, now: ListedHold) -> Iterator[str]:
    if now.cure_days < was.cure_days:
        yield f"has its curing cut from {was.cure_days:g} to {now.cure_days:g} days"
    if (now.cubes_days or 0) < (was.cubes_days or 0):
        yield f"no longer needs the {was.cubes_days}-day cube results"
    if was.moves_ground and not now.moves_ground:
        yield "is no longer refused in a stop-work"


def _let_go(was: ListedHold, now: ListedHold, file: SiteFile) -> Iterator[str]:
    before = [bay.id for bay in bays_held_by(was, file.bays)[0]]
    after = [bay.id for bay in bays_held_by(now, file.bays)[0]]
    freed = [bay for bay in before if bay not in after]
    freed += [step for step in was.pile_steps if step not in now.pile_steps]
    freed += [f"the task {task}" for task in was.tasks if task not in now.tasks]
    if freed:
        yield f"no longer holds {some_of(freed)}"


def _order(hold_id: str, old: HoldList, new: HoldList) -> Iterator[str]:
    passed = [hold.label for hold in old.before(hold_id) if new.is_at_or_after(hold.id, hold_id)]
    if passed:
        yield f"no longer waits for {some_of(passed)}"


def hold_notes(file: SiteFile) -> list[str]:
    """What takes the place of each usual hold point that the engineer has dropped or moved."""
    listed, notes = file.hold_list, []
    if HoldPoint.BASELINE not in listed and file.surveys.monitored:
        notes.append("There is no baseline hold point, so each point's baseline is fixed from its first reading.")
    for hold in listed:
        unknown = bays_held_by(hold, file.bays)[1]
        if unknown:
            notes.append(f"{hold.label} names {some_of(unknown)}, which is not a bay, so it holds every bay.")
    notes += _holding_no_dig(file)
    if file.pile_walls and not file.walls:
        with_settings = [row for row in file.holds if row.model_dump(exclude_defaults=True).keys() != {"id"}]
        unused = [row.id for row in with_settings if row.id not in listed]
        if unused:
            notes.append(
                f"The piled walls' stages take the place of {some_of(unused)}, so what is set there is not used."
            )
        return notes
    stand_ins = [hold.label for hold in listed if listed.may_be_a_renamed_dig(hold.id) and not hold.moves_ground]
    if stand_ins:
        notes.append(
            "The bulk dig or the props' removal has no hold point under its usual id, so a stop-work or a query "
            f"refuses these: {some_of(stand_ins)}."
        )
    dug_out = listed.ends_the_dig
    if file.surveys.monitored and not dug_out:
        notes.append("No hold point shows that the dig is over, so surveys keep to the works' schedule until they end.")
    elif file.surveys.monitored and dug_out and dug_out.id != HoldPoint.DRAINAGE:
        notes.append(f"Surveys keep to the works' schedule until this is signed off: {dug_out.label}.")
    return notes


def _holding_no_dig(file: SiteFile) -> list[str]:
    """Listed above the underpinning, a hold point reads as if the first dig waited for it."""
    if not file.walls:
        return []
    listed = file.hold_list
    idle: list[str] = []
    for hold in listed:
        if hold.holds_bays:
            idle.clear()  # This one waits for them, so its bays do too.
        elif not (listed.needs_every_pin(hold.id) or hold.tasks or hold.pile_steps):
            idle.append(hold.label)
    if not idle:
        return []
    return [
        f"Bays can be dug before these are signed off: {some_of(idle)}. If they must wait, say which digs each holds."
    ]
