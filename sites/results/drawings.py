"""A site's stored drawings."""

from typing_extensions import TypedDict

from sites.results.values import IsoTime


class DrawingJson(TypedDict):
    """One that is `in_use` is named by the site file in force."""

    number: int
    file: str
    format: str
    page: int
    fingerprint: str
    added_at: IsoTime | None
    in_use: bool
