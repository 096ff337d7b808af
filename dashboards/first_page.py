"""The page of a site on which a person lands, and the one to which a form leads back."""

from flask import url_for

from dashboards.views import typed
from sites.records.people import Role

_FIRST_DIG = "start"


def first_page(site_id: str, role: Role | None, has_walls: bool) -> str:
    """Today for the site team, unless there is nothing to underpin. The Overview for everyone else."""
    if role is Role.SITE and has_walls:
        return url_for("today.today", site_id=site_id)
    return url_for("overview.site_page", site_id=site_id)


def return_to() -> str | None:
    """What a step that began on "Before the first dig" passes on as `then`, so that it ends there too."""
    return _FIRST_DIG if typed("then") == _FIRST_DIG else None


def back_to(usual_endpoint: str) -> str:
    return "first_dig.first_dig" if return_to() else usual_endpoint
