#!/usr/bin/python3
"""Usage: tests/sweeps/fonts.py CFA [FOLDER...]

Converts every font file in the folders (default: the system's), and holds sample glyphs against a second drawing:
Pillow's for outlines and colour bitmaps, and for X11 fonts the bits that pcf2bdf lists, decoded by Python's codecs.
"""

import collections
import gzip
import re
import subprocess
import sys
import tempfile
import unicodedata
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from fontTools.ttLib import TTFont
from PIL import Image, ImageDraw, ImageFont

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "e2e"))
from formats import Cff

SIZE, SAMPLES, FIRST_CODE, LEAST_LIKENESS = 28, 6, 0x41, 0.85
OUTLINES = (".ttf", ".otf", ".ttc", ".woff", ".woff2")
NATIONAL = {"jisx0208": "euc_jp", "ksc5601": "euc_kr", "gb2312": "gb2312"}


def trimmed(ink):
    rows, columns = np.nonzero(ink > ink.max() / 4)
    return ink[rows.min():rows.max() + 1, columns.min():columns.max() + 1] if len(rows) else ink[:0]


def spread(codes):
    """A few characters that have ink of their own, from all over the font."""
    codes = sorted(code for code in codes if code > 0x20 and unicodedata.category(chr(code)) in ("Lu", "Ll", "Lo", "Nd", "So", "Sm", "Co"))
    return codes[::max(len(codes) // SAMPLES, 1)][:SAMPLES]


def drawn_by_pillow(path):
    font = TTFont(path, fontNumber=0, lazy=True)
    table = font.getBestCmap() or next(table.cmap for table in font["cmap"].tables if table.platformID == 3)
    size = font["CBLC"].strikes[0].bitmapSizeTable.ppemY if "CBLC" in font else SIZE
    face = ImageFont.truetype(str(path), size, encoding="" if font.getBestCmap() else "symb", layout_engine=0)
    glyphs = {}
    for code in spread(table):
        picture = Image.new("RGBA", (size * 12, size * 8))
        ImageDraw.Draw(picture).text((size * 3, size * 3), chr(code), "black", face, embedded_color="CBLC" in font)
        glyphs[code] = trimmed(np.array(picture)[:, :, 3].astype(float))
    return {code: ink for code, ink in glyphs.items() if ink.size}


def to_unicode(code, charset):
    if charset.startswith(("iso10646", "adobe-fontspecific")):
        return code
    codec = next((codec for name, codec in NATIONAL.items() if charset.startswith(name)), None)
    try:
        if codec:
            return ord((code | 0x8080).to_bytes(2, "big").decode(codec))
        return ord(bytes([code]).decode({"jisx0201.1976-0": "shift_jis"}.get(charset, charset.replace("microsoft-", ""))))
    except (ValueError, LookupError):
        return 0


def listed_by_pcf2bdf(path):
    text = subprocess.run(["pcf2bdf"], input=gzip.decompress(path.read_bytes()), capture_output=True, check=True).stdout.decode("latin-1")
    charset = "-".join(re.findall(r'CHARSET_(?:REGISTRY|ENCODING) "(.*)"', text)).lower()
    rows = {to_unicode(int(code), charset): bitmap.split() for code, bitmap in re.findall(r"\nENCODING (\d+)\n.*?BITMAP\n(.*?)ENDCHAR", text, re.S)}
    glyphs = {code: trimmed(np.array([np.unpackbits(np.frombuffer(bytes.fromhex(row), np.uint8)) for row in rows[code]], float)) for code in spread(rows) if rows[code]}
    return {code: ink for code, ink in glyphs.items() if ink.size}


def likeness(ours, theirs):
    """The cosine between the two, small and blurred, since hinting may move a stem by a pixel."""
    a, b = (np.array(Image.fromarray(ink.astype(np.float32)).resize((8, 8), Image.BILINEAR)).ravel() for ink in (ours, theirs))
    return float(a @ b / np.linalg.norm(a) / np.linalg.norm(b))


def check(path):
    is_bitmap = path.suffix == ".gz"
    try:
        theirs = listed_by_pcf2bdf(path) if is_bitmap else drawn_by_pillow(path)
    except Exception:  # whatever the second reader cannot do, cfa is still tried
        theirs = {}
    words = [f"--map={code:#x}={FIRST_CODE + i:#x}" for i, code in enumerate(theirs)] or ["--range=0x21-0x7e"]
    with tempfile.NamedTemporaryFile(suffix=".cff") as out:
        run = subprocess.run([sys.argv[1], "font", path, "-o", out.name, *words, *([] if is_bitmap else [f"--size={SIZE}"])], capture_output=True, text=True)
        if run.returncode != 0:
            return "refused" if run.returncode == 1 else "WRONG", run.stderr.strip()
        cells = Cff(Path(out.name).read_bytes()).cells
    for i, (code, expected) in enumerate(theirs.items()):
        ours = trimmed(cells.get(FIRST_CODE + i, np.zeros((1, 1))))
        if not ours.size or not (np.array_equal(ours > 0, expected > 0) if is_bitmap else likeness(ours, expected) >= LEAST_LIKENESS):
            return "warned" if run.stderr else "WRONG", f"{path}: U+{code:04X} {run.stderr.strip()}"
    return "right" if theirs else "converted, with no second drawing", ""


def main():
    folders = sys.argv[2:] or ["/usr/share/fonts"]
    paths = sorted({path.resolve() for folder in folders for path in Path(folder).rglob("*") if path.suffix in OUTLINES or path.name.endswith(".pcf.gz")})
    counts = collections.Counter()
    with ProcessPoolExecutor() as pool:
        for outcome, detail in pool.map(check, paths):
            counts[outcome] += 1
            if detail:
                print(f"{outcome}: {detail}")
    print(len(paths), "files:", dict(counts))
    return counts["WRONG"] > 0


if __name__ == "__main__":
    sys.exit(main())
