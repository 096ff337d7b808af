"""Setting up a site and revising it, by form or by file, always through a preview."""

from flask import Blueprint, Response, abort, render_template, request, url_for
from flask.typing import ResponseReturnValue

from dashboards.access import Open, database, person, rule
from dashboards.body_limits import takes
from dashboards.drawing_upload import DRAWING_FILE, uploaded_drawing
from dashboards.setup import showing, starting
from dashboards.setup.file_from_form import FormFaults, file_from, form_of
from dashboards.setup.found_points import found_points, with_rows_for, without_untouched
from dashboards.setup.rewording import form_problems
from dashboards.setup.rows import change_rows
from dashboards.setup.saving import EditedSite, free_id, not_yet_traced, refuse_stale, rehearse, store, with_waivers_of
from dashboards.setup.sections import FORM
from dashboards.setup.typed import Problems, Typed, posted
from dashboards.views import done, download, go, page, reading, typed, uploaded
from sites.drawings.store import add_drawing
from sites.errors import BadInput, Refused
from sites.people.roles import Right, may_set_up_sites
from sites.points.monitored import monitored_points
from sites.records.server import Revision
from sites.site import Site
from sites.sitefile import SiteFile, decode_site_file, parse_site_file
from sites.sitefile.faults import FaultyFile
from sites.sitefile.works import presets
from sites.surveys.incoming import plain_name

pages = Blueprint("setup", __name__)


def _new() -> EditedSite:
    if not may_set_up_sites(person()):
        abort(403, "Only an administrator, or the engineer of another site, can set up a site.")
    return EditedSite()


def _revising(site_id: str) -> EditedSite:
    return EditedSite(site_id, typed("revision"))


@pages.get("/new-site")
@rule(Open.TO_THE_SIGNED_IN)
def new_site() -> str:
    _new()
    return _first_page(posted(starting.START, {"shape": starting.TRACED, "ring": "yes"}), {})


@pages.post("/new-site")
@rule(Open.TO_THE_SIGNED_IN)
@takes(files=DRAWING_FILE)
def start_new() -> ResponseReturnValue:
    target, start = _new(), posted(starting.START, request.form)
    try:
        form = starting.first_form(start)
        if start["shape"] == starting.TRACED:
            return _begin_tracing(form)
        return showing.editor(form, target, focus="pile_walls.0" if form["pile_walls"] else "")
    except FormFaults as faults:
        return _first_page(start, faults.problems), 400


@pages.post("/new-site/edit")
@rule(Open.TO_THE_SIGNED_IN)
def edit_new() -> ResponseReturnValue:
    return _edited(_new())


@pages.post("/new-site/upload")
@rule(Open.TO_THE_SIGNED_IN)
def upload_new() -> str:
    return _uploaded(_new())


@pages.post("/new-site/save")
@rule(Open.TO_THE_SIGNED_IN)
def save_new() -> ResponseReturnValue:
    return _saved(_new())


@pages.get("/sites/<site_id>/setup")
@rule(Right.READ)
def site_file(site_id: str) -> str:
    with reading(site_id) as site:
        changed = [point for point in monitored_points(site) if point.triggers != point.file_triggers]
        own = [(f"{point.label}, as since set by the engineer", point.unit, point.triggers) for point in changed]
        summary = showing.summary_page(site.file, own)
        return page("setup/site_file.html", site, revisions=site.all(Revision)[::-1], **summary, **showing.WORDS)


@pages.get("/sites/<site_id>/setup/edit")
@rule(Right.DECIDE)
def editor(site_id: str) -> str:
    with reading(site_id) as site:
        form, target = (
            with_rows_for(found_points(site), form_of(site.file)),
            EditedSite(site.id, str(site.revision.number)),
        )
    return showing.editor(form, target)


@pages.post("/sites/<site_id>/setup/edit")
@rule(Right.DECIDE)
def edit(site_id: str) -> ResponseReturnValue:
    return _edited(_revising(site_id))


@pages.post("/sites/<site_id>/setup/upload")
@rule(Right.DECIDE)
def upload(site_id: str) -> str:
    return _uploaded(_revising(site_id))


@pages.post("/sites/<site_id>/setup/save")
@rule(Right.DECIDE)
def save(site_id: str) -> ResponseReturnValue:
    return _saved(_revising(site_id))


@pages.get("/sites/<site_id>/setup/revisions/<int(max=1000000):number>")
@rule(Right.READ)
def revision(site_id: str, number: int) -> Response:
    """Named after the site whatever its number, because a file with no id of its own is known by its name."""
    with reading(site_id) as site:
        found = site.one(Revision, Revision.number == number, f"revision {number}")
        return download(found.text.encode(), f"{site.id}.toml", "application/toml")


def _begin_tracing(form: Typed) -> ResponseReturnValue:
    """The site is made at once, with no walls, so that it has somewhere to keep its drawing."""
    if form["pile_walls"]:
        raise FormFaults(
            {"held_by": "For piled walls, start from a shape. You can trace the dig afterwards, under Plan."}
        )
    target = not_yet_traced(form["site"]["name"])
    form["site"]["id"] = target.site_id or free_id(form["site"]["name"])
    try:
        file = file_from(form, f"{form['site']['id']}.toml")
    except FormFaults as faults:
        raise FormFaults({path.removeprefix("site."): words for path, words in faults.problems.items()}) from None
    drawing = None
    if request.files.get("drawing"):
        try:
            drawing = uploaded_drawing("drawing")
        except BadInput as error:
            raise FormFaults({"drawing": str(error)}) from None
    with database().write(person().signature, site_id=file.site_id) as transaction:
        site = Site(transaction, store(transaction, file, target).site_id)
        if drawing:
            add_drawing(site, drawing)
    return go(url_for("tracing.plan", site_id=site.id))


def _first_page(start: Typed, problems: Problems) -> str:
    rules = {name: showing.preset_rules(name) for name in ("", *presets())}
    state = showing.form_state(problems)
    return render_template(
        "setup/start.html", starting=starting, typed=start, rules=rules, state=state, **showing.WORDS
    )


def _edited(target: EditedSite) -> ResponseReturnValue:
    found = []
    if target.site_id:
        with reading(target.site_id) as site:
            found = found_points(site)
    if "text" in request.form:
        previewed = _previewed_file()
        return showing.editor(with_rows_for(found, form_of(previewed)), target, draft=previewed.text)
    form = posted(FORM.parts, request.form)
    draft = request.form.get("draft", "")
    if typed("rows"):
        return showing.editor(form, target, focus=change_rows(form, typed("rows")), draft=draft)
    status, form = 400, without_untouched(found, form)
    try:
        source, before = _starting_point(form, target)
        if draft:
            before = parse_site_file(draft, source)
        file = file_from(form, source, before)
        return showing.preview_page(file, target, rehearse(file, target))
    except FormFaults as error:
        problems = error.problems
    except FaultyFile as error:
        problems = form_problems(error.faults, form)
    except BadInput as error:
        problems = {"": str(error)}
    except Refused as error:
        problems, status = {"": str(error)}, 409
    return showing.editor(with_rows_for(found, form), target, problems, draft=draft), status


def _starting_point(form: Typed, target: EditedSite) -> tuple[str, SiteFile | None]:
    """The name that the file will go by, and the file that it revises. A new site is given an id that is free."""
    if not target.site_id:
        if not form["site"]["name"]:
            raise FormFaults({"site.name": "Fill this in."})
        form["site"]["id"] = free_id(form["site"]["id"] or form["site"]["name"])
        return f"{form['site']['id']}.toml", None
    with reading(target.site_id) as site:
        refuse_stale(site, target)
        return f"{site.id}.toml", site.file


def _uploaded(target: EditedSite) -> str:
    name, data = uploaded()
    file = decode_site_file(data, name)
    if target.site_id:
        with reading(target.site_id) as site:
            file = with_waivers_of(site.file, file)
    return showing.preview_page(file, target, rehearse(file, target))


def _previewed_file() -> SiteFile:
    return parse_site_file(request.form.get("text", ""), plain_name(typed("source")))


def _saved(target: EditedSite) -> ResponseReturnValue:
    file = _previewed_file()
    with database().write(person().signature, site_id=target.site_id or file.site_id) as transaction:
        had_walls = bool(target.site_id and Site(transaction, target.site_id).file.walls)
        loaded = store(transaction, file, target)
    if file.walls and not had_walls:
        said = "The site is set up." if target.site_id else "The site is set up, and you are its engineer."
        return done(said, "first_dig.first_dig", alerts=loaded.alerts, site_id=loaded.site_id)
    if not target.site_id:
        said = "The site is set up, and you are its engineer. Next, upload the baseline survey and invite the others."
    else:
        said = f"Revision {loaded.revision} is stored." if loaded.changed else "Nothing has changed."
    return done(said, ".site_file", alerts=loaded.alerts, site_id=loaded.site_id)
