import sys
from concurrent.futures import ThreadPoolExecutor

from reportlab.pdfbase.pdfmetrics import getFont

from dashboards.papers.chapters import FONT


def test_threads_that_embed_a_font_together_each_get_it_whole():
    face, letters, usual = getFont(FONT).face, list(range(32, 127)), sys.getswitchinterval()
    alone = face.makeSubset(letters)
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert set(pool.map(face.makeSubset, [letters] * 100)) == {alone}
    finally:
        sys.setswitchinterval(usual)
