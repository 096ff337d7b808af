"""The set-up form, with an underpin's or a piled wall's ground filled in from a hole's log."""

from typing import Any

from dashboards.setup.file_from_form import form_of
from dashboards.setup.parts import Group, Rows
from dashboards.setup.rows import change_rows
from dashboards.setup.sections import SECTIONS
from dashboards.setup.typed import Typed, typed_from
from sites.assessments.study.design_water import underpin_depths_m
from sites.assessments.study.wall_ground import logged_hole, pile_layers, underpin_ground
from sites.errors import BadInput
from sites.sitefile import SiteFile


def form_with_ground(file: SiteFile, hole_id: str, wall: str) -> tuple[Typed, str]:
    """`wall` is such as `underpins:U1`, or `pile_walls:` for a new one. Also returns the path that has the focus."""
    hole, form = logged_hole(file, hole_id), form_of(file)
    key, _, wall_id = wall.partition(":")
    ids = [row["id"] for row in form[key]] if key in ("underpins", "pile_walls") else None
    if ids is None or (wall_id and wall_id not in ids):
        raise BadInput("Choose an underpin section or a piled wall.")
    index = ids.index(wall_id) if wall_id else len(ids)
    if not wall_id:
        change_rows(form, f"add {key}")
    row = form[key][index]
    if key == "pile_walls":
        row["layers"] = _layers(key, "layers", pile_layers(hole), row["layers"])
        return form, f"{key}.{index}.layers.0"
    if wall_id:
        retained, formation = underpin_ground(hole, *underpin_depths_m(file, file.underpins[index]))
    elif file.dig_depth_m:
        retained, formation = underpin_ground(hole, 0, file.dig_depth_m)
    else:
        raise BadInput("A new underpin section needs the depth of the dig. Give it in the set-up first.")
    row["retained"] = _layers(key, "retained", retained, row["retained"])
    shown = typed_from(_part(key, "formation").parts, formation)
    row["formation"] |= {name: shown[name] for name in formation}
    return form, f"{key}.{index}.retained.0"


def _part(section: str, key: str) -> Group | Rows:
    rows = SECTIONS[section]
    assert isinstance(rows, Rows)
    return next(part for part in rows.parts if part.key == key and isinstance(part, Group | Rows))


def _layers(section: str, key: str, logged: list[dict[str, Any]], before: list[Typed]) -> list[Typed]:
    """Where the log has no figure, a layer keeps that of the old one of its name."""
    by_name = {row["name"].lower(): row for row in before}
    layers = []
    for given in logged:
        layer = typed_from(_part(section, key).parts, given)
        old = by_name.get(given["name"].lower(), {})
        has_moved = old.get("top_m") != layer.get("top_m")
        for name, figure in old.items():
            at_top = name.removesuffix("_per_m")
            rises = old.get(f"{at_top}_per_m", "") not in ("", "0")
            # A figure that rises with depth was the engineer's for the old top, and may be too high at the new one.
            if at_top not in given and name != "thickness_m" and not (rises and has_moved):
                layer[name] = figure
        layers.append(layer)
    return layers
