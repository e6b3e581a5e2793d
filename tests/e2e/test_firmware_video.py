"""Programs that have only the generated headers play a clip and a flipbook in raw packets."""

import os
from pathlib import Path

from PIL import Image

from formats import packet
from support import ROOT, Case, Terminal, ink_of, noise

STRICT = ["-Wall", "-Wextra", "-Wconversion", "-pedantic", "-Werror"]

CLIP_PROGRAM = r"""
#include "out/host/walk.h"
#include <stdio.h>
int main(void)
{
    const uint16_t *size = walk_clip_command_sizes;
    for (int i = 0; i < WALK_CLIP_FRAME_COUNT; i++) {
        const unsigned char *at = walk_clip + walk_clip_frames[i].offset;
        printf("%u", (unsigned)walk_clip_frames[i].duration_ms);
        for (uint32_t command = 0; command < walk_clip_frames[i].command_count; command++, size++)
            for (int byte = 0; byte < *size; byte++)
                printf("%s%02x", byte ? "" : " ", *at++);
        puts("");
        if (at != walk_clip + walk_clip_frames[i].offset + walk_clip_frames[i].size)
            return 1;
    }
    return 0;
}
"""

FLIPBOOK_PROGRAM = r"""
#include "out/assets.h"
#include <stdio.h>
static const struct { const char *name; unsigned ms; } frames[] = ASSET_WALK_FLP_FRAMES;
int main(void)
{
    for (int i = 0; i < ASSET_WALK_FLP_FRAME_COUNT; i++)
        printf("%u %s\n", frames[i].ms, frames[i].name);
    return 0;
}
"""


class Headers(Case):
    def setUp(self):
        super().setUp()
        self.frames = [noise(40, 20, seed) for seed in (1, 2, 2)]
        self.frames[2][3:6, 30:35] = 0
        pictures = [Image.fromarray(frame) for frame in self.frames]
        pictures[0].save("walk.gif", save_all=True, append_images=pictures[1:], duration=[200, 500, 100])
        Path("cfa.ini").write_text(
            "[project]\nheader = assets.h\n[video]\nsource = walk.gif\n[video walk.h]\nexact = yes\n[video walk]\nflipbook = yes\n"
        )
        self.cfa("build", "-o", "out")

    def printed_by(self, program):
        """Gives the words of each frame's line, and the picture that is due then."""
        Path("main.c").write_text(program)
        for language in (["c++", "-xc++"], ["cc", "-std=c99"]):
            self.tool(*language, *STRICT, "main.c", "-o", "main")
        lines = [line.split() for line in self.tool("./main").decode().splitlines()]
        milliseconds = 0
        for duration, *rest in lines:
            yield rest, self.frames[(milliseconds >= 200) + (milliseconds >= 700)]
            milliseconds += int(duration)
        self.assertEqual(milliseconds, 800)

    def test_a_clip(self):
        with self.pty_sim():
            module = Terminal(self, "port")
            for commands, frame in self.printed_by(CLIP_PROGRAM):
                for command in commands:
                    os.write(module.fd, bytes.fromhex(command))
                    self.assertEqual(module.read(5), packet(0x40 | 40, b"\x02"))
                self.same(self.screen()[:20, :40], ink_of(frame))

    def test_the_header_is_previewed_and_played_as_a_clip(self):
        self.cfa("video", "walk.gif", "--exact", "-o", "walk.clip")
        self.cfa("preview", "walk.clip", "-o", "clip.png")
        self.cfa("preview", "out/host/walk.h", "-o", "header.png")
        self.assertEqual(Path("header.png").read_bytes(), Path("clip.png").read_bytes())
        self.cfa("play", "out/host/walk.h")
        self.same(self.screen()[:20, :40], ink_of(self.frames[2]))
        Path("changed.h").write_text(Path("out/host/walk.h").read_text().replace("    {0, ", "    {999999, "))
        self.fails(["inspect", "changed.h"], "changed.h", "make it again")

    def test_a_stored_header_still_plays(self):
        self.cfa("play", ROOT / "tests/data/v1.3/walk.h.txt")
        self.same(self.screen()[:2, :4], [[0x28, 0x28, 0, 0]] * 2)

    def test_a_flipbook(self):
        with self.pty_sim():
            self.cfa("deploy", "out/card")
            module = Terminal(self, "port")
            for (name,), frame in self.printed_by(FLIPBOOK_PROGRAM):
                module.ask(40, b"\x03\x00\x00\x00" + name.encode())
                self.same(self.screen()[:20, :40], ink_of(frame))
