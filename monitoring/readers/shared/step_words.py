"""Words which say that figures are steps: changes between one visit and the next, as against totals."""

import re

_VISIT = r"(?:visit|survey|reading|epoch|round|cycle|set|week|day|month|period|interval|measurement|report|time)"
_EARLIER = r"(?:previous|prev\b\.?|last|prior|preceding|foregoing)"
_AGAINST = (
    r"(?:since|from|against|vs\b\.?|v\b\.?|on|over|to|with|(?:relative|rel\.?|compared) (?:to|with)|w\.?r\.?t\.?)"
)
_STEPS = re.compile(
    rf"\b(?:not|non)[- ](?:the |a |running )*(?:cumulative|totals?|accumulated)\b"
    rf"|\bincr(?:ements?|emental)?\b\.?|\bstep(?:wise)?\b"
    rf"|\b{_AGAINST} (?:the |our |each )?(?:{_EARLIER}(?: {_VISIT}| one| level| value)?(?:'s)?"
    rf"|(?:{_VISIT}|one) before)\b"
    rf"|\bbetween (?:the |each |two )?(?:consecutive |successive )?{_VISIT}s?\b"
    rf"|\b(?:inter|per)[- ](?:visit|survey|epoch)\b"
    rf"|\b{_VISIT}[- ](?:to|on|by)[- ]{_VISIT}\b|\b(?:from|between) one {_VISIT} (?:to|and) the next\b"
    rf"|\b(?:in|during|for|over) (?:the |this |each |that )?(?:period|interval)\b|\b(?:consecutive|successive)\b",
    re.IGNORECASE,
)
_THIS_VISIT = re.compile(rf"\b(?:in |during |for |at )?(?:this|each|that) {_VISIT}\b(?: only)?|\bperiod(?:ic)?\b", re.I)
_HOW_OFTEN = re.compile(r"\b(?:daily|weekly|fortnightly|monthly)\b", re.IGNORECASE)
_TOTALS = re.compile(
    r"(?<!not )(?<!not the )(?<!not a )(?<!not running )(?<!non-)(?<!non )"
    r"\b(?:cumulative|cum|totals?|overall|accumulated|to date"
    r"|(?:since|from|vs|to|against) (?:the )?(?:base ?line|base|initial|start|first|datum|original))\b",
    re.IGNORECASE,
)
_DENIED = re.compile(
    r"\b(?:not|non|rather than|never)[- ](?:the )?(?:increment|changes?|since|from|between)[^,.;]*", re.I
)
_CHANGE = r"(?:movements?|changes?|settlements?|displacements?|differences?|diffs?|heave|shifts?|deltas?|increments?)"
_FIGURES = re.compile(rf"\b(?:{_CHANGE}|figures?|values?|readings?|numbers?|results?|columns?|incremental|mm)\b", re.I)
_REMARK = re.compile(
    r"\d ?mm\b|\b(?:no|little|negligible|significant\w*|triggers?|alerts?|amber|red|exceed\w*|limits?|rates?"
    r"|ha(?:s|d|ve) (?:\w+ )?(?:been|\w+ed)|unchanged|continu\w+|increased|decreased|slowed|ceased|stable|steps?)\b",
    re.IGNORECASE,
)
_PERHAPS_STEPS = re.compile(
    rf"(?:{_HOW_OFTEN.pattern}|{_THIS_VISIT.pattern}|^stage) {_CHANGE}\s*(?:$|[(\[,]|in\b)", re.I
)
_CHANGE_BY_VISIT = re.compile(
    rf"\b{_CHANGE}\b[^.;]{{0,30}}\b(?:(?:per|each|every|between|that) {_VISIT}|{_EARLIER})"
    rf"|\b{_CHANGE}\b[^.;]{{0,30}}\b(?:over|in|during) the (?:past|\d+|seven|two) "
    rf"|^\W*(?:all )?(?:compared|relative|measured|referenced|referred) {_AGAINST} (?:the |our )?{_EARLIER}"
    r"|\bcolumn (?:before|(?:on|to) (?:its|the) left)"
    rf"|\b(?:reset|re-?zeroed|zeroed|re-?based)\b[^.;]{{0,12}}\b(?:each|every) {_VISIT}"
    r"|\b(?:add|sum)\w* (?:up|them)",
    re.IGNORECASE,
)
_CHANGE_THIS_VISIT = re.compile(rf"\b{_CHANGE} (?:\(mm\) )?(?:{_THIS_VISIT.pattern})", re.IGNORECASE)


def says_total(text: str) -> bool:
    return _TOTALS.search(text.replace("_", " ")) is not None


def says_this_visit(text: str) -> bool:
    return _THIS_VISIT.search(text) is not None


def without_step_words(heading: str) -> tuple[str, bool]:
    """A heading without words such as `since previous visit`, and whether it had them."""
    plain = heading.replace("_", " ")
    rest = _STEPS.sub(" ", plain)
    if re.search(rf"(?i)\b(?:{_CHANGE}|d[enhxyz]|moved)\b|[δΔ∆]", plain):
        rest = _HOW_OFTEN.sub(" ", _THIS_VISIT.sub(" ", rest))
    if rest == plain:
        return heading, False
    return re.sub(r"[(\[]\s*[)\]]", " ", rest).strip(), not says_total(plain)


def states_steps(text: str) -> bool:
    """True of a title or footnote which says that the figures are steps. A remark on one movement does not."""
    return any(map(_sentence_states_steps, re.split(r"[.;] ", _DENIED.sub(" ", text))))


def _sentence_states_steps(sentence: str) -> bool:
    if _REMARK.search(sentence):
        return False
    says_steps = bool(_STEPS.search(sentence) or _CHANGE_THIS_VISIT.search(sentence))
    is_all_it_says = len(_STEPS.sub("", sentence).strip(" :*()")) < 3
    return says_steps and (is_all_it_says or _FIGURES.search(sentence) is not None)


def hints_at_steps(text: str) -> bool:
    """True of `Weekly movement (mm)`, which may be each week's movement, or the total as read each week."""
    text = _DENIED.sub(" ", text)
    return bool(_PERHAPS_STEPS.search(text) or _CHANGE_BY_VISIT.search(text)) and not _REMARK.search(text)
