"""Rows of the form for the points that came with a survey, so that they can be edited like those in the site file."""

from collections.abc import Sequence

from dashboards.setup.rows import new_row
from dashboards.setup.sections.monitoring import POINTS
from dashboards.setup.typed import Typed
from monitoring.ids import point_key
from sites.drawings.tracing import only_surveyed
from sites.site import Site

MOST_ROWS = 100  # A longer form is slow on a phone. Any other point can be added by its id.


def found_points(site: Site) -> list[str]:
    return only_surveyed(site)[:MOST_ROWS]


def _row(label: str) -> Typed:
    return new_row(POINTS) | {"id": label}


def with_rows_for(found: Sequence[str], form: Typed) -> Typed:
    listed = {point_key(row["id"]) for row in form["points"]}
    return form | {"points": [*form["points"], *(_row(label) for label in found if point_key(label) not in listed)]}


def without_untouched(found: Sequence[str], form: Typed) -> Typed:
    """A row in which nothing was typed adds nothing to the site file."""
    untouched = [_row(label) for label in found]
    return form | {"points": [row for row in form["points"] if row not in untouched]}
