"""Drypack installed away from the checkout, from a wheel and from a git address."""

import re
import subprocess
import sys
import sysconfig
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_serves_the_demo_and_plans_a_new_job(tmp_path, source):
    if source == "wheel":
        subprocess.run(
            [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
        )
    elif not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    what = next(tmp_path.glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    offline = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation"]
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", tmp_path / "lib", what], check=True)
    assert not {"config", "migrations", "tests"} & {path.name for path in (tmp_path / "lib").iterdir()}

    # With -S the libraries are found, but the link that an editable install leaves to the checkout is not followed.
    command = [sys.executable, "-S", "-m", "drypack"]
    place = {"cwd": tmp_path, "text": True, "stdout": subprocess.PIPE}
    place["env"] = {"PYTHONPATH": f"{tmp_path / 'lib'}:{sysconfig.get_path('purelib')}", "HOME": str(tmp_path)}
    for line in ("site new job.toml", "plan job.toml --effort 0", "site load job.toml", "status job"):
        subprocess.run([*command, *line.split()], check=True, **place)
    with subprocess.Popen([*command, "demo", "--port", "0"], **place) as demo:
        try:
            said = ""
            while "Ctrl+C" not in said and (line := demo.stdout.readline()):
                said += line
            address, email, password = (
                re.search(rf"{lead} +(\S+)", said)[1] for lead in ("is at", "Email:", "Password:")
            )
            browser = build_opener(HTTPCookieProcessor(), ProxyHandler({}))
            token = re.search(r'name="csrf_token" value="([^"]+)"', browser.open(address).read().decode())[1]
            form = urlencode({"csrf_token": token, "email": email, "password": password}).encode()
            assert "Work is stopped" in browser.open(f"{address}/sign-in", form).read().decode()
            assert browser.open(f"{address}/static/drypack.css").status == 200
        finally:
            demo.terminate()
    assert demo.returncode == 0
