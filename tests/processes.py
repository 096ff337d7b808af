"""Running Drypack in a process of its own, which can be made to die at a chosen moment."""

import os
import subprocess
import sys

DYING = """
import importlib, os, signal, sys
module, name, when = sys.argv[1:4]
owner = importlib.import_module(module)
real = getattr(owner, name)

def die(*given, **named):
    if when == "after":
        real(*given, **named)
    os.kill(os.getpid(), signal.SIGKILL)

setattr(owner, name, die)
from drypack.cli import main
main(sys.argv[4:])
"""


def start(url, *arguments, dying=None, **more):
    """`dying` is a module, a function in it, and "before" or "after"."""
    program = ["-c", DYING, *dying] if dying else ["-m", "drypack"]
    environment = os.environ | {"DRYPACK_DATABASE_URL": url, "PYTHONUNBUFFERED": "1"} | more
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.Popen([sys.executable, *program, *map(str, arguments)], env=environment, **pipes)


def run(url, *arguments, **more):
    with start(url, *arguments, **more) as process:
        output = process.communicate(timeout=120)[0]
    return process.returncode, output
