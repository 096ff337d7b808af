"""The job's hold points, and the checks that they can all be signed and still guard the dig."""

from typing import TYPE_CHECKING, Annotated

from pydantic import AfterValidator, BeforeValidator, model_validator

from sequencing.cubes import TEST_AGES_DAYS
from sequencing.hold_list import HoldList, ListedHold
from sequencing.holds import HoldPoint, label_of, plain_id
from sequencing.ranges import Range
from sequencing.tasks import UNDERPINNING
from sites.errors import suggest
from sites.sitefile.faults import Fault, Place
from sites.sitefile.pile_steps import Work, pile_steps
from sites.sitefile.ranges import Within
from sites.sitefile.table import Id, Table, Text, one_or_many

if TYPE_CHECKING:
    from sites.sitefile.model import SiteFile

MOST_HOLDS = 60
CURE_DAYS = Range(0, 365)
DEPTH_DUG = "depth-dug"
"""A depth is kept as a sign-off under this key, so no hold point may have it."""

_FROM_A_PILED_WALLS_STAGES = set(HoldPoint) - {HoldPoint.BASELINE, HoldPoint.BASEMENT_SLAB, HoldPoint.GROUND_SLAB}


def _task_id(typed: str) -> str:
    """It is kept as typed, but for the one that stands for the bay plan."""
    return UNDERPINNING if plain_id(typed) == UNDERPINNING else typed


PlainId = Annotated[Id, AfterValidator(plain_id)]
TaskId = Annotated[Id, AfterValidator(_task_id)]
_Ids = Annotated[tuple[Id, ...], BeforeValidator(one_or_many)]


class HoldTable(Table):
    id: PlainId
    name: Text = ""
    cure_days: Annotated[float, Within(CURE_DAYS)] = 0
    cubes_days: int | None = None
    moves_ground: bool = False
    all_digs: bool = False
    walls: _Ids = ()
    bays: _Ids = ()
    pile_steps: _Ids = ()
    tasks: Annotated[tuple[TaskId, ...], BeforeValidator(one_or_many)] = ()

    @model_validator(mode="after")
    def _at_an_age_of_test(self) -> "HoldTable":
        if self.cubes_days not in (None, *TEST_AGES_DAYS):
            raise Fault("cubes are crushed at 7 and 28 days. Give one of those.", ("cubes_days",))
        return self

    def hold(self, only_piled: bool) -> ListedHold:
        """The usual ids keep their duties, whatever else is said of them."""
        return ListedHold(
            id=self.id,
            label=self.name or label_of(self.id, only_piled=only_piled),
            cure_days=self.cure_days,
            cubes_days=self.cubes_days,
            moves_ground=self.moves_ground or self.id in (HoldPoint.BULK_DIG, HoldPoint.PROPS_OUT),
            all_digs=self.all_digs or self.id == HoldPoint.BASELINE,
            walls=self.walls,
            bays=self.bays,
            pile_steps=self.pile_steps,
            tasks=self.tasks,
        )


USUAL_HOLDS = tuple(HoldTable(id=hold.value) for hold in HoldPoint)

HOLDS_OF_A_NEW_JOB = (
    *USUAL_HOLDS[:4],
    HoldTable(id=HoldPoint.BULK_DIG.value, cubes_days=7),
    HoldTable(id=HoldPoint.DRAINAGE.value),
    HoldTable(id=HoldPoint.BASEMENT_SLAB.value, cure_days=7),
    HoldTable(id=HoldPoint.GROUND_SLAB.value, cure_days=14),
    HoldTable(id=HoldPoint.PROPS_OUT.value),
)


def hold_list(file: "SiteFile") -> HoldList:
    """On a job with piled walls and nothing to underpin, the walls' stages take the place of the usual steps."""
    tables = file.holds
    if file.pile_walls and not file.walls:
        are_usual = [table.model_dump() for table in tables] == [table.model_dump() for table in USUAL_HOLDS]
        if are_usual:
            tables = tuple(row for row in tables if row.id == HoldPoint.BASELINE)
        else:
            tables = tuple(row for row in tables if row.id not in _FROM_A_PILED_WALLS_STAGES)
    return HoldList(tuple(table.hold(only_piled=file.has_piles and not file.walls) for table in tables))


def check_holds(file: "SiteFile") -> None:
    """The usual nine always pass, so a file that was stored before it could list its own still opens."""
    if file.holds is USUAL_HOLDS:
        return
    if not file.holds:
        raise Fault("a job needs at least one hold point. Keep the baseline, or add your own.", ("holds",))
    _check_ids(file)
    listed = hold_list(file)
    for index, table in enumerate(file.holds):
        _check_names(file, table, ("holds", index))
        _check_it_can_be_signed(file, listed, table, ("holds", index))
    if HoldPoint.BULK_DIG not in listed and _has_a_bulk_dig(file):
        wording = (
            "this job has a dig, but no hold point has the id bulk-dig. That one waits for the pins and props, is "
            "refused in a stop-work, and stages the prediction. Keep its id, and give it your own `name`. The list "
            "takes the place of the usual nine, so give every one that you want."
        )
        raise Fault(wording, ("holds",))


def _has_a_bulk_dig(file: "SiteFile") -> bool:
    if file.pile_walls and not file.walls:
        return False
    is_predicted = any("bulk_dig" in point.predicted_mm for point in file.points)
    return bool(file.dig_depth_m or file.underpins or is_predicted)


def _check_ids(file: "SiteFile") -> None:
    kept = {DEPTH_DUG, *(plain_id(f"props-{wall.id}") for wall in file.walls)} - set(HoldPoint)
    taken = set()
    for index, table in enumerate(file.holds):
        place = ("holds", index, "id")
        if table.id in taken:
            raise Fault("two hold points have the id '{name}'. Give each its own.", place, name=table.id)
        if table.id in kept or ":" in table.id:
            wording = "ids like '{name}' are kept for a wall's props, piles and the depth dug. Choose another."
            raise Fault(wording, place, name=table.id)
        taken.add(table.id)


def _check_names(file: "SiteFile", table: HoldTable, place: Place) -> None:
    known = {
        "walls": ("wall", [wall.id for wall in file.walls]),
        "tasks": ("task", [task.id for task in file.tasks]),
        "pile_steps": ("step of a piled wall", [step.key for wall in file.pile_walls for step in pile_steps(wall)]),
    }
    for key, (what, names) in known.items():
        for name in getattr(table, key):
            if name not in names:
                advice = suggest(name, names) or " Check its id."
                raise Fault("there is no {what} '{name}'.{advice}", (*place, key), what=what, name=name, advice=advice)


def _check_it_can_be_signed(file: "SiteFile", listed: HoldList, table: HoldTable, place: Place) -> None:
    """A hold point cannot hold work that must be finished before it is signed."""
    hold = listed.get(table.id)
    if not hold:
        return
    if hold.holds_bays and listed.needs_every_pin(hold.id):
        wording = (
            "'{name}' holds the digging of bays, but comes after the last pin. Move it up, before the underpinning."
        )
        raise Fault(wording, place, name=hold.id)
    if not listed.is_at_or_after(hold.id, HoldPoint.BULK_DIG):
        return
    for wall in file.pile_walls:
        for step in pile_steps(wall):
            if step.work is Work.DIG:
                break
            if step.key in hold.pile_steps:
                wording = "'{name}' holds {step}, which the bulk dig waits for. Move it up, before the bulk dig."
                raise Fault(wording, place, name=hold.id, step=step.key)
