"""By how much a rule was missed, as it would be said on site."""

from datetime import timedelta

from sequencing.checker.audit import spoken


def margin_in_words(margin: float, unit: str) -> str:
    if unit == "h":
        return spoken(timedelta(hours=margin))
    if margin == 1:
        return f"1 {unit.removesuffix('s')}"
    return f"{margin:g} {unit}"
