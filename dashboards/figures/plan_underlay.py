"""The job's drawing, as it lies under a page's plan."""

import base64
from dataclasses import dataclass

from flask import url_for

from dashboards.figures.plan_view import PlanView
from sites.drawings.underlay import Underlay, underlay
from sites.site import Site
from sites.sitefile import SiteFile


@dataclass(frozen=True)
class PageUnderlay:
    address: str
    edges: Underlay

    def matrix(self, view: PlanView) -> list[float]:
        """The SVG transform that puts a picture of unit size, with its top left at the origin, in its place."""
        edges = self.edges
        top_left = view((edges.west_m, edges.north_m))
        across, down = view((edges.east_m, edges.north_m)) - top_left, view((edges.west_m, edges.south_m)) - top_left
        return [round(part, 2) for vector in (across, down, top_left) for part in (vector.real, vector.imag)]


def page_underlay(site: Site, file: SiteFile | None = None) -> PageUnderlay | None:
    """The picture for a `file` that is being previewed has no address yet, so it goes in the page itself."""
    found = underlay(site, file)
    if not found:
        return None
    stored = underlay(site) if file else found
    if stored and stored.key == found.key:
        return PageUnderlay(url_for("overview.underlay_picture", site_id=site.id, key=found.key), found)
    return PageUnderlay("data:image/png;base64," + base64.b64encode(found.png()).decode(), found)
