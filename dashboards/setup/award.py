"""What the first page of a new site asks of the party wall award: its triggers, and how often to survey."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from dashboards.setup.parts import Field
from dashboards.setup.sections.monitoring import AFTER_DAYS, DURING_WORKS, ROUTINE_DAYS
from dashboards.setup.typed import Problems
from monitoring.triggers import Triggers
from sites.sitefile.monitoring import LIMIT_MM, SURVEY_GAP_DAYS

USUAL_RED = f"{Triggers.red:g}"
DIRECTIONS = {"level": "Vertical", "plan": "Horizontal"}
TRIGGERS = (
    *(
        Field(f"{part}_{level}", f"{direction} {level}", "mm", blank=blank)
        for part, direction in DIRECTIONS.items()
        for level, blank in (("amber", "none"), ("red", USUAL_RED))
    ),
    Field("step_mm", "Red on a step of", "mm", hint="Between one reading and the next."),
    Field("rate_mm_week", "Red at a rate of", "mm a week", blank="none"),
)
FREQUENCY = (replace(ROUTINE_DAYS, blank="7"), replace(DURING_WORKS, default="shift-start-and-end"), AFTER_DAYS)


def award_problems(given: Mapping[str, Any]) -> Problems:
    ranges = {part.key: LIMIT_MM for part in TRIGGERS} | dict.fromkeys(("routine_days", "after_days"), SURVEY_GAP_DAYS)
    problems = {
        key: f"Give a figure from {least:g} to {most:g}, or leave it empty."
        for key, (least, most) in ranges.items()
        if key in given and not least <= given[key] <= most
    }
    for part in DIRECTIONS:
        if given.get(f"{part}_amber", 0) >= given.get(f"{part}_red", Triggers.red):
            problems.setdefault(f"{part}_amber", "The amber must be less than the red.")
    return problems


def award_triggers(given: Mapping[str, Any]) -> dict[str, Any]:
    """Keys of `[triggers]`, such that no figure binds but those that the page showed."""
    if not any(part.key in given for part in TRIGGERS):
        return {}
    parts = {part: {"red_mm": given.get(f"{part}_red", Triggers.red)} for part in DIRECTIONS}
    for part, table in parts.items():
        if f"{part}_amber" in given:
            table["amber_mm"] = given[f"{part}_amber"]
    # The whole movement cannot reach this before one of its two parts has reached its own red.
    whole_mm = math.ceil(10 * math.hypot(*(table["red_mm"] for table in parts.values()))) / 10
    rate = {"rate_mm_week": given["rate_mm_week"]} if "rate_mm_week" in given else {}
    return {"red_mm": min(whole_mm, LIMIT_MM[1]), "step_mm": given.get("step_mm", 0), **rate, **parts}
