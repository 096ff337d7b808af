"""The force that was calculated for the prop that a load cell is on, and the triggers that follow from it."""

from functools import lru_cache

from monitoring.survey import Kind
from monitoring.triggers import Triggers
from sites.site import stored_site_file
from sites.sitefile import SiteFile


def triggers_of(file: SiteFile, key: str, kind: Kind) -> Triggers:
    return file.triggers_for(key, kind, calculated_kn(file, key) if kind is Kind.LOAD else None)


def calculated_kn(file: SiteFile, key: str) -> float | None:
    """Unfactored, in one prop. None where the point names no prop, or props of different forces."""
    table = file.points_by_key.get(key)
    if not table:
        return None
    if table.load.calculated_kn or not (table.load.prop or table.wall):
        return table.load.calculated_kn
    name = table.load.prop and table.load.prop.casefold()
    forces = {
        force_kn
        for wall, prop, force_kn in _working_forces_kn(file.text, file.source)
        if name in (None, prop.casefold(), f"{wall}/{prop}".casefold()) and table.wall in (None, wall)
    }
    return forces.pop() if len(forces) == 1 else None


def props_calculated(file: SiteFile) -> list[str]:
    """Each prop that a load cell can name, with its force."""
    return [f"{wall}/{prop} ({kn:.1f} kN)" for wall, prop, kn in _working_forces_kn(file.text, file.source)]


@lru_cache(maxsize=64)
def _working_forces_kn(text: str, source: str) -> list[tuple[str, str, float]]:
    # A job without load cells does not load the structural checks.
    from sites.assessments.piles import check_pile_walls
    from sites.assessments.underpins import props_needed

    file = stored_site_file(text, source)
    forces = [(need.wall, prop.level, prop.working_kn) for need in props_needed(file) for prop in need.props.forces]
    for check in check_pile_walls(file) if file.pile_walls else ():
        for force in check.props:
            if force.working_kn_m and force.prop.spacing_m:
                forces.append((check.wall.id, force.prop.id, force.working_kn_m * force.prop.spacing_m))
    return forces
