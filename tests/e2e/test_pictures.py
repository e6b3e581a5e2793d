"""cfa image, against public suites, Pillow and ImageMagick."""

import io
import os
import struct
import zlib
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

from formats import packet, read_rle
from support import DATA, FOOTAGE, Case, ink_of, noise

GRADIENT = np.tile(np.linspace(0, 255, 240).round().astype(np.uint8), (32, 1))


def ink_of_rgba(rgba):
    rgba = np.asarray(rgba, float)
    grey = np.floor(rgba[..., :3] @ [0.2126, 0.7152, 0.0722] + 0.5)
    return ink_of(255 - (255 - grey) * rgba[..., 3] / 255)


class Suites(Case):
    def convert_all(self, paths, folder):
        self.cfa("image", *paths, "--format", "rle", "-o", folder)
        return {path.stem: read_rle(Path(folder, path.stem + ".rle").read_bytes()) for path in paths}

    def test_pngsuite_equals_its_plain_twins(self):
        self.need_data()
        paths = sorted(DATA.glob("pngsuite/*.png"))
        self.assertGreater(len(paths), 150)
        os.mkdir("twins")
        for path in paths:
            size = Image.open(path).size
            deep = self.tool("convert", path, "-set", "colorspace", "sRGB", "-auto-orient", "-depth", 16, "-endian", "LSB", "rgba:-")
            Image.fromarray(np.rint(np.frombuffer(deep, "<u2") / 257).astype(np.uint8).reshape(size[1], size[0], 4)).save(f"twins/{path.name}")
        found, twins = self.convert_all(paths, "a"), self.convert_all(sorted(Path("twins").iterdir()), "b")
        for name, ink in found.items():
            self.same(ink, twins[name], what=name)
            self.same(ink, ink_of_rgba(Image.open(f"twins/{name}.png")), within=8, what=name)

    def test_bmpsuite_equals_its_references(self):
        self.need_data()
        special = {"pal1bg": "pal1bg", "pal8nonsquare": "pal8nonsquare-e", "rgb16-565": "rgb16-565", "rgb16-565pal": "rgb16-565"}
        special |= {f"pal8w{width}": f"pal8w{width}" for width in (124, 125, 126)}
        found = self.convert_all(sorted(DATA.glob("bmpsuite/*.bmp")), "a")
        references = self.convert_all(sorted(DATA.glob("bmpsuite/reference/*.png")), "b")
        self.assertGreater(len(found), 20)
        for name, ink in found.items():
            family = name[:4] if name.startswith("pal") else "rgb16" if name.startswith("rgb16") else "rgb24"
            reference = references[special.get(name, family)]
            # These references' colours are themselves up to 1 in 255 off the files' own.
            self.same(ink, reference, within=8 if family in ("pal8", "rgb16") else 0, what=name)
            self.assertLess((ink != reference).mean(), 0.1, name)
            if family == "pal8":
                self.same(ink, self.convert(np.array(Image.open(io.BytesIO(self.tool("convert", DATA / f"bmpsuite/{name}.bmp", "png24:-"))))), what=name)


class Sources(Case):
    def test_content_decides_and_not_the_name(self):
        grey = noise(40, 30)
        for kind in ("PNG", "BMP", "GIF", "TIFF", "WEBP", "PPM"):
            Image.fromarray(grey).save("misnamed.jpg", kind, lossless=True, dpi=(72, 300))
            self.same(self.convert("misnamed.jpg"), ink_of(grey), what=kind)
            self.same(read_rle(self.cfa("image", "-", "-o", "-", input=Path("misnamed.jpg").read_bytes()).stdout), ink_of(grey))

    def test_jpeg_orientations(self):
        for orientation in range(1, 9):
            exif = Image.Exif()
            exif[0x112] = orientation
            Image.fromarray(noise(40, 24)).save("p.jpg", exif=exif, progressive=orientation % 2)
            upright = np.array(ImageOps.exif_transpose(Image.open("p.jpg")))
            self.same(self.convert("p.jpg"), ink_of(upright))
            self.same(self.convert("p.jpg", "--crop", "1,2,10,15", "--rotate", 90), ink_of(np.rot90(upright[2:17, 1:11], -1)))

    def test_other_formats_orientation(self):
        exif = Image.Exif()
        exif[0x112] = 6
        for name in ("p.png", "p.webp", "p.tiff"):
            Image.fromarray(noise(40, 24)).save(name, exif=exif, tiffinfo={0x112: 6}, lossless=True)
            self.same(self.convert(name), ink_of(np.rot90(noise(40, 24), -1)), what=name)


    def test_cmyk_and_reduced_jpeg(self):
        photo = Image.open(FOOTAGE / "chelsea.png").resize((2706, 1800))
        photo.save("p.png", compress_level=1)
        for mode in ("RGB", "CMYK"):
            photo.convert(mode).save("p.jpg", quality=95)
            self.same(self.convert("p.jpg"), self.convert("p.png"), within=16, what=mode)

    def test_svg_is_drawn_at_the_target_size(self):
        Path("p.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><rect width="1" height="1"/></svg>')
        self.same(self.convert("p.svg", "--size", "60x40", "--fit", "stretch"), np.pad(np.full((20, 30), 248), ((0, 20), (0, 30))))

    def test_our_own_assets(self):
        ink = self.convert(noise(31, 9), "--panel", "tml")
        for name in ("a.rle", "a.bmp", "a.raw", "1 odd-name.h"):
            self.cfa("image", "source.png", "--panel", "tml", "-o", name)
            self.same(self.convert(name, "--size", "31x9"), ink, what=name)


class Processing(Case):
    def test_polarity_and_shades(self):
        self.same(self.convert(GRADIENT), ink_of(GRADIENT))
        self.same(self.convert(GRADIENT, "--panel", "tml"), ink_of(255 - GRADIENT))
        self.same(self.convert(GRADIENT, "--panel", "yyk", "--invert"), ink_of(255 - GRADIENT))
        self.assertEqual(set(self.convert(GRADIENT, "--shades", 16).flat), set(range(0, 256, 16)))
        self.assertEqual(set(self.convert(GRADIENT, "--shades", 2).flat), {0, 248})

    def test_tone(self):
        self.same(self.convert(GRADIENT, "--gamma", 2), ink_of(255 * (GRADIENT / 255) ** 0.5), within=8)
        self.same(self.convert(GRADIENT, "--contrast", 2), ink_of(np.clip(2.0 * GRADIENT - 127.5, 0, 255)), within=8)
        self.same(self.convert(GRADIENT // 4 + 90, "--auto-levels"), ink_of(GRADIENT), within=8)
        edge = self.convert(np.repeat(np.array([[90, 160]], np.uint8), 4, 1), "--sharpen", 2)[0]
        self.assertTrue(edge[3] > edge[0] and edge[4] < edge[7])

    def test_dither_keeps_the_tone_and_leaves_pure_areas_clean(self):
        source = np.vstack([GRADIENT, np.zeros((9, 240), np.uint8), np.full((9, 240), 255, np.uint8)])
        for kind in ("ordered", "diffusion"):
            ink = self.convert(source, "--shades", 2, "--dither", kind)
            self.assertTrue((ink[32:41] == 248).all() and not ink[41:].any())
            self.same(ink[:32].reshape(32, 10, 24).mean((0, 2)), ink_of(GRADIENT).reshape(32, 10, 24).mean((0, 2)), within=9)

    def test_scaling_allows_for_the_taller_pixels(self):
        square = np.zeros((500, 500), np.uint8)
        self.assertEqual(self.convert(square).shape, (68, 73))
        self.assertEqual(self.convert(square, "--square-pixels").shape, (68, 68))
        self.same(self.convert(square, "--size", "100x26", "--align", "right"), np.pad(np.full((26, 28), 248), ((0, 0), (72, 0))))
        square[250:] = 255
        self.assertTrue((self.convert(square, "--size", "100x20", "--fit", "cover", "--align", "top") == 248).all())
        expected = ink_of_rgba(Image.open(FOOTAGE / "chelsea.png").resize((244, 68), Image.BICUBIC).convert("RGBA"))
        self.same(self.convert(FOOTAGE / "chelsea.png", "--size", "244x68", "--fit", "stretch"), expected, within=8)

    def test_pixel_art(self):
        art = noise(9, 7)
        self.same(self.convert(art, "--scale", 3, "--flip", "horizontal"), ink_of(np.kron(art[:, ::-1], np.ones((3, 3)))))
        self.assertEqual(self.convert(art, "--pixel-art").shape, (63, 81))

    def test_alpha(self):
        rgba = np.zeros((400, 400, 4), np.uint8)
        rgba[:, 203:] = 255  # white, beside black that is hidden
        self.assertFalse(self.convert(rgba).any())
        self.assertEqual(list(self.convert(rgba, "--transparent")[0, [0, -1]]), [0, 8])
        self.assertEqual(list(self.convert(rgba, "--background", "#000")[0, [0, -1]]), [248, 0])
        self.assertEqual(list(self.convert(rgba, "--panel", "tml")[0, [0, -1]]), [0, 248])


class Outputs(Case):
    def test_literal_bytes(self):
        Image.fromarray(np.array([[0, 0, 0, 0, 255], [128] * 5], np.uint8)).save("p.png")
        rle = packet(40, b"\2\4\7\x08\5\2") + b"\3\4\xf8\0\3\5\x78"
        self.assertEqual(self.cfa("image", "p.png", "--at", "7,8", "-o", "-").stdout, rle)
        self.assertEqual(self.cfa("image", "p.png", "--no-rle", "-o", "-").stdout[10:], b"\xf8" * 4 + b"\0" + b"\x78" * 5)
        self.cfa("image", "p.png", "-o", "p.bmp")
        bmp = Path("p.bmp").read_bytes()
        self.assertEqual((struct.unpack_from("<IiiHHI", bmp, 14), len(bmp)), ((40, 5, 2, 1, 8, 0), 1078 + 16))
        self.same(Image.open("p.bmp").convert("L"), read_rle(rle))

    def test_a_header_compiles_under_any_name(self):
        for name in ("int.h", "3d logo*.h", "é-ü.h", "_.h"):
            self.cfa("image", FOOTAGE / "chelsea.png", "-o", name)
            self.tool("cc", "-fsyntax-only", "-xc", "-std=c99", "-pedantic-errors", name)

    def test_clashing_names_in_a_batch(self):
        Image.new("L", (1, 1)).save("a.png")
        Image.new("L", (1, 1)).save("A.gif")
        self.fails(["image", "a.png", "A.gif", "-o", "out"], "a.png", "A.gif")

    def test_inspect_and_preview(self):
        self.cfa("image", FOOTAGE / "chelsea.png", "--size", "244x68", "--no-rle", "-o", "p.rle")
        self.assertAlmostEqual(self.json("inspect", "p.rle")["send_seconds"]["115200"], 1.44, 1)
        self.cfa("preview", "p.rle", "--panel", "tml", "--zoom", 13, "-o", "p.png")
        glass = Image.open("p.png").convert("RGB")
        self.assertEqual(glass.size, (248 * 13, 68 * 14 + 52))
        self.assertGreater(glass.getpixel((0, 0))[2], 200)
        self.assertEqual(self.cfa("preview", "p.rle").out.count("▀"), 244 * 34)


class BadInput(Case):
    def test_a_cut_off_picture_is_never_half_a_picture(self):
        for kind in ("png", "jpg", "bmp", "gif", "webp", "tiff"):
            Image.open(FOOTAGE / "chelsea.png").save(f"whole.{kind}")
            whole = Path(f"whole.{kind}").read_bytes()
            for size in (0, 20, len(whole) * 2 // 3):
                Path(f"cut.{kind}").write_bytes(whole[:size])
                self.fails(["image", f"cut.{kind}", "-o", "x.rle"], f"cut.{kind}")
        Image.open(FOOTAGE / "chelsea.png").save("bad.tiff", compression="tiff_deflate")
        whole = Path("bad.tiff").read_bytes()
        strip = Image.open("bad.tiff").tag_v2[273][-1]
        Path("bad.tiff").write_bytes(whole[:strip] + bytes(9) + whole[strip + 9 :])
        Path("notes.txt").write_text("no picture\n" * 99)
        Path("cut.svg").write_text("<svg><rect")
        for name in ("bad.tiff", "notes.txt", "cut.svg", "none.png", "."):
            self.fails(["image", name, "-o", "x.rle"], name)

    def test_limits_are_named(self):
        header = b"IHDR" + struct.pack(">IIBBBBB", 100000, 100000, 8, 0, 0, 0, 0)
        Path("huge.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\x0d" + header + struct.pack(">I", zlib.crc32(header)) + b"\0\0\0\0IDAT")
        self.fails(["image", "huge.png", "-o", "x.rle"], "huge.png", "65500")
        self.fails(["image", FOOTAGE / "chelsea.png", "--size", "245x1", "-o", "x.rle"], "244x68", status=2)
        self.fails(["image", FOOTAGE / "chelsea.png", "--crop", "400,0,60,9", "-o", "x.rle"], "451x300")
