"""Impossible input is refused, so that no result is ever NaN."""

import math


class AssessmentError(ValueError):
    """The input cannot describe a real dig, ground or wall. The message says why and what to change."""


def require_positive(**values: float) -> None:
    for name, value in values.items():
        if not (math.isfinite(value) and value > 0):
            raise AssessmentError(f"{name} is {value:g}. Give a number above 0.")


def require_not_negative(**values: float) -> None:
    for name, value in values.items():
        if not (math.isfinite(value) and value >= 0):
            raise AssessmentError(f"{name} is {value:g}. Give a number of 0 or more.")
