"""Screening: which questions go on to scoping, and which answers cannot all be true."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from assessment.study.questions import STEEPEST_DEG, WITHIN_M

Reply = Literal["yes", "no", "unknown"]

_ASK_THE_SAME = (("G4", "F1"), ("G5", "F3"), ("G1", "S10"))
_YES_NEEDS_YES = (("S8", "G3"), ("S11", "G2"))
_PLACEHOLDER = re.compile(r"tb[acd]|todo|tofollow|tobe(?:confirmed|advised|decided|done)|na|notapplicable|unknown|x*")


def stated(words: str) -> str:
    """The words, or nothing where they only hold a place, as TBC, N/A and a dash do."""
    letters = re.sub(r"[\W_]", "", words.lower())
    return "" if _PLACEHOLDER.fullmatch(letters) else words


@dataclass(frozen=True)
class Answer:
    """`scoping` states the possible effect. `against_no` is any evidence from elsewhere that the answer is yes."""

    id: str
    checklist: str
    question: str
    answer: Reply = "unknown"
    reason: str = ""
    scoping: str = ""
    against_no: str = ""

    @property
    def is_contradicted(self) -> bool:
        return self.answer == "no" and bool(self.against_no)

    @property
    def is_carried(self) -> bool:
        return self.answer != "no" or self.is_contradicted


@dataclass(frozen=True)
class Screening:
    """Each list but `disagreements` holds the ids of questions."""

    answers: tuple[Answer, ...]
    carried: tuple[str, ...]
    without_reason: tuple[str, ...]
    without_scoping: tuple[str, ...]
    disagreements: tuple[str, ...]


def screen(answers: Sequence[Answer]) -> Screening:
    """Yes and unknown are carried, and each then needs its scoping. A no needs its reason."""
    return Screening(
        answers=tuple(answers),
        carried=tuple(each.id for each in answers if each.is_carried),
        without_reason=tuple(each.id for each in answers if each.answer == "no" and not each.reason),
        without_scoping=tuple(each.id for each in answers if each.is_carried and not each.scoping),
        disagreements=tuple(_disagreements(answers)),
    )


def measured_evidence(question_id: str, distance_m: float | None = None, slope_deg: float | None = None) -> str:
    """Why a measurement makes the answer yes, if it does. Exactly at a distance is within it; 7° is not over 7°."""
    if distance_m is not None and distance_m <= WITHIN_M[question_id]:
        return f"{distance_m:g} m is within {WITHIN_M[question_id]:g} m"
    if slope_deg is not None and slope_deg > STEEPEST_DEG:
        return f"{slope_deg:g}° is over {STEEPEST_DEG:g}°"
    return ""


def _disagreements(answers: Sequence[Answer]) -> Iterator[str]:
    """An unknown disagrees with nothing, since it is carried anyway."""
    said = {each.id: each.answer for each in answers}
    for first, second in _ASK_THE_SAME:
        if {said.get(first), said.get(second)} == {"yes", "no"}:
            yield f"{first} is {said[first]} and {second} is {said[second]}, but they ask the same thing."
    for narrow, wide in _YES_NEEDS_YES:
        if said.get(narrow) == "yes" and said.get(wide) == "no":
            yield f"{narrow} is yes, so {wide} cannot be no."
    for each in answers:
        if each.is_contradicted:
            yield f"{each.id} is no, but {each.against_no}."
