"""Correcting readings."""

import click

from drypack.commands.opening import by_option, reading, reason_option, say_done, site_argument, writing
from drypack.commands.terminal import json_option, print_json, print_table, say
from sites.records.readings import Correction, Upload
from sites.site import Site
from sites.surveys import corrections


@click.group()
def correct() -> None:
    """Void, reset, retire, or choose the baseline.

    History is kept, and no correction closes an alert. To replace a reading, import the right one with --supersede.
    """


@correct.command()
@site_argument
@click.argument("point")
@click.argument("time")
@reason_option
@by_option
def void(site_id: str, point: str, time: str, reason: str, by: str) -> None:
    """Void the reading of POINT at TIME."""
    with writing(site_id, by) as site:
        alerts = corrections.void_reading(site, point, site.read_time(time), reason)
    say_done("The reading is voided.", alerts)


@correct.command("void-upload")
@site_argument
@click.argument("upload", type=int)
@reason_option
@by_option
def void_upload(site_id: str, upload: int, reason: str, by: str) -> None:
    """Void every reading of an upload. `correct list` gives their numbers."""
    with writing(site_id, by) as site:
        alerts = corrections.void_upload(site, upload, reason)
    say_done("The upload is voided.", alerts)


@correct.command()
@site_argument
@click.argument("start")
@click.argument("end", required=False)
@click.option("--point", help="One point, rather than every point.")
@reason_option
@by_option
def baseline(site_id: str, start: str, end: str | None, point: str | None, reason: str, by: str) -> None:
    """Measure from the survey at START, or from the mean of those up to END."""
    with writing(site_id, by) as site:
        alerts = corrections.choose_baseline(site, site.read_time(start), site.read_time(end or start), reason, point)
    say_done("The baseline is set.", alerts)


@correct.command()
@site_argument
@click.argument("point")
@click.argument("time")
@click.option("--undo", is_flag=True, help="Take back the reset made at TIME.")
@reason_option
@by_option
def reset(site_id: str, point: str, time: str, undo: bool, reason: str, by: str) -> None:
    """Carry POINT's movement over to its first reading from TIME on."""
    with writing(site_id, by) as site:
        change = corrections.undo_reset if undo else corrections.reset_target
        alerts = change(site, point, site.read_time(time), reason)
    say_done("The reset is undone." if undo else "The target is reset, with its movement carried over.", alerts)


@correct.command()
@site_argument
@click.argument("point")
@click.option("--undo", is_flag=True, help="Reinstate it.")
@reason_option
@by_option
def retire(site_id: str, point: str, undo: bool, reason: str, by: str) -> None:
    """Stop expecting readings of POINT."""
    with writing(site_id, by) as site:
        corrections.retire_point(site, point, reason, reinstate=undo)
    say_done(f"The point is {'reinstated' if undo else 'retired'}.")


@correct.command("list")
@site_argument
@json_option
def list_all(site_id: str, as_json: bool) -> None:
    """The uploads, and the corrections made."""
    with reading(site_id) as site:
        uploads, made = site.all(Upload), site.all(Correction)
    if as_json:
        print_json(_history_json(site, uploads, made))
    else:
        rows = [(u.id, u.name, u.readings, site.show(u.at), u.by, "voided" * u.voided) for u in uploads]
        print_table(["Upload", "File", "Readings", "Sent", "By", ""], rows, numbers=(0, 2))
        say("\n".join(f"{site.show(c.at)}, {c.by}: {c.summary}: {c.reason}" for c in made))


def _history_json(site: Site, uploads: list[Upload], made: list[Correction]) -> dict[str, object]:
    keys = ("id", "name", "sha256", "readings", "voided", "by")
    return {
        "uploads": [{key: getattr(u, key) for key in keys} | {"at": site.iso(u.at)} for u in uploads],
        "corrections": [
            {"change": c.change, "summary": c.summary, "reason": c.reason, "by": c.by, "at": site.iso(c.at)}
            for c in made
        ],
    }
