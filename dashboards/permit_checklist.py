"""A permit to dig, set out as the list of what was checked."""

from dataclasses import dataclass

from sequencing.model import Rule
from sequencing.permit import Permit, Reason

_CHECKS = {
    "No red has stopped work": (Rule.STOP_WORK,),
    "No query is open": (Rule.QUERY,),
    "No survey is overdue": (Rule.SURVEY_OVERDUE,),
    "The plan is approved, and the hold points are signed": (Rule.HOLD_POINT,),
    "No failed cube holds the job": (Rule.CUBE,),
    "The bays beside it and above it are ready": (Rule.ADJACENT_WAIT, Rule.GAP, Rule.LIFT_ORDER),
    "Its width and the wall's undercut are within the limits": (Rule.BAY_WIDTH, Rule.UNDERCUT),
    "A gang is free, and the work fits the shift": (Rule.GANGS, Rule.WORKING_HOURS, Rule.OVERNIGHT),
}
_OTHER_CHECK = "The job's other rules are met"


@dataclass(frozen=True)
class Check:
    words: str
    refusing: list[Reason]
    waived: list[Reason]


def checklist(permit: Permit) -> list[Check]:
    """Those that fail come first. A rule with no line of its own is listed only where it refuses, or is waived."""
    checks = {words: Check(words, [], []) for words in _CHECKS}

    def check_of(reason: Reason) -> Check:
        words = next((words for words, rules in _CHECKS.items() if reason.rule in rules), _OTHER_CHECK)
        return checks.setdefault(words, Check(words, [], []))

    for reason in permit.reasons:
        check_of(reason).refusing.append(reason)
    for reason in permit.waived:
        check_of(reason).waived.append(reason)
    return sorted(checks.values(), key=lambda check: (not check.refusing, not check.waived))
