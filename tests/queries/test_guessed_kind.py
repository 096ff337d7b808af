"""A point that was taken for a crack gauge by its id alone can be put right by an answer."""

from sites.answers import answer_query


def asked(job):
    return [query for query in job.status()["queries"] if query["kind"] == "figures"]


def answer(job, key="accept"):
    job.do(answer_query, asked(job)[0]["number"], "Checked on the sheet", key)


def test_levels_that_were_taken_for_a_crack_stay_in_doubt_until_someone_says(job):
    text = "Date,C1\n18/01/2027,10.69\n25/01/2027,10.68\n"
    job.send(text)
    job.send(text + "28/01/2027,10.67\n")
    assert len(asked(job)) == 1
    answer(job, "height:m")
    assert (job.point("C1")["dh_mm"], asked(job)) == (-20, [])
