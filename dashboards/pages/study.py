"""The desk study. Its calculations and drawings load only when one of these pages is asked for."""

from flask import Blueprint, Response, flash

from dashboards.access import rule
from dashboards.body_limits import Limit, takes
from dashboards.setup import showing
from dashboards.setup.saving import EditedSite, rehearse
from dashboards.views import download, page, reading, typed, uploaded
from sites.people.roles import Right
from sites.sitefile.study import MOST_AGS_BYTES
from sites.wording import some_of

pages = Blueprint("study", __name__)
_MOST_NOTES = 12


@pages.get("/sites/<site_id>/study")
@rule(Right.READ)
def study(site_id: str) -> str:
    from dashboards.papers import study_drawing
    from sites.assessments.study import listings
    from sites.assessments.study.check import check_study

    with reading(site_id) as site:
        found = check_study(site.file) if site.file.has_study else None
        return page("assessment/study.html", site, study=found, listings=listings, study_drawing=study_drawing)


@pages.get("/sites/<site_id>/study.pdf")
@rule(Right.READ)
def sheet(site_id: str) -> Response:
    from dashboards.papers.study_sheet import study_sheet
    from sites.assessments.study.check import check_study

    with reading(site_id) as site:
        pdf = study_sheet(site.name, site.file.day_of(site.now), check_study(site.file))
        return download(pdf, f"{site.id}-desk-study.pdf", "application/pdf")


@pages.post("/sites/<site_id>/study/logs")
@rule(Right.DECIDE)
@takes(files=Limit("An AGS4 file", MOST_AGS_BYTES, "Ask for one without the laboratory's results."))
def upload_logs(site_id: str) -> str:
    """The logs go into the site file, through the same preview as any other revision."""
    from sites.assessments.study.ags_logs import with_ags_logs

    name, data = uploaded()
    with reading(site_id) as site:
        before, target = site.file, EditedSite(site.id, str(site.revision.number))
    imported = with_ags_logs(before, data, name)
    preview = rehearse(imported.file, target)
    flash(f"Read from {name}: {some_of(imported.ids, 12)}.", "news")
    for note in imported.notes[:_MOST_NOTES]:
        flash(note, "news")
    if imported.notes[_MOST_NOTES:]:
        flash(" ".join(imported.notes[_MOST_NOTES:]), "news")
    return showing.preview_page(imported.file, target, preview)


@pages.get("/sites/<site_id>/study/ground")
@rule(Right.DECIDE)
def fill_ground(site_id: str) -> str:
    """The set-up form, with a wall's ground taken from a hole. Nothing is stored until that is previewed and saved."""
    from dashboards.setup.ground_from_log import form_with_ground

    with reading(site_id) as site:
        form, focus = form_with_ground(site.file, typed("hole"), typed("wall"))
        target = EditedSite(site.id, str(site.revision.number))
    flash(f"The ground is filled in from {typed('hole')}. Check it, give what the log cannot, and preview.", "news")
    return showing.editor(form, target, focus=focus)
