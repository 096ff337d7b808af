"""The faint picture of a job's drawing, in a form that outlasts the open site, for a paper that is drawn afterwards."""

from dataclasses import dataclass

from sites.drawings.underlay import underlay
from sites.site import Site


@dataclass(frozen=True)
class UnderlayPicture:
    west_m: float
    south_m: float
    east_m: float
    north_m: float
    png: bytes


def underlay_picture(site: Site) -> UnderlayPicture | None:
    found = underlay(site)
    if not found:
        return None
    return UnderlayPicture(found.west_m, found.south_m, found.east_m, found.north_m, found.png())
