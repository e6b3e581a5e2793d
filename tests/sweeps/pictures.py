#!/usr/bin/python3
"""Usage: tests/sweeps/pictures.py CFA

Has ffmpeg, ImageMagick, vips and Pillow write one picture and one clip in every way that they offer, and converts each.
A result is right if it is near the known one, or, where the file does not hold that, near what another program reads.
"""

import collections
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from PIL import Image

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "e2e"))
from formats import clip_frames, read_rle

CFA = os.path.abspath(sys.argv[1])
FFMPEG = "ffmpeg -v quiet -nostdin -y"
MEAN_SHADES_OUT, SECONDS, RATE = 1.5, 2, 25
NO_FILES = {"X", "WIN", "SHOW", "PRINT", "CLIPBOARD", "HTML", "HTM", "SHTML", "PREVIEW", "HISTOGRAM", "MASK", "MATTE", "CLIP", "VID", "THUMBNAIL", "MSL"}


def run(command):
    try:
        return subprocess.run(command, shell=True, capture_output=True, timeout=30)
    except subprocess.TimeoutExpired:
        return subprocess.CompletedProcess(command, 124, b"", b"")


def listed(command, pattern):
    return sorted(set(re.findall(pattern, run(command).stdout.decode(errors="replace"), re.M)))


def make_known():
    picture = np.full((64, 128, 4), 255, np.uint8)
    picture[:32, :, :3] = np.linspace(0, 255, 128)[:, None]
    for i, colour in enumerate([(0, 0, 0), (200, 60, 60), (255, 255, 255), (60, 90, 200)]):
        picture[32:, 32 * i : 32 * i + 32, :3] = colour
    Image.fromarray(picture[:, :, :3]).save("known.png")
    picture[16:48, :64] = 0
    Image.fromarray(picture).save("clear.png")
    run(f"{FFMPEG} -loop 1 -r {RATE} -t {SECONDS} -i known.png -vf 'negate=enable=gte(t\\,1)' -c:v ffv1 known.mkv")


def pixel_formats(encoder):
    return " ".join(listed(f"ffmpeg -v quiet -h encoder={encoder}", r"pixel formats: (.*)")).split()


def picture_recipes():
    """The command that writes OUT, OUT's extension, and the command that reads it back into BACK."""
    for known in ("known.png", "clear.png"):
        for name in set(listed("convert -list format", r"^ *([A-Z0-9]+)\*? +\w+ +rw")) - NO_FILES:
            yield f"convert {known} {name}:OUT", name.lower(), f"convert {name}:OUT[0] PNG32:BACK"
        for words in [f"-type {kind} -depth {depth}" for kind in ("bilevel", "grayscalealpha", "palettealpha", "truecoloralpha", "colorseparationalpha") for depth in (1, 4, 8, 12, 16, 32)] + \
                [f"-compress {kind}" for kind in listed("convert -list compress", r"^\w+$")] + [f"-colorspace {space}" for space in ("cmyk", "lab", "ycbcr", "gray")] + \
                [f"-define quantum:format={kind} -depth {depth}" for kind in ("floating-point", "signed") for depth in (16, 32, 64)] + ["-interlace plane"]:
            for extension in ("tif", "psd", "png", "heic"):
                yield f"convert {known} {words} OUT", extension, "convert OUT[0] -colorspace srgb PNG32:BACK"
        for extension in set(listed("vips -l", r"save.*\(((?:\.\w+,? ?)+)\)")):
            for suffix in re.findall(r"\w+", extension):
                yield f"vips copy {known} OUT", suffix, "vips copy OUT BACK"
        for words in ("tile", "pyramid", "bigtiff", "compression=jpeg", "compression=webp", "compression=zstd", "bitdepth=1", "miniswhite", "premultiply"):
            yield f"vips copy {known} OUT[{words}]", "tif", "vips copy OUT BACK"
        for extension in ("avif", "heic"):
            for words in ("lossless", "bitdepth=10", "bitdepth=12", "subsample-mode=off"):
                yield f"vips copy {known} OUT[{words}]", extension, "vips copy OUT BACK"
        for encoder, extension in dict(png="png", tiff="tif", bmp="bmp", mjpeg="jpg", libwebp="webp", gif="gif", jpeg2000="jp2", jpegls="jls", targa="tga", sgi="sgi", pcx="pcx",
                                       pam="pam", dpx="dpx", exr="exr", qoi="qoi", sunrast="ras", xwd="xwd", libjxl="jxl", pfm="pfm", **{"libaom-av1": "avif"}).items():
            for pixels in pixel_formats(encoder):
                yield f"{FFMPEG} -i {known} -c:v {encoder} -pix_fmt {pixels} OUT", extension, f"{FFMPEG} -i OUT -pix_fmt rgba BACK"
        Image.init()
        for kind, extension in {kind: extension for extension, kind in Image.EXTENSION.items() if kind in Image.SAVE}.items():
            for mode in ("1", "L", "LA", "P", "RGB", "RGBA", "CMYK", "YCbCr", "I", "F"):
                yield (known, mode, kind), extension[1:], None


def clip_recipes():
    source = f"{FFMPEG} -i known.mkv"
    for pixels in listed("ffmpeg -v quiet -pix_fmts", r"^.O\S* (\w+)"):
        yield f"{source} -c:v rawvideo -pix_fmt {pixels} OUT", "nut"
    for encoder in listed("ffmpeg -v quiet -encoders", r"^ V\S+ (\w[\w-]*)"):
        if not re.search("_(v4l2m2m|vaapi|qsv|nvenc|omx)$|rav1e", encoder):
            for extension in ("mkv", "avi", "mov"):
                yield f"{source} -c:v {encoder} -cpu-used 8 OUT", extension
    for muxer in listed("ffmpeg -v quiet -muxers", r"^  E (\w+)"):
        if muxer not in set(listed("ffmpeg -v quiet -devices", r"^ .E (\w+)")) | {"rtsp", "sap", "rtp", "rtp_mpegts", "sdl", "tee", "fifo", "hls", "dash", "hds", "smoothstreaming"}:
            yield f"{source} -f {muxer} OUT", muxer


def write(recipe, out):
    if isinstance(recipe, str):
        return run(recipe.replace("OUT", out)).returncode == 0 and os.path.isfile(out) and os.path.getsize(out) > 0
    try:
        Image.open(recipe[0]).convert(recipe[1]).save(out, recipe[2])
    except Exception:  # not offered
        return False
    return True


def read_back(command, out, back):
    if command:
        return run(command.replace("OUT", out).replace("BACK", back)).returncode == 0 and os.path.exists(back)
    try:
        Image.open(out).convert("RGBA").save(back)
    except Exception:
        return False
    return True


def is_near(ink, path):
    picture = Image.open(path)
    if picture.height > 68:  # a format with a size of its own
        picture = picture.resize(ink.shape[::-1])
    rgba = np.array(picture.convert("RGBA"), float)
    expected = (255 - rgba[:, :, :3] @ [0.2126, 0.7152, 0.0722]) * rgba[:, :, 3] / 255 / 255 * 31
    return ink.shape == expected.shape and np.abs(ink / 8 - expected).mean() <= MEAN_SHADES_OUT


def verdict(done, is_right):
    if done.returncode != 0:
        return "refused" if done.returncode == 1 else "WRONG"
    if is_right():
        return "right"
    return "warned" if done.stderr else "WRONG"


def check_picture(job):
    number, (recipe, extension, reader) = job
    out, back = f"p{number}.{extension}", f"p{number}-back.png"
    if not write(recipe, out):
        return None
    done = run(f"{CFA} image {out} -o -")
    known = "clear.png" if "clear.png" in recipe else "known.png"
    ink = read_rle(done.stdout) if done.returncode == 0 else None
    readers = (reader, None, "vips copy OUT BACK", "convert OUT[0] -depth 8 PNG32:BACK")
    is_right = lambda: is_near(ink, known) or any(read_back(each, out, back) and is_near(ink, back) for each in readers)
    return verdict(done, is_right), f"{recipe} .{extension}", done.stderr


def check_clip(job):
    number, (recipe, extension) = job
    out, back = f"c{number}.{extension}", f"c{number}-back.png"
    if not write(recipe, out):
        return None
    done = run(f"{CFA} video {out} --exact -o -")

    def is_right():
        frames = [(duration, picture.copy()) for duration, _, _, picture in clip_frames(done.stdout)]
        first, last = frames[0][1], frames[-1][1]
        looks_right = is_near(first, "known.png") or (read_back(f"{FFMPEG} -i OUT -frames 1 -pix_fmt rgba BACK", out, back) and is_near(first, back))
        milliseconds = sum(duration for duration, _ in frames)
        if abs(milliseconds - SECONDS * 1000) <= 100 and not np.array_equal(first, last):
            return looks_right
        tenths = listed(f"{FFMPEG} -i {out} -vf fps=10 -f framecrc -", r"^0,.*")
        return looks_right and abs(milliseconds - 100 * len(tenths)) <= 100

    return verdict(done, is_right), f"{recipe} .{extension}", done.stderr


def main():
    wrong = 0
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        os.chdir(folder)
        make_known()
        for kind, check, recipes in (("pictures", check_picture, picture_recipes()), ("clips", check_clip, clip_recipes())):
            counts = collections.Counter()
            for outcome, recipe, message in filter(None, pool.map(check, enumerate(recipes))):
                counts[outcome] += 1
                if outcome != "right":
                    print(f"{outcome}: {recipe}: {message.decode().strip()}", flush=True)
            print(kind, dict(counts))
            wrong += counts["WRONG"]
    return wrong > 0


if __name__ == "__main__":
    sys.exit(main())
