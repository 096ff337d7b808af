import re

from sites.alerts import handling
from tests.papers.pages import report_of, words


def listed(visitor):
    return " ".join(re.sub(r"<[^>]+>", "", visitor.get("/sites").text.split('id="sites"')[1]).split())


def test_a_site_shows_its_largest_share_trend_and_last_survey(server):
    """P2 has moved less, but is nearer to its own trigger."""
    server.job.revise('[[points]]\nid = "P2"\nred_mm = 2\n')
    for day in range(4):
        server.job.survey(f"0{day + 1} 08:00", P1=-1.0 * day, P2=-0.5 * day)
    text = listed(server.visitor("party-wall"))
    assert "75% of red: P2, 1.5 mm Growing by 0.50 mm a day; last step 0.5 mm Last survey Thu 04/02/2027 08:00" in text
    assert "Waiting for you" not in text


def test_a_standpipe_that_falls_is_shown_by_its_low_water(server):
    job = server.job
    job.revise('[[points]]\nid = "G1"\nkind = "water"\nwater = { red_above_m = 23, red_below_m = 19 }\n')
    job.wait(hours=3)
    rows = [f"G1,01/02/2027 {hour}:00,{level}" for hour, level in (("08", 21.5), ("09", 19.25), ("10", 19.75))]
    job.send("\n".join(["Point,Date,Water level (m)", *rows]))
    assert "Water at G1: 19.75 m, 0.75 m short of red" in listed(server.visitor("party-wall"))
    assert "peak 19.25 m" in words(report_of(job))


def test_each_person_is_shown_only_what_waits_for_them(server):
    server.job.survey("01 08:00", P1=0)
    server.job.survey("01 09:00", P1=-6)
    party_wall = server.visitor("party-wall")
    assert "Waiting for you: Acknowledge red alert 1" in listed(party_wall)
    assert "Waiting for you" not in listed(server.visitor("admin"))
    server.job.do(handling.acknowledge, 1)
    assert "Waiting for you" not in listed(party_wall)
    assert "Waiting for you: Review red alert 1" in listed(server.visitor("engineer"))


def test_of_two_sites_with_one_verdict_the_nearer_to_red_comes_first(server):
    job = server.job
    job.survey("01 08:00", P1=0)
    job.survey("01 09:00", P1=-4)
    text = server.visitor("admin").get("/sites").text
    assert text.count("badge unknown") == 2
    assert text.index("The yard") < text.index("Another job")
