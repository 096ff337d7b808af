"""The record of each pin."""

from collections.abc import Callable
from datetime import datetime
from pathlib import Path

import click

from drypack.commands.opening import by_option, reading, reason_option, site_argument, writing
from drypack.commands.paper_output import output_argument, output_form, write_paper
from drypack.commands.terminal import FILE, json_option, print_json, print_table, say
from sequencing.model import Bay
from sites.digging.inspecting import Recorded, record_inspection, strike_entry
from sites.files import read_bytes
from sites.pins import entries
from sites.pins.contents import Formation, Inspection, Party, Ticket, Water, in_words
from sites.pins.photos import MOST_PHOTO_BYTES, prepare_photo
from sites.pins.record import Pin, PinRecords
from sites.records.pins import PinEntry
from sites.site import Site
from sites.works.state import Works

_bay_argument = click.argument("bay")
_bays_argument = click.argument("bays", metavar="BAY...", nargs=-1, required=True)
_at_option = click.option("--at", metavar="TIME", help="When it happened. By default, now.")


@click.group()
def pin() -> None:
    """Keep each pin's record, and print its sheet or permit."""


def _time(site: Site, typed: str | None) -> datetime | None:
    return site.read_time(typed) if typed else None


def _say_entries(*stored: PinEntry) -> None:
    for entry in stored:
        say(f"Entry {entry.id}, {entry.bay}: {in_words(entry)}")


def _say_breaches(recorded: Recorded) -> None:
    for breach in recorded.breaches:
        if not breach.waiver:
            say(f"In the audit: {breach.message}", "red")


@pin.command("list")
@site_argument
@json_option
def list_pins(site_id: str, as_json: bool) -> None:
    """Each pin that has been begun, and what its record lacks."""
    with reading(site_id) as site:
        pins = PinRecords(Works(site)).begun()
        if as_json:
            print_json({"pins": [found.to_json(site) for found in pins]})
        elif not pins:
            say("No pin has been dug yet.")
        else:
            rows = [(found.bay.id, found.progress, _result(found), found.to_record_in_words or None) for found in pins]
            print_table(("Pin", "Stage", "Inspection", "Still to record"), rows)


def _result(found: Pin) -> str | None:
    if found.failure:
        return "failed"
    return "passed" if found.inspection.has_passed else None


@pin.command()
@site_argument
@_bay_argument
@json_option
def show(site_id: str, bay: str, as_json: bool) -> None:
    """One pin's record."""
    with reading(site_id) as site:
        works = Works(site)
        found = PinRecords(works).pin(works.bay(bay))
        if as_json:
            print_json(found.to_json(site))
            return
        say(f"{found.bay.id} is {found.progress}.")
        if found.verdict:
            say(" ".join([f"{found.verdict.headline}.", *found.verdict.reasons]), str(found.verdict.tone))
        for entry in found.entries:
            file = f" (file {entry.attachment_id})" if entry.attachment else ""
            say(f"Entry {entry.id}, {site.show(entry.done_at)}, {entry.kind}{file}: {in_words(entry)}")
        for record in found.safety:
            say(f"{record.step.capitalize()}, {site.show(record.done_at)}. {record.note}".strip())
        for cubes in found.cubes:
            say(cubes.summary)
        for old, new in found.amendments:
            say(f"Entry {old.id} no longer stands ({new.reason}): {in_words(old)}")


@pin.command()
@site_argument
@_bay_argument
@click.option("--depth", "depth_m", type=float, required=True, help="As dug, in metres.")
@click.option("--stratum", required=True, help="The ground at the bottom.")
@click.option("--water", type=click.Choice([water.value for water in Water], case_sensitive=False), required=True)
@click.option("--footing", required=True, help="The state of the old footing.")
@click.option("--reason", default="", help="Needed to correct what is recorded.")
@_at_option
@by_option
def formation(
    site_id: str, bay: str, depth_m: float, stratum: str, water: str, footing: str, reason: str, at: str | None, by: str
) -> None:
    """Record the bay as it was dug."""
    with writing(site_id, by) as site:
        entry = entries.record_formation(
            site, bay, Formation(depth_m, stratum, water, footing), _time(site, at), reason
        )
    _say_entries(entry)


@pin.command()
@site_argument
@_bays_argument
@click.option("--result", type=click.Choice(["passed", "failed"], case_sensitive=False), required=True)
@click.option(
    "--building-control", "inspector", metavar="NAME", help="Their inspector. Without it, it is the engineer's."
)
@click.option("--note", default="", help="Remarks. For a failure, what must be put right.")
@_at_option
@by_option
def inspect(
    site_id: str, bays: tuple[str, ...], result: str, inspector: str | None, note: str, at: str | None, by: str
) -> None:
    """Record the inspection before the pour, for every pin of one visit."""
    party = Party.ENGINEER if inspector is None else Party.BUILDING_CONTROL
    found = Inspection(party, result == "passed", inspector or "", note)
    with writing(site_id, by) as site:
        recorded = record_inspection(site, bays, found, _time(site, at))
    _say_entries(*recorded.entries)
    _say_breaches(recorded)


@pin.command()
@site_argument
@_bays_argument
@click.option("--number", required=True, help="The ticket's number, or the batch if it was mixed on site.")
@click.option("--supplier", default="")
@click.option("--mix", default="")
@click.option("--volume", "volume_m3", type=float, help="On the ticket, in cubic metres.")
@_at_option
@by_option
def ticket(
    site_id: str,
    bays: tuple[str, ...],
    number: str,
    supplier: str,
    mix: str,
    volume_m3: float | None,
    at: str | None,
    by: str,
) -> None:
    """Record a load of concrete, for every pin that it went into."""
    with writing(site_id, by) as site:
        stored = entries.record_ticket(site, bays, Ticket(number, supplier, mix, volume_m3), _time(site, at))
    _say_entries(*stored)


@pin.command()
@site_argument
@_bay_argument
@click.argument("text")
@_at_option
@by_option
def note(site_id: str, bay: str, text: str, at: str | None, by: str) -> None:
    """Add a note."""
    with writing(site_id, by) as site:
        entry = entries.add_note(site, bay, text, _time(site, at))
    _say_entries(entry)


@pin.command()
@site_argument
@_bay_argument
@click.argument("files", metavar="FILE...", type=FILE, nargs=-1, required=True)
@click.option("--caption", default="")
@_at_option
@by_option
def photo(site_id: str, bay: str, files: tuple[Path, ...], caption: str, at: str | None, by: str) -> None:
    """Add photos. Each is made smaller and upright, and loses its location."""
    photos = [prepare_photo(file.name, read_bytes(file, MOST_PHOTO_BYTES)) for file in files]
    with writing(site_id, by) as site:
        stored = [entries.add_photo(site, bay, prepared, caption, _time(site, at)) for prepared in photos]
    _say_entries(*stored)


@pin.command()
@site_argument
@click.argument("number", metavar="ENTRY", type=int)
@reason_option
@by_option
def strike(site_id: str, number: int, reason: str, by: str) -> None:
    """Strike out an entry that was made by a slip."""
    with writing(site_id, by) as site:
        struck = strike_entry(site, number, reason)
    say(f"Entry {number} of {struck.entries[0].bay} is struck out.")
    _say_breaches(struck)


@pin.command()
@site_argument
@_bay_argument
@output_argument
@json_option
def sheet(site_id: str, bay: str, output: Path | None, as_json: bool) -> None:
    """The pin sheet, as a PDF."""
    from dashboards.papers.pin_sheet import pin_sheet

    _write_bay_paper("pin", pin_sheet, site_id, bay, output, as_json)


@pin.command()
@site_argument
@_bay_argument
@output_argument
@json_option
def permit(site_id: str, bay: str, output: Path | None, as_json: bool) -> None:
    """The permit for the bay's next stage, or its refusal, as a PDF."""
    from dashboards.papers.printed_permit import printed_permit

    _write_bay_paper("permit", printed_permit, site_id, bay, output, as_json)


def _write_bay_paper(
    what: str, draw: Callable[[Site, Bay], bytes], site_id: str, typed_bay: str, output: Path | None, as_json: bool
) -> None:
    from dashboards.papers.pin_sheet import paper_name

    output_form(output, "pdf")
    with reading(site_id) as site:
        bay = Works(site).bay(typed_bay)
        write_paper(output, paper_name(site, what, bay), draw(site, bay), as_json)
