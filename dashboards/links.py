"""Where a click on the plan leads."""

from collections.abc import Callable

from flask import url_for

from sequencing.model import Bay
from sites.site import Site
from sites.status import PointStatus


def address_on(site: Site) -> Callable[[Bay | PointStatus], str]:
    def address(thing: Bay | PointStatus) -> str:
        if isinstance(thing, Bay):
            return url_for("today.permit", site_id=site.id, bay=thing.id)
        return url_for("points.point", site_id=site.id, number=thing.point.id)

    return address
