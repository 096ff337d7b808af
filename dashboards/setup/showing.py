"""The pages of the set-up, which look the same for a new site and for a revision."""

from collections.abc import Iterable
from typing import Any

from flask import g, render_template, url_for

from dashboards.figures.plan import layout_plan
from dashboards.setup import summary
from dashboards.setup.parts import Field, Group, Rows, TwoFields, within
from dashboards.setup.rewording import in_form_words
from dashboards.setup.saving import EditedSite, Preview
from dashboards.setup.sections import ASSESSMENT, CHAPTERS, DESK_STUDY, FORM, SECTIONS
from dashboards.setup.sections.monitoring import KINDS
from dashboards.setup.sketch import SIZE, sketch
from dashboards.setup.typed import Problems, Typed, typed_from
from dashboards.views import page, reading
from monitoring.kinds import KINDS as KIND_RECORDS
from monitoring.survey import Kind
from monitoring.triggers import Triggers
from sites.points.prop_force import triggers_of
from sites.revisions import PLAN_HAS_LAPSED
from sites.sitefile import SiteFile
from sites.sitefile.faults import Fault
from sites.sitefile.works import RulesTable, presets

WORDS = {"summary": summary, "sections": SECTIONS, "Field": Field, "Group": Group, "TwoFields": TwoFields, "Rows": Rows}
TriggerRow = tuple[str, str, Triggers]


def show(template: str, target: EditedSite, **values: Any) -> str:
    step = "setup.{}" if target.site_id else "setup.{}_new"
    addresses = {name: url_for(step.format(name), site_id=target.site_id) for name in ("edit", "save")}
    values |= WORDS | {"target": target, "addresses": addresses}
    if not target.site_id:
        return render_template(template, **values)
    with reading(target.site_id) as site:
        return page(template, site, **values)


def editor(typed: Typed, target: EditedSite, problems: Problems | None = None, focus: str = "", draft: str = "") -> str:
    """`draft` is the text of a previewed file that the form is changing, in place of the stored revision."""
    state = form_state(problems or {}, focus, preset_rules(typed["rules"]["preset"]))
    return show(
        "setup/editor.html",
        target,
        chapters=CHAPTERS,
        typed=typed,
        draft=draft,
        state=state,
        folded_chapters=_unused_chapters(typed, state["unfolded"]),
        sketch=sketch(typed["walls"]),
        sketch_size=SIZE,
    )


def _unused_chapters(typed: Typed, unfolded: set[str]) -> list[str]:
    """Those of the optional chapters in which nothing is filled in, at fault or in focus. Each takes one line."""
    blank = typed_from(FORM.parts, {})
    unused = []
    for title in (ASSESSMENT, DESK_STUDY):
        keys = [section.key for section in CHAPTERS[title]]
        # Every new site is given a design code, so that alone is no sign of an assessment.
        is_filled_in = any(typed[key] != blank[key] for key in keys if key != "design")
        if not is_filled_in and unfolded.isdisjoint(keys):
            unused.append(title)
    return unused


def form_state(problems: Problems, focus: str = "", usual: dict[str, str] | None = None) -> dict[str, Any]:
    """Whatever holds a fault or the focus is unfolded."""
    steps = [path.split(".") for path in (*problems, focus)]
    unfolded = {".".join(path[:length]) for path in steps for length in range(1, len(path) + 1)}
    return {"problems": problems, "focus": focus, "unfolded": unfolded, "usual": usual or {}}


def preset_rules(preset: str) -> dict[str, str]:
    """What a blank rule comes to under a preset, by its path."""
    rules = RulesTable(preset=preset if preset in presets() else None)
    fields = [part for part in within(SECTIONS["rules"]) if isinstance(part, Field) and part.default is not None]
    return {f"rules.{part.key}": part.kind.show(getattr(rules, part.key)) for part in fields}


def preview_page(file: SiteFile, target: EditedSite, preview: Preview, back: str = "") -> str:
    """`back` is the page that made the file, if the form did not."""
    g.zone = file.zone
    notes = [note for note in preview.loaded.notes if note != PLAN_HAS_LAPSED]  # The verdict says that.
    notes = [in_form_words(Fault.from_sentence(note)) for note in notes]
    no_plan = in_form_words(Fault.from_sentence(preview.no_plan))
    return show(
        "setup/preview.html", target, preview=preview, back=back, notes=notes, no_plan=no_plan, **summary_page(file)
    )


def summary_page(file: SiteFile, set_by_engineer: Iterable[TriggerRow] = ()) -> dict[str, Any]:
    """`set_by_engineer` are the triggers that stand in place of the file's, as after a release."""
    return {
        "file": file,
        "in_force": summary.in_force(file),
        "triggers": [*_triggers(file), *set_by_engineer],
        "plan": layout_plan(file) if file.walls else None,
    }


def _triggers(file: SiteFile) -> list[TriggerRow]:
    """Each kind, then each point or pair that differs from its kind."""
    rows = [(f"{KINDS[kind]}s", kind, file.triggers.for_kind(kind)) for kind in Kind]
    for key, point in file.points_by_key.items():
        kind = point.kind or Kind.TARGET
        own = triggers_of(file, key, kind)
        if own != file.triggers.for_kind(kind):
            rows.append((f"Point {point.id}", kind, own))
    rows += [(f"Pair {p.id}", Kind.LEVEL, file.triggers_for(key, Kind.LEVEL)) for key, p in file.pairs_by_key.items()]
    return [(name, KIND_RECORDS[kind].unit, triggers) for name, kind, triggers in rows if triggers.is_judged]
