"""How a site's surveys lie on its plan, and what to say of that."""

from collections.abc import Sequence
from functools import cached_property

from monitoring.grid import MOST_MISFIT_M, SAME_PLACE_M, GridFit, fit_grid
from monitoring.kinds import KINDS
from monitoring.standing import Axes
from monitoring.walls import Xy
from sites.records.readings import Point
from sites.site import Site

HOW_TO_FIT = (
    "In Set-up, give the position on the plan of two surveyed points at least 1 m apart, "
    "or say that the surveys are on the plan's own grid."
)


def first_surveyed(offsets: Sequence[Axes]) -> Xy | None:
    """In metres, on the surveyor's grid."""
    return next(((e / 1000, n / 1000) for e, n, _ in offsets if e is not None and n is not None), None)


class SurveyGrid:
    """It reads the points only when it is first asked."""

    def __init__(self, site: Site) -> None:
        self.site = site

    @cached_property
    def attempt(self) -> GridFit | None:
        """The best fit, however poor."""
        file = self.site.file
        if file.surveys.same_grid:
            return GridFit()
        on_the_plan = {key: table.at for key, table in file.points_by_key.items() if table.at}
        known = {}
        for point in self.site.all(Point) if on_the_plan else ():
            if point.key in on_the_plan and point.standing and KINDS[point.kind].is_position:
                surveyed = first_surveyed(point.standing.get("workings", {}).get("offsets", ()))
                if surveyed:
                    known[point.label] = (surveyed, on_the_plan[point.key])
        return fit_grid(known)

    @property
    def fit(self) -> GridFit | None:
        return self.attempt if self.attempt and self.attempt.is_sound else None

    def in_words(self) -> str:
        """Empty where the surveys plainly lie on the plan: the site file says so, or they fit it with no turn."""
        found = self.attempt
        none_given = "so no movement is given towards a wall or along it."
        if not found:
            return f"The surveyor's grid is not tied to the plan, {none_given}"
        if not found.misfits_m:
            return ""
        worst = max(found.misfits_m, key=found.misfits_m.__getitem__)
        misfit = f"{found.worst_misfit_m:.2f} m, at {worst}"
        if not found.is_sound:
            return (
                f"The surveyor's grid does not fit the plan, {none_given} The largest misfit is {misfit}, and "
                f"{MOST_MISFIT_M:g} m is allowed. Check that position, and that east and north are not swapped."
            )
        if len(found.misfits_m) == 1:
            return f"The surveys are taken to be on the plan's own grid, because {worst} is at the same place on both."
        if round(found.turn_degrees, 1) == 0 and found.worst_misfit_m <= SAME_PLACE_M:
            return ""
        way = "anticlockwise" if found.turn_degrees >= 0 else "clockwise"
        return (
            f"The surveyor's grid is fitted to the plan by {len(found.misfits_m)} points, with a turn of "
            f"{abs(found.turn_degrees):.1f}° {way}. The largest misfit is {misfit}."
        )
