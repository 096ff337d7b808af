"""A hole's strata as the ground of an underpin or a piled wall, in the keys of the site file.

Only what the log holds is given. Every other figure is left out, for the engineer to supply.
"""

from typing import Any

from assessment.study.logs import Hole
from sites.assessments.study.inputs import holes_of
from sites.errors import BadInput, suggest
from sites.sitefile import SiteFile

Row = dict[str, Any]


def logged_hole(file: SiteFile, hole_id: str) -> Hole:
    holes = {hole.id: hole for hole in holes_of(file)}
    if hole_id not in holes:
        raise BadInput(f"There is no borehole or trial pit '{hole_id[:80]}'.{suggest(hole_id, list(holes))}")
    if not holes[hole_id].strata:
        raise BadInput(f"{hole_id} has no strata. Give them first.")
    return holes[hole_id]


def pile_layers(hole: Hole) -> list[Row]:
    """A layer's cu is its weakest vane test."""
    rows = []
    for top_m, stratum in hole.strata_with_tops:
        row = {"name": stratum.name, "top_m": top_m, "kn_m3": stratum.kn_m3, "phi_deg": stratum.phi_deg}
        rows.append(_known(row | {"cu_kpa": hole.weakest_kpa(top_m, stratum.to_m)}))
    return rows


def underpin_ground(hole: Hole, top_m: float, base_m: float) -> tuple[list[Row], Row]:
    """The soil retained between two depths, and the formation, whose cu is its weakest vane test.

    That counts from the last test at or above the base, since the next one down may be in much stronger ground.
    """
    below = next((stratum for stratum in hole.strata if stratum.to_m > base_m), None)
    if below is None:
        raise BadInput(
            f"{hole.id} is logged to {hole.logged_to_m:g} m, and the underpin is founded at {base_m:g} m. "
            "Choose a hole that goes deeper."
        )
    retained = []
    for from_m, stratum in hole.strata_with_tops:
        if from_m >= base_m or stratum.to_m <= top_m:
            continue
        row: Row = {"name": stratum.name, "moist_kn_m3": stratum.kn_m3, "phi_deg": stratum.phi_deg}
        if stratum.to_m < base_m:
            row["thickness_m"] = round(stratum.to_m - max(from_m, top_m), 6)
        retained.append(_known(row))
    below_top_m = next(from_m for from_m, stratum in hole.strata_with_tops if stratum is below)
    tested_m = max((vane.depth_m for vane in hole.vanes if below_top_m <= vane.depth_m <= base_m), default=base_m)
    formation = {"kn_m3": below.kn_m3, "phi_deg": below.phi_deg, "cohesion_kpa": hole.weakest_kpa(tested_m, below.to_m)}
    return retained, _known(formation)


def _known(row: Row) -> Row:
    return {key: value for key, value in row.items() if value is not None}
