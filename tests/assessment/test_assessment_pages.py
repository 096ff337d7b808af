from contextlib import closing

import pytest

from assessment.burland import category_of, tensile_strain_percent
from dashboards.app import create_app
from dashboards.figures.assessment import burland_chart
from sites.assessments import predict
from sites.storage.database import Database
from tests.assessment.files import DIG, FINCHLEY, GROUND, NEIGHBOUR, OVERTURNS, WALLS, site_file
from tests.command_line import invoke

SIGN_IN = {"email": "engineer@example.org", "password": "a synthetic pass phrase"}


def survey(settlement_mm):
    """The neighbour's three points, before and after its near end drops."""
    rows = [f"P{n},2025-03-{day} 09:00,8,{-6 * n},10" for day in (17, 24) for n in range(3)]
    rows[3] = f"P0,2025-03-24 09:00,8,0,{10 - settlement_mm / 1000}"
    return "\n".join(["point,time,easting,northing,height", *rows])


@pytest.fixture
def visit(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DRYPACK_DATABASE_URL", f"sqlite:///{tmp_path / 'sites.db'}")

    def run(*arguments):
        assert invoke(*arguments, "--by", "engineer").exit_code == 0

    def get(address, text, readings=None):
        (tmp_path / "job.toml").write_text(text, encoding="utf-8")
        run("site", "load", "job.toml")
        run("user", "add", SIGN_IN["email"], "--admin", "--password", SIGN_IN["password"])
        if readings:
            (tmp_path / "survey.csv").write_text(readings)
            run("import", "job", "survey.csv")
        with closing(Database()) as database:
            app = create_app(database)
            app.config["WTF_CSRF_ENABLED"] = False
            client = app.test_client()
            client.post(client.get("/").location, data=SIGN_IN)
            response = client.get(f"/sites/job/{address}")
        assert response.status_code == 200
        return response

    return get


def test_the_prediction_page_gives_the_verdict_figures_and_method_with_names_as_text(visit):
    shown = visit("prediction?show=long-term-heave", DIG + GROUND + NEIGHBOUR).text
    assert all(words in shown for words in ("within the limit", "11.4 mm", "0.0278", "Contours of long-term heave"))
    assert "No. 12 &lt;i&gt;" in shown
    assert "Needs three points" in shown


def test_measured_damage_past_the_limit_outranks_a_prediction_within_it(visit):
    shown = visit("prediction", DIG + NEIGHBOUR, survey(settlement_mm=24)).text
    assert "Measured damage is past the limit" in shown
    assert "2, slight" in shown


def test_with_no_dig_the_page_says_what_to_add_and_still_shows_measured_damage(visit):
    shown = visit("prediction", NEIGHBOUR, survey(settlement_mm=2)).text
    assert all(words in shown for words in ("No movement is predicted", "needs the depth of the dig", "0, negligible"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (WALLS + FINCHLEY + 'walls = ["A"]', "hold point on wall A"),
        (OVERTURNS, "A section fails"),
        (WALLS, "No underpin section is checked"),
    ],
    ids=["propped", "failing", "none"],
)
def test_the_underpins_page_says_where_each_section_stands(visit, text, words):
    assert words in visit("underpins", text).text


def test_the_calculation_sheet_downloads(visit):
    assert visit("underpins.pdf", FINCHLEY).data.startswith(b"%PDF")


@pytest.mark.parametrize("height_m", [2, 10, 40])
def test_a_wall_of_any_shape_is_drawn_in_its_own_category_on_the_burland_chart(height_m):
    prediction = predict(site_file(DIG, NEIGHBOUR.replace("= 10", f"= {height_m}")))
    marker, span = burland_chart(prediction, [])["data"][-1], prediction.damage[0].governing
    drawn = tensile_strain_percent(1, 1, span.bending, marker["y"][0], marker["x"][0])
    assert (drawn, category_of(drawn)) == (pytest.approx(span.tensile_strain_percent, abs=2e-4), span.category)
