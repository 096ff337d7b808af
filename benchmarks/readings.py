"""What a million readings cost, as ratios in one run.

python benchmarks/readings.py
"""

import csv
import multiprocessing
import resource
import sqlite3
import statistics
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np

POINTS, SURVEYS, REPEATS = 200, 5000, 9
SITE = '[site]\nid = "big"\n[[walls]]\nid = "A"\nfrom = [0, 0]\nto = [20, 0]\n'
PASSWORD = "a synthetic password"
LAST = datetime.now(UTC).replace(minute=0, second=0, microsecond=0) - timedelta(hours=30)


def write_surveys(path: Path, times: list[datetime]) -> Path:
    scatter = np.random.default_rng(int(times[-1].timestamp()))
    with path.open("w") as file:
        file.write("Point,Time,Easting,Northing,Height\n")
        for at in times:
            when = at.isoformat()
            for n, (e, north, h) in enumerate(scatter.normal(0, 0.0003, (POINTS, 3)).tolist()):
                file.write(f"P{n},{when},{n / 10 + e:.4f},{2 + n % 7 + north:.4f},{30 + h:.4f}\n")
    return path


def hours_up_to_the_last(count: int) -> list[datetime]:
    return [LAST - timedelta(hours=n) for n in range(count)][::-1]


def bare_loop(survey: Path, database: Path) -> None:
    with sqlite3.connect(database) as connection, survey.open(newline="") as file:
        connection.execute("CREATE TABLE readings (point TEXT, at TEXT, e REAL, n REAL, h REAL)")
        rows = csv.reader(file)
        next(rows)
        connection.executemany("INSERT INTO readings VALUES (?, ?, ?, ?, ?)", rows)


def sign_baseline(database: Path) -> None:
    """So that every survey after it is held to what was agreed, as on a real job."""
    from sites.digging.holds import sign_hold
    from sites.storage.database import Database

    with Database(f"sqlite:///{database}").write_site("big", "benchmark") as site:
        sign_hold(site, "baseline")


def import_survey(survey: Path, database: Path) -> None:
    import drypack

    assert drypack.import_surveys("big", [survey], by="benchmark", database_url=f"sqlite:///{database}")["stored"]


def new_site(folder: Path, name: str) -> Path:
    import drypack

    (folder / "big.toml").write_text(SITE)
    drypack.load_site(folder / "big.toml", by="benchmark", database_url=f"sqlite:///{folder / name}")
    return folder / name


def seconds(work: Callable[..., object], *arguments: object) -> float:
    started = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - started


def _timed_with_peak(work: Callable[..., object], *arguments: object) -> tuple[float, float]:
    return seconds(work, *arguments), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def in_a_new_process(work: Callable[..., object], *arguments: object) -> tuple[float, float]:
    """Seconds, with the loading of Drypack's libraries counted in, and peak megabytes."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(_timed_with_peak, (work, *arguments))


def site_page(database: Path) -> Callable[[], None]:
    from dashboards.app import create_app
    from sites.people.accounts import add_person
    from sites.storage.database import Database

    store = Database(f"sqlite:///{database}")
    with store.write("benchmark") as transaction:
        add_person(transaction, "engineer@example.org", "Engineer", PASSWORD, is_admin=True)
    app = create_app(store)
    app.config["WTF_CSRF_ENABLED"] = False
    client = app.test_client()
    client.post("/sign-in", data={"email": "engineer@example.org", "password": PASSWORD})

    def view() -> None:
        assert client.get("/sites/big").status_code == 200

    return view


def everyday_costs(folder: Path, databases: list[Path]) -> dict[str, list[float]]:
    """Median seconds on each database, taking turns so that both meet the same load."""
    import drypack

    pages = [site_page(database) for database in databases]
    taken: dict[str, list[list[float]]] = {name: [[], []] for name in ("One more survey", "Status", "The site page")}
    for hour in range(1, 16):
        survey = write_surveys(folder / "next.csv", [LAST + timedelta(hours=hour)])
        for n, database in enumerate(databases):
            taken["One more survey"][n].append(seconds(import_survey, survey, database))
            taken["Status"][n].append(
                seconds(lambda url: drypack.status("big", database_url=url), f"sqlite:///{database}")
            )
            taken["The site page"][n].append(seconds(pages[n]))
    return {name: [statistics.median(times) for times in both] for name, both in taken.items()}


def correction_costs(folder: Path, database: Path) -> dict[str, float]:
    """Median seconds, taking turns with the next survey. The late surveys are from hours to months late."""
    from sites.storage.database import Database
    from sites.surveys import corrections

    def correct(use_case: Callable[..., object], *arguments: object) -> None:
        store = Database(f"sqlite:///{database}")
        with store.write_site("big", "benchmark") as site:
            use_case(site, *arguments, "A synthetic slip")
        store.close()

    taken: dict[str, list[float]] = defaultdict(list)
    for turn, hours_late in enumerate((2, 5, 20, 50, 100, 500, 1000, 2000, 4000)):
        late = LAST - timedelta(hours=hours_late, minutes=30)
        survey = write_surveys(folder / "next.csv", [LAST + timedelta(hours=16 + turn)])
        taken["The next survey"].append(seconds(import_survey, survey, database))
        taken["A late survey"].append(seconds(import_survey, write_surveys(folder / "late.csv", [late]), database))
        taken["Voiding a reading"].append(
            seconds(correct, corrections.void_reading, "P1", late + timedelta(minutes=30))
        )
        with sqlite3.connect(database) as connection:
            [upload] = connection.execute("SELECT max(id) FROM uploads").fetchone()
        taken["Voiding an upload"].append(seconds(correct, corrections.void_upload, upload))
    for hours in (1, 2, 3):  # Every later reading is then judged again.
        first = LAST - timedelta(hours=SURVEYS - 1)
        early = (corrections.choose_baseline, first, first + timedelta(hours=hours))
        taken["A new baseline from the first surveys, for every point"].append(seconds(correct, *early))
    taken["A new baseline for every point"].append(seconds(correct, corrections.choose_baseline, LAST, LAST))
    return {name: statistics.median(times) for name, times in taken.items()}


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        survey = write_surveys(folder / "million.csv", hours_up_to_the_last(SURVEYS))
        bare, ours = [], []
        for run in range(REPEATS):
            bare.append(in_a_new_process(bare_loop, survey, folder / f"bare-{run}.db")[0])
            big = new_site(folder, f"big-{run}.db")
            ours.append(in_a_new_process(import_survey, survey, big))
        loop, taken = statistics.median(bare), statistics.median(run[0] for run in ours)
        print(f"Import and judge {POINTS * SURVEYS:,} readings: {taken:.2f} s, bare loop {loop:.2f} s")
        # Each import is set against the loop just before it, since a shared machine's speed drifts.
        ratios = sorted(run[0] / before for run, before in zip(ours, bare, strict=True))
        print(f"  ratio {statistics.median(ratios):.2f} (at most 2), from {ratios[0]:.2f} to {ratios[-1]:.2f}")
        print(f"  peak {max(run[1] for run in ours):.0f} MB (under 500)")
        small = new_site(folder, "small.db")
        import_survey(write_surveys(folder / "first.csv", hours_up_to_the_last(1)), small)
        for database in (small, big):
            sign_baseline(database)
        for what, (new, old) in everyday_costs(folder, [small, big]).items():
            print(
                f"{what}: {old * 1000:.0f} ms, on a new site {new * 1000:.0f} ms, ratio {old / new:.2f} (at most 1.2)"
            )
        costs = correction_costs(folder, big)
        for what, cost in costs.items():
            print(f"{what}: {cost * 1000:.0f} ms, ratio {cost / costs['The next survey']:.2f} (at most 1.5)")


if __name__ == "__main__":
    main()
