"""What a part of the study comes to."""

from enum import StrEnum


class Outcome(StrEnum):
    PASSES = "passes"
    FAILS = "fails"
    NOT_CHECKED = "not checked"
    DOES_NOT_APPLY = "does not apply"
    RELAXED = "relaxed"
