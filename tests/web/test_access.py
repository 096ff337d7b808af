"""Every route, as every role and as an outsider. A new route fails here until it is given a line below."""

from flask import url_for

from dashboards.access import rule_of
from dashboards.app import create_app

READERS = {"engineer", "site", "surveyor", "party-wall", "admin"}
SIGNED_IN = READERS | {"outsider"}
EVERYONE = SIGNED_IN | {None}
ALLOWED = [
    (
        EVERYONE,
        """static assets.plotly assets.health api.description overview.neighbour accounts.sign_in_page
        installing.service_worker
        accounts.signing_in_now accounts.forgotten accounts.ask_for_reset accounts.reset accounts.resetting
        accounts.invitation accounts.accept accounts.welcome accounts.add_first_administrator""",
    ),
    (
        SIGNED_IN,
        """overview.home overview.all_sites api.sites accounts.account accounts.change_password accounts.new_token
        accounts.revoke_token accounts.sign_out accounts.choose_notices accounts.test_notices""",
    ),
    (
        {"engineer", "outsider", "admin"},
        "setup.new_site setup.start_new setup.edit_new setup.upload_new setup.save_new",
    ),
    (
        READERS,
        """overview.site_page overview.underlay_picture points.point points.building reports.issued
        alerts.alerts alerts.alert queries.queries queries.file
        today.today today.permit installing.manifest log.log log.log_csv
        log.audit log.audit_upload holds.holds programme.programme programme.programme_csv programme.walls
        uploads.readings uploads.stored_upload uploads.original uploads.export corrections.corrections people.people
        people.trail notices.notices assessment.prediction underpins.underpins underpins.sheet papers.papers
        papers.report papers.drawing papers.workbook papers.calendar papers.close_out papers.close_out_with_files
        loggers.loggers
        papers.make_pack papers.pack papers.pack_file
        piles.piles piles.sheet setup.site_file setup.revision api.status api.alerts api.permits api.permit""",
    ),
    ({"engineer", "site", "surveyor", "party-wall"}, "alerts.comment"),
    ({"engineer", "site", "party-wall"}, "alerts.acknowledge"),
    (
        {"engineer", "site"},
        """today.undo today.sender today.from_phone
        today.tap today.make_safe log.record log.strike log.import_file holds.cube holds.cube_set
        holds.depth alerts.sign
        api.log_work""",
    ),
    (
        {"engineer", "surveyor"},
        """reports.new reports.issue
        uploads.upload uploads.preview uploads.store uploads.discard uploads.type_in uploads.typed_in api.readings
        corrections.void corrections.void_upload corrections.baseline corrections.reset corrections.retire
        queries.answer""",
    ),
    (
        {"engineer"},
        """alerts.release points.triggers corrections.predictions programme.draft_plan programme.approve holds.sign
        holds.withdraw holds.accept holds.waive holds.unwaive setup.editor setup.edit setup.upload setup.save
        queries.excuse log.accept numbers.numbers numbers.preview""",
    ),
    (READERS, "pins.pins pins.pin pins.sheet pins.permit attachments.file"),
    (
        {"engineer", "site"},
        "pins.formation pins.inspection pins.ticket pins.cubes pins.note pins.photos pins.strike attachments.attach",
    ),
    ({"engineer"}, "attachments.withdraw"),
    (READERS, "study.study study.sheet"),
    ({"engineer"}, "study.upload_logs study.fill_ground"),
    ({"engineer"}, "tracing.plan tracing.add tracing.bays tracing.paste tracing.preview"),
    (READERS, "drawings.lines drawings.picture drawings.original drawings.export"),
    (READERS, "first_dig.first_dig"),
    ({"engineer"}, "first_dig.propose_plan first_dig.approve_and_sign"),
    (EVERYONE, "faces.neighbours_picture"),
    (READERS, "faces.picture"),
    ({"engineer", "surveyor"}, "faces.faces faces.upload faces.new faces.edit faces.save faces.remove"),
    ({"admin"}, "loggers.watch loggers.stop"),
    ({"engineer", "admin"}, "people.invite people.set_role people.neighbour_link people.revoke"),
    (
        {"admin"},
        """notices.add notices.test notices.remove admin.server admin.reset_link admin.standing admin.verify_record
        gateways.page gateways.set_mail gateways.set_sms gateways.test gateways.remove""",
    ),
]
WHO_MAY = {endpoint: people for people, endpoints in ALLOWED for endpoint in endpoints.split()}
ENDING_ACCESS = {"accounts.revoke_token": 1, "accounts.sign_out": 2}
VALUES = {"site_id": "yard", "bay": "A-1", "act": "start", "table": "readings", "form": "csv", "filename": "icon.svg"}


def let_in(answer):
    to_sign_in = answer.status_code == 302 and answer.location.startswith("/sign-in")
    no_such_site = answer.status_code == 404 and b"no such site" in answer.data
    return not (to_sign_in or no_such_site or answer.status_code in (401, 403))


def test_every_route_has_a_rule_and_a_line_above(server):
    endpoints = {route.endpoint for route in server.app.url_map.iter_rules()}
    assert endpoints == set(WHO_MAY)
    assert [endpoint for endpoint in endpoints if rule_of(server.app, endpoint) is None] == []


def test_each_route_lets_in_just_those_people_and_never_crashes_on_an_empty_form(server):
    server.job.make_ready().survey("01 09:00", P1=-6)
    routes = sorted(server.app.url_map.iter_rules(), key=lambda route: ENDING_ACCESS.get(route.endpoint, 0))
    wrong = []
    for who in EVERYONE:
        visitor, token = server.visitor(who), server.token(who) if who else {}
        for route in routes:
            with server.app.test_request_context():
                address = url_for(route.endpoint, **{name: VALUES.get(name, 1) for name in route.arguments})
            form = {"csrf_token": visitor.csrf(), "effort": "0"} if "POST" in route.methods else None
            answer = visitor.client.open(address, method="POST" if form else "GET", data=form, headers=token)
            if let_in(answer) != (who in WHO_MAY[route.endpoint]) or answer.status_code >= 500:
                wrong.append((who, route.endpoint, answer.status_code))
    assert wrong == []


def test_a_route_with_no_rule_is_closed_to_everyone(job):
    app = create_app(job.database)
    app.add_url_rule("/forgotten-rule", view_func=lambda: "open")
    assert app.test_client().get("/forgotten-rule").status_code == 403
