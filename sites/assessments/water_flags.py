"""A design water level that is below the water seen in a hole, as a flag for the calculation that uses it."""

from sites.sitefile import SiteFile


def water_flags(file: SiteFile) -> dict[tuple[str, str], str]:
    """By the calculation's table in the site file, and its id there."""
    if not file.boreholes:
        return {}
    from sites.assessments.study.design_water import too_low  # A job with no holes does not wait for this to load.

    return {(design.table, design.id): words for design, words in too_low(file)}
