"""A photograph and a video: imageio's where Debian ships them, else stand-ins of the same sizes."""

import fcntl
import subprocess
from pathlib import Path

SHIPPED = Path("/usr/lib/python3/dist-packages/imageio/resources/images")
RECIPES = {
    "chelsea.png": ["-i", "mandelbrot=s=451x300,gblur=sigma=3,noise=alls=6,format=rgb24", "-frames:v", "1"],
    "cockatoo.mp4": ["-i", "testsrc2=s=1280x720:r=20:d=14", "-preset", "veryfast", "-pix_fmt", "yuv444p"],
}


def find_footage(folder):
    if all((SHIPPED / name).exists() for name in RECIPES):
        return SHIPPED
    folder.mkdir(exist_ok=True)
    with open(folder / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        for name, recipe in RECIPES.items():
            if not (folder / name).exists():
                subprocess.run(["ffmpeg", "-v", "error", "-y", "-f", "lavfi", *recipe, folder / f"new-{name}"], check=True)
                (folder / f"new-{name}").rename(folder / name)
    return folder
