"""Every limit of docs/limits.md, under a cap on memory and time."""

import base64
import os
import resource
import struct
import zlib
from pathlib import Path

from PIL import Image

from formats import packet
from support import DATA, DEJAVU, V1, Case

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{}</svg>'


def cap():
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
    if not os.environ["CFA_SANITIZE"]:
        resource.setrlimit(resource.RLIMIT_DATA, (800 << 20, 800 << 20))  # this counts unused room too


def tiff(**tags):
    numbers = dict(width=256, height=257, bits=258, photometric=262, offset=273, samples=277, count=279)
    entries = sorted((numbers[name], value) for name, value in dict(tags, photometric=1, offset=8, count=9).items())
    return b"II*\0\x08\0\0\0" + struct.pack("<H", len(entries) + 1) + b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in sorted(entries + [(259, 5)])) + bytes(4)


class Limits(Case):
    def setUp(self):
        super().setUp()
        self.env["ASAN_OPTIONS"] = "exitcode=99:hard_rss_limit_mb=400:quarantine_size_mb=16"

    def refuses(self, words, *expected, **options):
        return self.fails(words, *expected, preexec_fn=cap, **options)

    def test_sources(self):
        Image.new("L", (8, 8)).save("p.jpg")
        jpeg = Path("p.jpg").read_bytes()
        at = jpeg.index(b"\xff\xc0") + 5
        Path("huge.jpg").write_bytes(jpeg[:at] + b"\xff\x00\xff\x00" + jpeg[at + 4 :])
        Path("huge.bmp").write_bytes(b"BM" + struct.pack("<IIIIiiHH", 0, 0, 54, 40, 60000, 60000, 1, 24) + bytes(99))
        Path("huge.gif").write_bytes(b"GIF89a\xff\xff\xff\xff" + (V1 / "project/move.gif").read_bytes()[10:])
        for name in ("huge.jpg", "huge.bmp", "huge.gif"):
            self.refuses(["image", name, "-o", "x.rle"], "256 megapixels")
        with open("huge.bin", "wb") as file:
            file.truncate(600 << 20)
        self.refuses(["put", "huge.bin"], "512 MB")
        Image.new("L", (8, 8)).save("p.jpg", progressive=True)
        jpeg = Path("p.jpg").read_bytes()
        first_scan = jpeg[jpeg.index(b"\xff\xda") : jpeg.index(b"\xff\xc4", jpeg.index(b"\xff\xda"))]
        Path("scans.jpg").write_bytes(jpeg.replace(first_scan, first_scan.replace(b"\0\0\1", b"\0\0\0") * 600))
        self.refuses(["image", "scans.jpg", "-o", "x.rle"], "500 scans")
        self.tool("ffmpeg", "-v", "error", "-f", "lavfi", "-i", "color=s=16x16:r=1/9999:d=19998", "-c:v", "ffv1", "still.mkv")
        self.refuses(["video", "still.mkv", "-o", "x.clip"], "60 minutes")
        Path("many.y4m").write_bytes(b"YUV4MPEG2 W3 H1 F10:1 Cmono\n" + b"".join(b"FRAME\n" + bytes(8 * (i >> bit & 31) + 4 for bit in (0, 5, 10)) for i in range(12000)))
        self.refuses(["video", "many.y4m", "--flipbook", "-o", "book"], "10000 different frames")
        self.refuses(["font", DEJAVU, "--size", 9, "-o", "x.cff", *[f"--fallback={DEJAVU}"] * 16], "15", status=2)
        Image.new("1", (16000, 6250), 1).save("large.png")
        self.cfa("image", "large.png", "-o", "large.rle", preexec_fn=cap)

    def test_the_plugins_look_before_they_allocate(self):
        Path("huge.tif").write_bytes(tiff(width=60000, height=60000, bits=8))
        Image.new("L", (8, 8)).save("p.webp", lossless=True)
        webp = Path("p.webp").read_bytes()
        Path("huge.webp").write_bytes(webp[:21] + struct.pack("<I", (1 << 28) - 1) + webp[25:])
        self.tool("convert", "-size", "64x64", "xc:gray", "p.heic")
        heic = Path("p.heic").read_bytes()
        Path("huge.heic").write_bytes(heic.replace(b"ispe\0\0\0\0\0\0\0\x40\0\0\0\x40", b"ispe\0\0\0\0" + struct.pack(">II", 30000, 30000)))
        for name in ("huge.tif", "huge.webp", "huge.heic"):
            self.refuses(["image", name, "-o", "x.rle"], "256 megapixels")
        Path("deep.tif").write_bytes(tiff(width=4000, height=4000, bits=32, samples=40))
        self.refuses(["image", "deep.tif", "-o", "x.rle"], "1024 MB")

    def test_items_in_an_avif(self):
        self.need_data()
        data = (DATA / "cases/grid.avif").read_bytes()
        box = lambda kind, body: struct.pack(">I", len(body) + 8) + kind + body
        size_at = lambda at: struct.unpack_from(">I", data, at)[0]
        meta, places, names = (data.index(kind) - 4 for kind in (b"meta", b"iloc", b"iinf"))
        for count in (3000, 30000):
            more = b"".join(box(b"infe", struct.pack(">IHH", 2 << 24, 6 + i, 0) + b"none\0") for i in range(count))
            growth = len(more) + 14 * count
            entries = [struct.unpack_from(">HHHII", data, places + 16 + 14 * i) for i in range(5)]
            entries += [(6 + i, *entries[0][1:]) for i in range(count)]
            locations = b"".join(struct.pack(">HHHII", *entry[:3], entry[3] + growth, entry[4]) for entry in entries)
            tables = box(b"iloc", data[places + 8 : places + 14] + struct.pack(">H", 5 + count) + locations)
            tables += box(b"iinf", struct.pack(">IH", 0, 5 + count) + data[names + 14 : names + size_at(names)] + more)
            end = meta + size_at(meta)
            Path("a.avif").write_bytes(data[:meta] + box(b"meta", data[meta + 8 : places] + tables + data[names + size_at(names) : end]) + data[end:])
            if count < 20000:
                self.same(self.convert("a.avif"), self.convert(DATA / "cases/grid.avif"))
        self.refuses(["image", "a.avif", "-o", "x.rle"], "over a limit")

    def test_svg(self):
        doubling = "".join(f"--v{i + 1}:var(--v{i}) var(--v{i}) var(--v{i});" for i in range(30))
        for text, limit in ((SVG.format("<g>" * 300 + "</g>" * 300), "256 levels"), (SVG.format(f'<g style="--v0:{"x" * 40};{doubling}fill:var(--v30)"/>'), "256 MB"),
                            (f'<!DOCTYPE svg [<!ENTITY e "{"<g/>" * 2000}">]>' + SVG.format("&e;" * 9999), "256 MB")):
            Path("a.svg").write_text(text)
            self.refuses(["image", "a.svg", "-o", "x.rle"], limit)
        text = SVG.format("")
        for _ in range(5):
            text = SVG.format(f'<image href="data:image/svg+xml;base64,{base64.b64encode(text.encode()).decode()}"/>')
        Path("a.svg").write_text(text)
        self.refuses(["image", "a.svg", "--strict", "-o", "x.rle"], "4 SVGs inside each other")

    def test_outputs_and_names(self):
        self.refuses(["image", V1 / "mark.rle", "--size", "245x68", "-o", "x.rle"], "244x68", status=2)
        self.refuses(["font", DEJAVU, "--size", 90, "-o", "x.cff"], "244x68")
        self.refuses(["font", DEJAVU, "--size", 9, "--map", "0x41=0xffff", "-o", "x.cff"], "0xfffe", status=2)
        self.refuses(["video", V1 / "project/move.gif", "--fps", 121, "-o", "x.clip"], "120", status=2)
        self.refuses(["put", V1 / "mark.rle", "--name", "n" * 120], "119")

    def test_a_sheet(self):
        header = bytearray((V1 / "tiny.cff").read_bytes()[:149])
        header[6:12] = struct.pack("<BBHH", 244, 68, 0, 15500)
        with open("wide.cff", "wb") as file:
            file.write(header)
            for code in range(0, 15500, 4):
                file.seek(149 + code * 8298)
                file.write(b"\1\1")
            file.truncate(149 + 15500 * 8298)
        self.refuses(["font", "wide.cff", "-o", "x.png"], "256 megapixels")

    def test_a_clip(self):
        Path("slow.y4m").write_bytes(b"YUV4MPEG2 W1 H1 F1:3500 Cmono\n" + b"FRAME\nx" * 1300)
        self.refuses(["video", "slow.y4m", "--fps", 0.01, "-o", "x.clip"], "49 days")
        commands = (packet(40, bytes([2, 0, 0, 0, 1, 1])) + b"\x08") * 12000
        body = zlib.compress(struct.pack("<II", 100, len(commands)) + commands)
        header = b"CFACLIP\n" + struct.pack("<HHHHIII", 1, 0, 1, 1, 1, 100, zlib.crc32(body))
        Path("fat.clip").write_bytes(header + struct.pack("<I", zlib.crc32(header)) + body)
        self.refuses(["inspect", "fat.clip"], "impossible size")

    def test_mistakes(self):
        Path("cfa.ini").write_text("[image]\n" + "".join(f"key{i} = 1\n" for i in range(50000)))
        self.assertEqual(self.refuses(["build", "-o", "out"]).count("has no key"), 1000)

    def test_a_screen(self):
        Path("noise.y4m").write_bytes(b"YUV4MPEG2 W1 H1 F10:1 Cmono\n" + b"".join(b"FRAME\n" + bytes([i % 2 * 200]) for i in range(2100)))
        text = "[text t{}]\nbox = 0,0,9,20\n"
        for layout, limit in (("".join(f"[bar b{i}]\nbox = 0,0,9,9\n" for i in range(129)), "128 fields"), (f"[bar {'b' * 64}]\nbox = 0,0,9,9\n", "63"),
                              (text.format(0) + f"value = {'x' * 1025}\n", "1024 bytes"), ("[list l]\nbox = 0,0,99,60\n" + "item = x\n" * 257, "256 items"),
                              ("[video v]\nbox = 0,0,244,68\nsource = noise.y4m\n", "32 MB"),
                              ("".join(text.format(i) + f"size = {4 + i / 8}\nrange = all\n" for i in range(13)), "65535 glyphs")):
            self.refuses(["screen", self.layout(layout), "-o", "x.screen"], limit)

    def test_cfa_run(self):
        screen = (V1.with_name("v1.1") / "panel.screen").read_bytes()
        for i in range(65):
            Path(f"{i}.screen").write_bytes(screen)
        self.refuses(["run", *[f"{i}.screen" for i in range(65)]], "64 screens", input=b"")
        self.assertIn("65536 bytes", self.cfa("run", "0.screen", input=b"a=" + b"x" * 9000000, preexec_fn=cap).err)
