"""Every table and key of the site file, in the words of the form. Those `NOT_IN_THE_FORM` have pages of their own."""

from dashboards.setup.parts import Group, bound
from dashboards.setup.sections import ground, monitoring, piles, pins, programme, recalled, study, underpins, works
from sites.sitefile import SiteFile

NOT_IN_THE_FORM = ("waivers", "drawing", "elevations")
ASSESSMENT = "The assessment, if you want one"
DESK_STUDY = "The desk study, if you want one"

CHAPTERS = {
    title: tuple(bound(section, SiteFile) for section in sections)
    for title, sections in {
        "The underpinning": (*works.SECTIONS, pins.PINS, *programme.SECTIONS),
        "The monitoring": monitoring.SECTIONS,
        ASSESSMENT: (*ground.SECTIONS, *underpins.SECTIONS, piles.PILE_WALLS, recalled.RECALLED),
        DESK_STUDY: study.SECTIONS,
    }.items()
}
SECTIONS = {section.key: section for sections in CHAPTERS.values() for section in sections}
FORM = Group("", "", tuple(SECTIONS.values()))
