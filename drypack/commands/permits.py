"""The permit to dig, and what can be done today."""

import sys
from collections.abc import Sequence

import click

from drypack.commands.opening import reading, site_argument
from drypack.commands.terminal import json_option, print_json, print_table, say
from sequencing.model import Rule
from sequencing.permit import NextStage, Permit, Reason
from sites.blocks import blocks
from sites.digging.days_work import days_work
from sites.digging.permits import next_stages_today, permit_json, permit_to_dig, permits_json, step_json
from sites.site import Site
from sites.status import Status


@click.command()
@site_argument
@click.argument("bay")
@json_option
def permit(site_id: str, bay: str, as_json: bool) -> None:
    """May this bay be dug now? If not, why, and when?"""
    with reading(site_id) as site:
        report_permit(site, permit_to_dig(Status(site), bay), "be dug", as_json)


def report_permit(site: Site, answer: Permit, act: str, as_json: bool) -> None:
    if not as_json:
        _print_permit(site, answer, act)
    elif isinstance(answer, NextStage):
        print_json(step_json(site, answer))
    else:
        print_json(permit_json(site, answer))
    sys.exit(0 if answer.allowed else 1)


def _print_permit(site: Site, answer: Permit, act: str) -> None:
    if answer.allowed:
        say(f"{answer.bay.id} may {act} now.", "green")
    else:
        say(f"{answer.bay.id} may NOT {act} now.", "red")
    for reason in (*answer.reasons, *answer.waived):
        line = f"  {reason.rule}: {reason.message}"
        if reason.waiver:
            line += f" Waived by {reason.waiver.by}: {reason.waiver.reason}"
        say(line)
    for caution in answer.cautions:
        say(f"  {caution}", "amber")
    already_dug = any(reason.rule is Rule.ALREADY_DUG for reason in answer.reasons)
    if not answer.allowed and not already_dug:
        say(f"Earliest: {_earliest(site, answer)}.")


def _earliest(site: Site, answer: Permit) -> str:
    if not answer.earliest:
        return "not known yet"
    if answer.earliest_is_estimate:
        return f"about {site.show(answer.earliest)}"
    return site.show(answer.earliest)


def _when(site: Site, step: NextStage) -> str:
    if step.under_way:
        return "under way" if step.allowed else "STOP, and make safe"
    if step.allowed:
        return "now"
    return _earliest(site, step)


@click.command()
@site_argument
@json_option
def today(site_id: str, as_json: bool) -> None:
    """What can be dug, poured and packed now, and when the rest can."""
    with reading(site_id) as site:
        site.file.job()
        status = Status(site)
        if as_json:
            print_json(permits_json(site, next_stages_today(status)))
            return
        day, against_all = days_work(status), blocks(status)
    steps = [*day.in_hand, *day.may_dig, *day.held]
    if steps:
        _print_steps(site, steps, against_all)
    else:
        say("Every pin is finished.")


def _print_steps(site: Site, steps: Sequence[NextStage], against_all: Sequence[Reason]) -> None:
    for reason in against_all:
        say(reason.message, "amber")

    def row(step: NextStage) -> tuple[str, ...]:
        rules = [*(reason.rule for reason in step.reasons), *(f"{reason.rule} (waived)" for reason in step.waived)]
        return step.bay.id, step.stage, _when(site, step), ", ".join(dict.fromkeys(rules))

    print_table(["Bay", "Next stage", "When", "Held by"], map(row, steps))
