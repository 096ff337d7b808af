"""The piled walls of a site file, checked. Import this only for a file that has piles."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from assessment.excavation import Excavation, PileCurves
from assessment.piles.check import WallCheck, check_wall
from assessment.piles.conditions import StageError, in_each_stage
from assessment.piles.movement import Piling, is_propped_high, pile_curves, piling_of
from assessment.piles.wall import Cage, Hoops, Layer, Pile, PileWall, Prop, Stage
from sites.assessments.error_place import placed
from sites.assessments.water_flags import water_flags
from sites.errors import BadInput
from sites.sitefile import SiteFile
from sites.sitefile.faults import Fault
from sites.sitefile.piles import PileStageTable

# Every look at the hold points asks whether the walls pass, and a wall's answer never changes.
_checked = lru_cache(maxsize=64)(check_wall)


def check_pile_walls(file: SiteFile) -> tuple[WallCheck, ...]:
    if not file.pile_walls:
        raise BadInput(f"{file.source}: there are no piled walls to check. Add a [[pile_walls]] table for each.")
    recalled = file.recalled.figures()
    flags, walls = water_flags(file), []
    for wall in pile_walls_of(file):
        found = _checked(wall, recalled)
        if ("pile_walls", wall.id) in flags:
            found = replace(found, water_flag=flags["pile_walls", wall.id])
        walls.append(found)
    return tuple(walls)


def pile_walls_of(file: SiteFile) -> tuple[PileWall, ...]:
    """Raises `BadInput` for a wall that could not be built. Nothing is analysed."""
    return tuple(_wall(file, index) for index in range(len(file.pile_walls)))


def curves_behind_piles(file: SiteFile, depth_m: float) -> PileCurves:
    """For the piles that `[excavation]` gives, or else for the worst of the `[[pile_walls]]`."""
    notes = []
    if file.excavation and file.excavation.piles:
        piling = Piling(**file.excavation.piles.model_dump())
    else:
        piling = piling_of(pile_walls_of(file))
        notes.append("The kind, length and support of the piles are the worst that the piled walls give.")
    if not (file.excavation and file.excavation.depth_m):
        notes.append(f"The depth of the dig is the deepest in the piled walls' stages, {depth_m:g} m.")
    with placed(file, "excavation", "piles"):
        return pile_curves(piling, depth_m, file.recalled.figures(), notes)


def prediction_cautions(file: SiteFile, excavation: Excavation) -> tuple[str, ...]:
    """Where the walls' own figures say that the ground will move more than is predicted."""
    given = file.excavation.piles if file.excavation else None
    inward_mm = excavation.horizontal.peak_mm
    cautions = []
    for found in check_pile_walls(file):
        wall, name = found.wall, f"Piled wall {found.wall.id}"
        if found.failures:
            cautions.append(f"{name} fails its checks. The prediction holds only for a wall that passes.")
        if found.deflection_mm is not None and round(found.deflection_mm, 1) > round(inward_mm, 1):
            cautions.append(
                f"{name} deflects {found.deflection_mm:.1f} mm on springs, which is more than the {inward_mm:.1f} mm "
                "of inward movement that is predicted. Prop it more stiffly, or predict with more movement."
            )
        if wall.deepest_dig_m > excavation.depth_m:
            cautions.append(
                f"{name} is dug to {wall.deepest_dig_m:g} m, and the prediction to {excavation.depth_m:g} m."
            )
        if given and wall.length_m > given.length_m:
            cautions.append(f"{name} is {wall.length_m:g} m long, and the prediction's piles {given.length_m:g} m.")
        if given and given.support == "stiff" and not is_propped_high(wall):
            cautions.append(f"{name} is not propped high before it is dug, but the prediction takes stiff support.")
    return tuple(cautions)


def _wall(file: SiteFile, index: int) -> PileWall:
    table = file.pile_walls[index]
    layers = []
    for number, layer in enumerate(table.layers):
        with placed(file, "pile_walls", index, "layers", number):
            layers.append(Layer(**layer.model_dump()))
    bars = Cage(**table.bars.model_dump()) if table.bars else None
    hoops = Hoops(**table.hoops.model_dump()) if table.hoops else None
    with placed(file, "pile_walls", index, "bars"):
        pile = Pile(table.diameter_mm, bars=bars, hoops=hoops, **table.concrete.model_dump())
    values: dict[str, Any] = table.model_dump(exclude={"diameter_mm", "concrete", "bars", "hoops", "layers", "stages"})
    with placed(file, "pile_walls", index):
        wall = PileWall(pile=pile, layers=tuple(layers), stages=tuple(map(_stage, table.stages)), **values)
        try:
            in_each_stage(wall)
        except StageError as error:
            place = ("pile_walls", index, "stages", error.index)
            raise file.refusal(Fault(error.wording, place, **error.figures)) from None
    return wall


def _stage(table: PileStageTable) -> Stage:
    props = tuple(Prop(**prop.model_dump()) for prop in table.props_in)
    return Stage(props_in=props, **table.model_dump(exclude={"props_in"}))
