"""What a request says about how to read its survey file."""

from typing import Any

from flask import request

from dashboards.views import ticked, typed, typed_time
from sites.site import Site
from sites.surveys.incoming import Choices

TEXT_CHOICES = ("columns", "date_order", "unit", "decimal", "encoding", "sheet")


def choices_given(site: Site) -> Choices:
    """The preview's column pickers each send a `column`; together they stand for `columns`."""
    texts: dict[str, Any] = {name: typed(name) or None for name in TEXT_CHOICES}
    if any(picked := request.values.getlist("column")):
        texts["columns"] = ",".join(name or "-" for name in picked)
    return Choices(at=typed_time(site, "at"), skip_bad=ticked("skip_bad"), **texts)
