"""How soon a 1.5 MB DXF is on screen, and how soon files past the limits are refused. It needs Chromium."""

import io
import logging
import random
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import ezdxf
from PIL import Image
from playwright.sync_api import sync_playwright
from werkzeug.serving import make_server

from dashboards.app import create_app
from sites.drawings.incoming import read_drawing
from sites.errors import BadInput
from sites.people.accounts import add_person
from sites.storage.database import Database

RUNS = 5
SIZE_BYTES = 1_500_000
EMAIL, PASSWORD = "engineer@example.org", "a synthetic password"


def as_bytes(document) -> bytes:
    text = io.StringIO()
    document.write(text)
    return text.getvalue().encode()


def synthetic_plan() -> bytes:
    """Lines, arcs, bulged polylines, words and blocks, in about the mix of a house's plan."""
    document, chance = ezdxf.new(), random.Random(1)
    space = document.modelspace()
    document.blocks.new("door").add_arc((0, 0), 900, 0, 90)
    while len(data := as_bytes(document)) < SIZE_BYTES:
        for _ in range(50):
            x, y = chance.uniform(0, 20_000), chance.uniform(0, 15_000)
            layer = {"layer": f"Layer {chance.randrange(20)}"}
            for step in range(6):
                space.add_line((x + 100 * step, y), (x + 100 * step, y + 2000), layer)
            space.add_lwpolyline([(x, y, 0), (x + 900, y, 0.4), (x + 900, y + 600, 0)], "xyb", dxfattribs=layer)
            space.add_blockref("door", (x, y), layer)
            space.add_text("Room", height=200, dxfattribs=layer | {"insert": (x, y)})
    return data


def past_the_limits() -> dict[str, bytes]:
    nested = ezdxf.new()
    nested.blocks.new("0").add_line((0, 0), (1, 1))
    for depth in range(1, 10):
        block = nested.blocks.new(str(depth))
        for east in range(10):
            block.add_blockref(str(depth - 1), (east, 0))
    nested.modelspace().add_blockref("9", (0, 0))
    line = b"0\nLINE\n8\n0\n10\n0\n20\n0\n11\n1\n21\n1\n"
    picture = io.BytesIO()
    Image.new("1", (12_000, 12_000)).save(picture, "PNG")
    return {
        "260,000 lines": b"0\nSECTION\n2\nENTITIES\n" + line * 260_000 + b"0\nENDSEC\n0\nEOF\n",
        "Blocks that stand for a thousand million lines": as_bytes(nested),
        "144 megapixels": picture.getvalue(),
    }


def seconds_to_screen(folder: Path, plan: Path) -> list[float]:
    """From pressing Continue on a new site's first page until the drawing has been painted."""
    database = Database(f"sqlite:///{folder / 'drawings.db'}")
    with database.write("the benchmark") as transaction:
        add_person(transaction, EMAIL, "The engineer", PASSWORD, is_admin=True)
    server = make_server("127.0.0.1", 0, create_app(database), threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    taken = []
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=shutil.which("chromium")) as browser,
    ):
        page = browser.new_page(base_url=f"http://127.0.0.1:{server.port}")
        page.goto("/new-site")
        page.get_by_label("Email").fill(EMAIL)
        page.get_by_label("Password").fill(PASSWORD)
        page.get_by_role("button", name="Sign in").click()
        for run in range(RUNS):
            page.get_by_label("Name of the site").fill(f"Site {run}")
            page.get_by_label("First day").fill("01/03/2027")
            page.get_by_label("Your drawing").set_input_files(plan)
            began = time.perf_counter()
            page.get_by_role("button", name="Continue").click()
            page.locator(f"#tracing[data-shown='{plan.name}']").wait_for()
            taken.append(time.perf_counter() - began)
            page.goto("/new-site")
    server.shutdown()
    database.close()
    return taken


def seconds_to_load(plan: Path) -> float:
    began = time.perf_counter()
    subprocess.run([sys.executable, "-c", "import ezdxf, sys; ezdxf.readfile(sys.argv[1])", plan], check=True)
    return time.perf_counter() - began


def main() -> None:
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    for name, data in past_the_limits().items():
        began = time.perf_counter()
        try:
            read_drawing("sent", data)
        except BadInput:
            print(f"{name}: refused in {time.perf_counter() - began:.1f} s")
        else:
            sys.exit(f"{name} was not refused.")
    print(
        f"The most memory that a refusal took: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024:.0f} MB"
    )
    with tempfile.TemporaryDirectory() as made:
        plan = Path(made) / "plan.dxf"
        plan.write_bytes(synthetic_plan())
        shown = statistics.median(seconds_to_screen(Path(made), plan))
        loaded = statistics.median(seconds_to_load(plan) for _ in range(RUNS))
        size_mb = plan.stat().st_size / 1e6
    print(f"A DXF of {size_mb:.2f} MB is on screen in {shown:.2f} s: {shown / loaded:.2f} times ezdxf's {loaded:.2f} s")


if __name__ == "__main__":
    main()
