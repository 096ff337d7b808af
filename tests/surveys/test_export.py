import csv
import io

import openpyxl
import pytest

from sites.surveys.export import exported

TRAPS = ["=1+1", "+SUM(A1)", "-2+3", "@cmd"]


@pytest.fixture
def read(job):
    rows = [
        f'"{label}",01/02/2027 0{hour}:00,{level}' for hour, level in ((6, "30.000"), (7, "29.994")) for label in TRAPS
    ]
    job.send("\n".join(["Point,Time,Level", *rows]), by="=HYPERLINK(1)")
    return job


@pytest.mark.parametrize("table", ["readings", "movements"])
def test_no_cell_can_become_a_formula(read, table):
    rows = list(csv.reader(io.StringIO(read.read(exported, table, "csv").decode("utf-8-sig"))))
    assert {row[0] for row in rows[1:]} == {f"'{label}" for label in TRAPS}
    assert not [cell for row in rows for cell in row if cell.startswith("=")]
    sheet = openpyxl.load_workbook(io.BytesIO(read.read(exported, table, "xlsx"))).active
    assert {cell.value for cell in sheet["A"][1:]} == set(TRAPS)
    assert "f" not in {cell.data_type for row in sheet.iter_rows() for cell in row}


def test_figures_stay_numbers(read):
    last = list(csv.DictReader(io.StringIO(read.read(exported, "movements", "csv").decode("utf-8-sig"))))[-1]
    assert (last["de_mm"], last["dh_mm"], last["level"], last["time"]) == (
        "",
        "-6.0",
        "red",
        "2027-02-01T07:00:00+00:00",
    )
    sheet = openpyxl.load_workbook(io.BytesIO(read.read(exported, "readings", "xlsx"))).active
    assert (sheet["E1"].value, sheet["E3"].value) == ("height_m", 29.994)
