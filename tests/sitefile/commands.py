import json

from click.testing import CliRunner

from drypack.cli import main

START = "[site]\nstart = 2027-04-12\n"
WALL = '[[walls]]\nid = "A"\nfrom = [0, 0]\nto = [6, 0]\n'


def run(folder, *words):
    """The command's result, on a database in `folder`. A crash is raised, not turned into an exit status."""
    env = {"DRYPACK_DATABASE_URL": f"sqlite:///{folder / 'drypack.db'}"}
    return CliRunner().invoke(main, [str(word) for word in words], env=env, catch_exceptions=False)


def saved(folder, content, name="job.toml"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


def reported(folder, *words):
    result = run(folder, *words, "--json")
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)
