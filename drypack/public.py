"""The public functions. Import them from `drypack`."""

import logging
from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path

from drypack.database import open_database
from monitoring.readers.values.limits import MAX_FILE_BYTES
from sequencing.planner import Order
from sites import assessments, revisions
from sites.assessments.json_output import prediction_json
from sites.assessments.underpins_json import underpins_json
from sites.digging.permits import permit_json, permit_to_dig
from sites.errors import BadInput
from sites.files import read_bytes
from sites.json_output import import_json, loaded_json, status_json
from sites.notices.courier import Delivery
from sites.results.imports import ImportJson
from sites.results.log import AuditJson
from sites.results.permits import PermitJson
from sites.results.piles import PileWallsJson
from sites.results.plans import PlanJson
from sites.results.prediction import PredictionJson
from sites.results.sites import LoadedSiteJson
from sites.results.status import StatusJson
from sites.results.study import StudyJson
from sites.results.underpins import UnderpinsJson
from sites.sitefile import read_site_file
from sites.status import Status
from sites.storage.database import Database
from sites.surveys.incoming import Choices, read_incoming
from sites.surveys.not_imported import querying_if_refused
from sites.surveys.uploads import store_surveys
from sites.table_reading import MAX_TABLE_BYTES
from sites.works.logfile import audit_file, audit_json
from sites.works.planning import PlanRequest, work_out


def plan(file: str | Path, *, order: str = "pattern", effort: float = 1.0) -> PlanJson:
    """The bays of a site file, and their dated programme."""
    if order not in list(Order):
        raise BadInput(f"'{order}' is not an order. Use pattern or fastest.")
    return work_out(PlanRequest(read_site_file(file), Order(order), effort))


def check(file: str | Path, log: str | Path) -> AuditJson:
    """Every breach in a log with the columns bay, stage, start and end."""
    site_file = read_site_file(file)
    stages, breaches = audit_file(site_file, str(log), read_bytes(Path(log), MAX_TABLE_BYTES))
    return audit_json(site_file, stages, breaches)


def predict(file: str | Path) -> PredictionJson:
    """Ground movement, and the damage to each neighbouring wall."""
    return prediction_json(assessments.predict(read_site_file(file)))


def wall(file: str | Path, code: str | None = None) -> UnderpinsJson:
    """Each underpin, lining wall and flotation. `code`, "bs" or "eurocode", stands in for the site file's."""
    return underpins_json(assessments.check_underpins(read_site_file(file), code))


def piles(file: str | Path) -> PileWallsJson:
    """The embedment, stages and section of each piled wall."""
    from sites.assessments.piles import check_pile_walls  # A job without piles does not wait for these to load.
    from sites.assessments.piles_json import pile_walls_json

    return pile_walls_json(check_pile_walls(read_site_file(file)))


def study(file: str | Path) -> StudyJson:
    """The screening, size limits, ground logs and permeability tests of the desk study."""
    from sites.assessments.study.check import check_study  # A job without one does not wait for these to load.
    from sites.assessments.study.json_output import study_json

    return study_json(check_study(read_site_file(file)))


def _opened(address: str | None) -> AbstractContextManager[Database]:
    return open_database(address, _warn_if_unsent)


def _warn_if_unsent(delivery: Delivery) -> None:
    if not delivery.sent:
        logging.getLogger("drypack").warning("%s", delivery)


def load_site(file: str | Path, *, by: str, database_url: str | None = None) -> LoadedSiteJson:
    """Store a site file as a site's first or next revision. `by` is the name that goes in the record."""
    site_file = read_site_file(file)
    with _opened(database_url) as database, database.write(by, site_id=site_file.site_id) as transaction:
        return loaded_json(transaction, revisions.load_site(transaction, site_file), dry_run=False)


def import_surveys(
    site: str,
    files: Sequence[str | Path],
    *,
    by: str,
    at: str | None = None,
    columns: str | None = None,
    dry_run: bool = False,
    database_url: str | None = None,
) -> ImportJson:
    """Store readings and judge them, and send any notice that follows."""
    paths = [Path(files)] if isinstance(files, str | Path) else [Path(file) for file in files]
    sent = [(str(path), read_bytes(path, MAX_FILE_BYTES)) for path in paths]
    with _opened(database_url) as database:
        with database.read_site(site, by) as found:
            choices = Choices(at=found.read_time(at) if at else None, columns=columns)
        with querying_if_refused(database, site, by, sent, choices, dry_run):
            with database.read_site(site, by) as found:
                incoming = [read_incoming(found, name, data, choices) for name, data in sent]
            with database.write_site(site, by, keep=not dry_run) as found:
                return import_json(found, store_surveys(found, incoming), dry_run)


def status(site: str, *, database_url: str | None = None) -> StatusJson:
    """Whether work is stopped, and where each point stands."""
    with _opened(database_url) as database, database.read_site(site) as found:
        return status_json(Status(found))


def permit(site: str, bay: str, *, database_url: str | None = None) -> PermitJson:
    """Whether a bay may be dug now and, if not, why and when."""
    with _opened(database_url) as database, database.read_site(site) as found:
        return permit_json(found, permit_to_dig(Status(found), bay))
