"""Running a command in the tests' own process."""

from click.testing import CliRunner

from drypack.cli import main


def invoke(*words, url=None):
    """A crash is raised, not turned into an exit status. Without `url`, the environment names the database."""
    env = {"DRYPACK_DATABASE_URL": url} if url else None
    return CliRunner().invoke(main, list(map(str, words)), env=env, catch_exceptions=False)
