"""The readers' advice names the command's options. On a page it names the preview's controls instead."""

import re

from flask import Blueprint

pages = Blueprint("remedies", __name__)
_ON_THE_PAGE = (
    (r"Name (?:the columns in order|them) with --columns, such as [^.]*", "Choose what each column holds, below"),
    (r"with --columns(?: \(- leaves one out\))?", "under “Columns in order”"),
    (r"with --date-order day or --date-order month", "below"),
    (r"with --decimal comma or --decimal point", "below"),
    (r"with --unit m or --unit mm", "below"),
    (r"with --(?:at|unit|sheet|skip-bad)\b", "below"),
    (r"to supersede \(--supersede\)", "below to replace what is stored"),
)


@pages.app_template_filter()
def on_the_page(advice: str) -> str:
    for option, control in _ON_THE_PAGE:
        advice = re.sub(option, control, advice)
    return advice
