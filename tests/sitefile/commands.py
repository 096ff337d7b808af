import json

from tests.command_line import invoke

START = "[site]\nstart = 2027-04-12\n"
WALL = '[[walls]]\nid = "A"\nfrom = [0, 0]\nto = [6, 0]\n'


def run(folder, *words):
    """The command's result, on a database in `folder`."""
    return invoke(*words, url=f"sqlite:///{folder / 'drypack.db'}")


def saved(folder, content, name="job.toml"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


def reported(folder, *words):
    result = run(folder, *words, "--json")
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)
