"""What a site remembers about its survey files: names for columns, answers about figures, and confirmed layouts.

A file with no header is known only by its shape, which two surveyors may use differently. So whatever is remembered of
such a file is kept for its sender alone.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace

from monitoring.column_outcomes import SET_ASIDE, ColumnView, Figures, Outcome, TableView
from monitoring.column_words import in_words
from monitoring.ids import point_key
from monitoring.survey import Survey
from sites.records.readings import RememberedColumns
from sites.site import Site
from sites.wording import some_of

EVERYONE = ""  # In place of a sender.
_SETTLEMENT = "settlement"
_ANSWER, _LAYOUT = "answer ", "layout "  # Each starts the `signature` of its sort of row.
_POINTS_KEPT = 50


class Memory:
    """All that bears on one sender's next file."""

    def __init__(self, site: Site, sender: str) -> None:
        self.site, self.sender = site, sender
        rows = site.db.query(RememberedColumns).filter_by(site_id=site.id)
        self.rows = rows.filter(RememberedColumns.sender.in_([EVERYONE, sender])).order_by("sender", "signature").all()

    def _starting(self, prefix: str) -> dict[str, str]:
        """The sender's own outrank the site's."""
        return {
            row.signature.removeprefix(prefix): row.columns for row in self.rows if row.signature.startswith(prefix)
        }

    @property
    def names(self) -> dict[str, str]:
        """By a survey's signature."""
        return {signature: names for signature, names in self._starting("").items() if " " not in signature}

    @property
    def answers(self) -> dict[str, str]:
        return self._starting(_ANSWER)

    @property
    def settlement_sign(self) -> int:
        return int(self._starting(_SETTLEMENT).get("", 0))

    def _keep(self, sender: str, signature: str, text: str) -> None:
        self.site.db.merge(RememberedColumns(site_id=self.site.id, sender=sender, signature=signature, columns=text))

    def _whose(self, survey: Survey, key: str) -> str:
        if any(key.startswith(table.signature) and not table.header for table in survey.tables):
            return self.sender
        return EVERYONE

    def keep_names(self, survey: Survey) -> None:
        """New names take the place of whatever had been said about the same layout."""
        if self.names.get(survey.signature) == survey.columns:
            return
        for row in self.rows:
            if row.signature.startswith(f"{_ANSWER}{survey.signature}|"):
                self.site.db.delete(row)
        self.site.db.flush()
        for sender in {self.sender, self._whose(survey, survey.signature)}:
            self._keep(sender, survey.signature, survey.columns)

    def keep_answers(self, survey: Survey, answers: Mapping[str, str]) -> None:
        for key, answer in answers.items():
            self._keep(self._whose(survey, key), f"{_ANSWER}{key}", answer)

    def keep_settlement_sign(self, sign: int) -> None:
        self._keep(EVERYONE, _SETTLEMENT, f"{sign:+d}")

    def confirm_layouts(self, survey: Survey) -> None:
        known = self._starting(_LAYOUT)
        for table in _one_of_each_layout(survey):
            columns = {_heading_key(c): [c.heading, c.name, c.named] for c in table.columns[::-1]}
            was_named = False
            if table.signature in known:
                confirmed = json.loads(known[table.signature])["columns"]
                was_named = any(named for _, _, named in confirmed.values())
            if table.signature not in known or was_named or any(column.named for column in table.columns):
                points = sorted(map(point_key, survey.ids))[:_POINTS_KEPT]
                layout = {"columns": columns, "points": points, "has_header": bool(table.header)}
                self._keep(self._whose(survey, table.signature), f"{_LAYOUT}{table.signature}", json.dumps(layout))

    def with_changes_noticed(self, survey: Survey) -> tuple[Survey, list[str]]:
        """How each layout differs from the confirmed one that it replaces. A name that no longer holds is a doubt."""
        known = {signature: json.loads(text) for signature, text in self._starting(_LAYOUT).items()}
        points = set(map(point_key, survey.ids))
        changes: list[str] = []
        doubts: list[Figures] = []
        for table in _one_of_each_layout(survey):
            keys = {_heading_key(column) for column in table.columns}
            earlier = [
                layout["columns"]
                for layout in known.values()
                if layout["has_header"] == bool(table.header)
                and points.intersection(layout["points"])
                and len(keys.intersection(layout["columns"])) * 2 > min(len(keys), len(layout["columns"]))
            ]
            if table.signature not in known and earlier:
                nearest = max(earlier, key=lambda columns: len(keys.intersection(columns)))
                changes.append(_change(table, nearest))
                doubts += _names_lost(table, nearest, survey, self.answers)
        asked = {(doubt.sheet, doubt.column) for doubt in doubts}
        figures = [figures for figures in survey.figures if (figures.sheet, figures.column) not in asked]
        return replace(survey, figures=(*figures, *doubts)), changes


def _one_of_each_layout(survey: Survey) -> list[TableView]:
    return list({table.signature: table for table in survey.tables if any(c.outcome for c in table.columns)}.values())


def _heading_key(column: ColumnView) -> str:
    """A column's key, without its layout and its sheet."""
    return column.key.rpartition("|")[2]


def _change(table: TableView, confirmed: Mapping[str, tuple[str, str, bool]]) -> str:
    now = {_heading_key(column): column.heading for column in table.columns}
    new = [f"'{heading}'" for key, heading in now.items() if heading and key not in confirmed]
    gone = [f"'{heading}'" for key, (heading, _, _) in confirmed.items() if heading and key not in now]
    differences = [f"{some_of(headings)} {what}" for headings, what in ((new, "new"), (gone, "gone")) if headings]
    whose = "The layout"
    if table.sheet:
        whose = f"The layout of sheet {table.sheet}"
    return f"{whose} has changed since it was last confirmed: {'; '.join(differences) or 'its columns have moved'}."


def _names_lost(
    table: TableView, confirmed: Mapping[str, tuple[str, str, bool]], survey: Survey, answers: Mapping[str, str]
) -> Iterator[Figures]:
    for number, column in enumerate(table.columns, 1):
        _, name, was_named = confirmed.get(_heading_key(column), ("", "", False))
        is_in_hand = column.named or column.key in answers or not column.heading or not column.outcome
        if was_named and name != column.name and not is_in_hand:
            why = f"it was named '{in_words(name)}' before the layout changed, and is now '{in_words(column.name)}'"
            yield Figures(
                Outcome.NOT_UNDERSTOOD,
                column.heading,
                why,
                column.key,
                sheet=table.sheet,
                column=number,
                points=survey.ids,
                suggestion=name.replace(SET_ASIDE, ""),
                accepted_as=column.name,
            )
