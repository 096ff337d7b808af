"""Headings of figures that are not movement. A heading alone proves nothing: the figures have to bear it out."""

import re
from enum import Enum
from functools import lru_cache

from monitoring.readers.shared.headings import words_of


class Sort(Enum):
    """Each value is how the account of a file words it."""

    TEMPERATURE = "a temperature"
    CONDITION = "the weather, or the state of an instrument"
    TRIGGER = "a trigger"
    PREDICTION = "a prediction"
    RATE = "a rate or a share of the movement"
    QUALITY = "the accuracy of the survey"
    OBSERVATION = "an observation from which the readings were worked out"
    WORKS = "the progress of the works"
    PLACE = "where the point is"
    COUNTER = "a counter or a reference"

    @property
    def is_certain(self) -> bool:
        """Whether its words are too particular to be part of a gauge's name."""
        return self in (Sort.TEMPERATURE, Sort.CONDITION, Sort.RATE, Sort.PREDICTION, Sort.QUALITY)


# The first to match decides.
_PATTERNS = {
    Sort.RATE: r"\brates?\b|\bvelocity\b|\bper (?:day|week|month)\b"
    r"|\bmm (?:d|day|wk|week|month|yr|year)\b|\butili[sz]ation"
    r"|^of (?:red|amber|trigger|limit)",
    Sort.TEMPERATURE: r"\b(?:p?temp|temperature|therm|thermistor|degc|celsius|ambient)\b|\bdeg [cf]\b",
    Sort.CONDITION: r"\b(?:weather|humidity|rh|pressure|baro\w*|hpa|mbar|wind|rain|rainfall|precipitation|batt|battv"
    r"|battery|vbatt|volts?|voltage|rssi|snr|dbm|ppm|cloud|tide|groundwater|water (?:level|table))"
    r"\b|\bsignal(?: strength| quality)?$",
    Sort.TRIGGER: r"\b(?:triggers?|limits?|thresholds?|amber|red|green|alarm|alert|action"
    r"|allowable|permitted|tolerance)\b",
    Sort.PREDICTION: r"\b(?:predicted|predictions?|forecast|expected|design|anticipated|theoretical)\b",
    Sort.QUALITY: r"\b(?:sd|sigma|σ|std|stdev|stddev|standard deviation|error|accuracy|precision|uncertainty|rms|rmse"
    r"|residuals?|quality|cq|[phvg]dop|misclosure|misclose|closure|satellites|sats|tol)\b",
    Sort.OBSERVATION: r"^(?:b ?s|i ?s|f ?s|hpc|hi|hoc|hoi|ih|th|hr|hz|ha|va|v|hd|vd"
    r"|rise|fall|int|inter|back|fore|adj)(?: m)?$"
    r"|\b(?:(?:back|fore|inter) ?sights?|intermediate|collimation|staff|sight length"
    r"|angle|zenith|azimuth|bearing|slope|hz|face"
    r"|correction|adjustment|const(?:ant)?|scale factor|t?bm|benchmark|bench mark)\b|\b(?:dist|distance)(?: m)?$"
    r"|\b(?:instrument|inst|prism|target|reflector|pole|antenna) (?:height|ht)\b|\bheight of inst|^(?:station|stn) \w",
    Sort.WORKS: r"\b(?:excavation (?:depth|level)|formation level|dig|excavated|depth of|progress"
    r"|(?:under)?pins? (?:cast|dug|done|complete\w*)|load)\b",
    Sort.PLACE: r"\b(?:chainage|ch|floor|storey|grid|gridline|lat|latitude|lon|long|longitude|depth|above"
    r"|distance (?:from|along|to)"
    r"|(?:gauge|beam|base) length|house|nominal|approx)\b",
    Sort.COUNTER: r"\b(?:no|nr|num|number|record|rec|rn|index|idx|seq"
    r"|sequence|item|row|line|count|counter|visit|survey|epoch"
    r"|cycle|round|set|run|week|wk|day|days|elapsed|hours|month|year|job|project|id|ref|serial|code|flag|status|stage|phase|step"
    r"|bay|pin|zone|category|rev|revision|page|sheet|photo|station|stn|setup|node|channel|point|target|stud|gauge|name)\b",
}
_COMPILED = {sort: re.compile(pattern) for sort, pattern in _PATTERNS.items()}
_SYMBOLS = {
    Sort.TEMPERATURE: re.compile(r"(?i)[°º] ?[cf]\b|℃"),
    Sort.CONDITION: re.compile(r"(?i)[(\[](?:v|volts?|[hk]pa|mbar|dbm?)[)\]]"),
    Sort.QUALITY: re.compile(
        r"^(?:±|\+/-) ?\(?(?:mm)?\)?$|^(?:s[ _]?[ENHXYZxyz]|(?i:(?:sd|sig)[enhxyz]))(?: ?\(mm?\))?$"
    ),
    Sort.COUNTER: re.compile(r"^#$"),
}


@lru_cache(maxsize=4096)
def harmless_heading(heading: str) -> Sort | None:
    words = " ".join(words_of(heading))
    for sort, pattern in _COMPILED.items():
        if pattern.search(words) or (sort in _SYMBOLS and _SYMBOLS[sort].search(heading[:200])):
            return sort
    return None
