"""From a site file's tables to the plot, holes and tests of its desk study. The impossible raises `BadInput`."""

from collections.abc import Sequence
from typing import Any

from assessment.outline import Outline, Xy
from assessment.study.logs import Dip, Hole, Spt, Stratum, Vane
from assessment.study.permeability import Fall, FallingHead, Soakage, falling_head, soakage
from assessment.study.plot import Garden, Plot
from sites.assessments.error_place import placed
from sites.sitefile import SiteFile


def plot_of(file: SiteFile) -> Plot:
    table = file.planning
    if table is None:
        return Plot()
    gardens = []
    for index, garden in enumerate(table.gardens):
        outline = _outline(file, garden.outline, "planning", "gardens", index, "outline")
        assert outline
        main_wall = (garden.main_wall[0], garden.main_wall[1]) if garden.main_wall else None
        with placed(file, "planning", "gardens", index):
            gardens.append(Garden(garden.name, outline, main_wall))
    basement = _outline(file, file.outline(), "excavation")
    house = _outline(file, table.house, "planning", "house")
    boundary = _outline(file, table.boundary, "planning", "boundary")
    with placed(file, "planning"):
        return Plot(basement, house, tuple(gardens), boundary)


def _outline(file: SiteFile, corners: Sequence[Xy] | None, *place: str | int) -> Outline | None:
    with placed(file, *place):
        return Outline.through(corners) if corners else None


def holes_of(file: SiteFile) -> tuple[Hole, ...]:
    holes = []
    for index, table in enumerate(file.boreholes):
        values: dict[str, Any] = table.model_dump()
        spts = []
        for number, spt in enumerate(values["spts"]):
            with placed(file, "boreholes", index, "spts", number):
                spts.append(Spt(**spt))
        values["spts"] = tuple(spts)
        for key, kind in (("strata", Stratum), ("vanes", Vane), ("standpipe", Dip)):
            values[key] = tuple(kind(**row) for row in values[key])
        with placed(file, "boreholes", index):
            holes.append(Hole(**values))
    return tuple(holes)


def falling_heads_of(file: SiteFile) -> tuple[FallingHead, ...]:
    tests = []
    for index, table in enumerate(file.falling_head):
        with placed(file, "falling_head", index):
            fall = Fall(table.minutes, table.heads_m)
            tests.append(falling_head(table.id, table.diameter_m, fall, table.intake_factor_m))
    return tuple(tests)


def soakages_of(file: SiteFile) -> tuple[Soakage, ...]:
    tests = []
    for index, table in enumerate(file.soakage):
        falls = []
        for number, filling in enumerate(table.fillings):
            with placed(file, "soakage", index, "fillings", number):
                falls.append(Fall(filling.minutes, filling.heads_m))
        tests.append(soakage(table.id, table.length_m, table.width_m, falls))
    return tuple(tests)


def refuse_impossible_study(file: SiteFile) -> None:
    plot_of(file)
    holes_of(file)
    falling_heads_of(file)
    soakages_of(file)
