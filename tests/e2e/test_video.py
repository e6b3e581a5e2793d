"""cfa video and cfa play."""

import os
import signal
import socket
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image

from formats import clip_frames, packet, screen_at
from support import DATA, FOOTAGE, V1, Case, ink_of, noise

COCKATOO = FOOTAGE / "cockatoo.mp4"
RAMP = np.tile(np.linspace(0, 255, 64).round().astype(np.uint8), (32, 1))


class VideoCase(Case):
    def encode(self, source, *words, **options):
        return list(clip_frames(self.cfa("video", source, "-o", "-", *words, **options).stdout))

    def exact(self, source, *words, **options):
        return self.encode(source, "--exact", "--refresh", 0, *words, **options)

    def sequence(self, pictures, first=1):
        for number, picture in enumerate(pictures, first):
            Image.fromarray(picture).save(f"f{number:03d}.png")
        return "f%03d.png"

    def ffmpeg(self, *words):
        self.tool("ffmpeg", "-v", "error", "-y", *words)
        return words[-1]

    def film(self, pictures, *words):
        return self.ffmpeg("-framerate", 10, "-i", self.sequence(pictures), *words)


def steps(count):
    return [np.full((32, 64), 24 * i, np.uint8) for i in range(count)]


class Sources(VideoCase):
    def test_ranges_and_depths(self):
        for kind, scale in (("yuv420p", "tv"), ("yuv420p", "pc"), ("yuv420p10le", "tv"), ("yuv444p12le", "pc"), ("gray", "pc"), ("bgr0", "pc")):
            source = self.film([RAMP] * 2, "-vf", f"scale=out_range={scale}", "-color_range", scale, "-pix_fmt", kind, "-c:v", "ffv1", "v.mkv")
            ink = self.exact(source)[0][3]
            self.same(ink, ink_of(RAMP), within=8, what=kind)
            self.assertEqual((ink[0, 0], ink[0, -1]), (248, 0))

    def test_every_frame_and_its_time(self):
        for name, words in (("v.mp4", ["-bf", 3]), ("v.ts", ["-c:v", "libx264", "-output_ts_offset", 77]), ("v.apng", []), ("v.mkv", ["-output_ts_offset", 5])):
            frames = self.exact(self.film(steps(10), "-pix_fmt", "yuv420p", *words, name))
            self.assertEqual([frame[0] for frame in frames], [100] * 10, name)
            self.same([frame[3][9, 9] for frame in frames], ink_of(range(0, 240, 24)), within=8)
        self.assertEqual(len(self.exact("-", input=Path("v.mp4").read_bytes())), 10)
        self.assertEqual([frame[0] for frame in self.exact("v.mp4", "--start", 0.3, "--duration", 0.25)], [100, 100, 50])

    def test_variable_rate_and_the_cap(self):
        source = self.film(steps(4), "-vf", "settb=1/1000,setpts='N*N*150'", "-vsync", "vfr", "-enc_time_base", "1/1000", "-c:v", "ffv1", "v.mkv")
        self.assertEqual([frame[0] for frame in self.exact(source)][:3], [150, 450, 750])
        self.assertEqual([frame[0] for frame in self.exact(COCKATOO, "--duration", 0.5)], [100] * 5)
        self.assertEqual([frame[0] for frame in self.exact(COCKATOO, "--duration", 0.2, "--fps", 20)], [50] * 4)

    def test_a_late_start_seeks_to_the_right_frame(self):
        source = self.ffmpeg("-f", "lavfi", "-i", "testsrc=s=64x32:r=10:d=14", "-g", 25, "v.mp4")
        self.same(self.exact(source, "--start", 12.3)[0][3], screen_at(self.exact(source), 12300))

    def test_rotation_and_pixel_shape(self):
        self.film([RAMP] * 2, "-qp", 0, "-pix_fmt", "yuv420p", "plain.mp4")
        data = bytearray(Path("plain.mp4").read_bytes())
        at = data.index(b"tkhd") + 44
        data[at : at + 20] = bytes.fromhex("00000000 00010000 00000000 ffff0000 00000000")
        Path("turned.mp4").write_bytes(data)
        self.same(self.exact("turned.mp4")[0][3], ink_of(np.rot90(RAMP, -1)), within=8)
        self.assertEqual(self.exact(self.film([RAMP] * 2, "-vf", "setsar=2", "wide.mp4"), "--square-pixels")[0][3].shape, (32, 128))

    def test_cover_art_size_changes_and_alpha(self):
        self.film(steps(3), "-pix_fmt", "yuv420p", "small.mp4")
        self.ffmpeg("-i", FOOTAGE / "chelsea.png", "-i", "small.mp4", "-map", 0, "-map", 1, "-c:v:0", "png", "-disposition:v:0", "attached_pic", "art.mp4")
        self.assertEqual(self.exact("art.mp4")[0][3].shape, (32, 64))
        halves = [self.ffmpeg("-f", "lavfi", "-i", f"color={colour}:s={size}:r=10:d=1", "-c:v", "libx264", f"{colour}.ts") for colour, size in (("white", "64x32"), ("black", "320x160"))]
        Path("both.ts").write_bytes(b"".join(Path(half).read_bytes() for half in halves))
        frames = self.exact("both.ts", "--fit", "stretch", "--size", "64x32")
        self.assertEqual([(frame[0], frame[3].mean()) for frame in frames], [(1000, 0), (1000, 248)])
        self.assertEqual(self.exact("both.ts")[1][3].shape, (32, 64))
        rgba = np.dstack([np.zeros((32, 64, 3), np.uint8), RAMP])
        self.same(self.exact(self.film([rgba] * 3, "-c:v", "ffv1", "-pix_fmt", "yuva420p", "a.mkv"))[0][3], ink_of(255 - RAMP), within=8)

    def test_gifs_are_as_in_a_browser(self):
        pictures = [Image.fromarray(step) for step in steps(3)]
        pictures[0].save("g.gif", save_all=True, append_images=pictures[1:], duration=[10, 250, 700])
        self.assertEqual([frame[0] for frame in self.exact("g.gif")], [100, 250, 700])

    def test_a_gif_that_ffmpeg_gets_wrong(self):
        self.need_data()
        frames = self.exact(DATA / "cases/moving-square.gif")
        self.assertEqual([frame[0] for frame in frames], [100, 1000, 900])
        self.assertEqual(len({int(frame[3].sum()) for frame in frames}), 1)

    def test_bad_input(self):
        self.ffmpeg("-f", "lavfi", "-i", "sine=d=1", "-i", FOOTAGE / "chelsea.png", "-map", 0, "-map", 1, "-c:v", "copy", "song.mp3")
        self.fails(["video", "song.mp3", "-o", "x.clip"], "song.mp3", "no video")
        for name, words in (("cut.mp4", []), ("cut.mov", ["-movflags", "faststart"]), ("cut.mkv", []), ("cut.avi", [])):
            whole = Path(self.ffmpeg("-f", "lavfi", "-i", "testsrc2=s=128x64:r=10:d=6", *words, name)).read_bytes()
            Path(name).write_bytes(whole[: len(whole) // 2])
            self.fails(["video", name, "-o", "x.clip"], name, "cut off")
        clip = (V1 / "move.clip").read_bytes()
        for damaged in (clip[:20], clip[:-1], clip[:50] + b"x" + clip[51:]):
            Path("bad.clip").write_bytes(damaged)
            for command in (["play"], ["inspect"], ["preview", "-o", "x.png"]):
                self.fails([*command, "bad.clip"], "bad.clip", "damaged")

    def test_a_playlist_cannot_reach_the_network(self):
        with socket.create_server(("127.0.0.1", 0)) as server:
            address = f"http://127.0.0.1:{server.getsockname()[1]}/a.ts"
            Path("a.m3u8").write_text(f"#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n{address}\n#EXT-X-ENDLIST\n")
            for source in ("a.m3u8", address):
                self.fails(["video", source, "-o", "x.clip"])
            server.setblocking(False)
            self.assertRaises(BlockingIOError, server.accept)


class Planner(VideoCase):
    def test_exact_reproduces_every_frame(self):
        pictures = [np.where(noise(90, 40, i) > 40 * i, noise(90, 40), 255).astype(np.uint8) for i in range(7)]
        for words in ([], ["--no-rle"], ["--no-transparency"]):
            frames = self.encode(self.sequence(pictures, first=200), "--exact", *words)
            self.same([frame[3] for frame in frames], ink_of(pictures))

    def test_small_changes_are_ignored_but_never_build_up(self):
        flicker = self.encode(self.sequence([np.full((20, 99), 100 + 8 * (i % 2), np.uint8) for i in range(20)]), "--refresh", 0)
        self.assertEqual(len(flicker), 1)
        fade = [np.full((20, 99), 4 * min(i, 40), np.uint8) for i in range(50)]
        frames = self.encode(self.sequence(fade), "--refresh", 0)
        self.same([screen_at(frames, 100 * i) for i in range(50)], ink_of(fade), within=8)
        self.same(frames[-1][3], ink_of(fade[-1]))

    def test_dither_holds_still(self):
        pictures = [RAMP.copy() for _ in range(5)]
        for i, picture in enumerate(pictures):
            picture[:4, :4] = 50 * i
        for kind in ("ordered", "diffusion"):
            frames = self.exact(self.sequence(pictures), "--shades", 2, "--dither", kind)
            self.same(frames[-1][3][4:], frames[0][3][4:])

    def test_the_budget_is_hard_and_the_quality_holds(self):
        words = [COCKATOO, "--size", "244x68", "--fit", "stretch", "--duration", 4]
        for baud in (9600, 19200, 115200):
            frames = self.encode(*words, "--link", baud)
            self.assertEqual(sum(frame[0] for frame in frames), 4000)
            for duration, size, commands, _ in frames:
                wire_ms = (size + 5 + 5 * (commands + 1)) * 10000 / baud + 2 * (commands + 1)
                self.assertLessEqual(wire_ms, duration)
        error = (np.array([frame[3] for frame in frames[20:]], float) - [frame[3] for frame in self.exact(*words)[20:]]) / 8
        self.assertGreater(10 * np.log10(31**2 / (error**2).mean()), 21)
        self.fails(["video", *words, "--link", 9600, "--exact", "-o", "x.clip"], "--exact")

    def test_a_resting_scene_sharpens_and_damage_heals(self):
        picture = Image.open(FOOTAGE / "chelsea.png").convert("L").resize((244, 68))
        picture.save("still.gif", duration=18000)
        self.cfa("video", "still.gif", "--link", 115200, "-o", "v.clip")
        data = Path("v.clip").read_bytes()
        self.same(list(clip_frames(data))[-1][3], ink_of(picture))
        self.same(list(clip_frames(data, wipe_at_ms=6000))[-1][3], ink_of(picture))
        facts = self.json("inspect", "v.clip")
        self.assertEqual((facts["duration_seconds"], facts["slowest_link"]), (18, "115200"))
        self.assertLess(facts["peak_bytes_per_second"], 11520)


class Playing(VideoCase):
    def test_a_source_and_a_pipe_are_encoded_live(self):
        source = self.film(steps(3) + [RAMP], "-c:v", "ffv1", "v.nut")
        for words, options in (([source], {}), ([source, "--loop", 2], {}), (["-"], {"input": Path(source).read_bytes()})):
            self.cfa("play", *words, "--exact", "--clear", "--at", "4,2", **options)
            self.same(self.screen()[2:34, 4:68], ink_of(RAMP))

    def test_flipbooks(self):
        a, b = noise(30, 20, 1), noise(30, 20, 2)
        self.cfa("video", self.sequence([b, a, a]), "--flipbook", "-o", "book")
        self.cfa("video", self.sequence([a, b, b, a, b]), "--fps", 2, "--flipbook", "-o", "book")
        self.assertEqual(len(os.listdir("book")), 3)
        self.cfa("play", "book")
        self.same(self.screen()[:20, :30], ink_of(b))
        self.cfa("put", "book/book.flp")
        self.assertEqual(self.cfa("play", "card:book.flp", "--trace").err.count("> 28 11 03"), 4)

    def test_ctrl_c_restores_automatic_flush(self):
        with self.pty_sim("--link", 115200):
            player = self.start("play", V1 / "move.clip", "--loop", 0, "--trace", stderr=subprocess.PIPE)
            while b"> 28 01 01" not in player.stderr.readline():
                pass
            player.send_signal(signal.SIGINT)
            sent = [line for line in player.stderr.read().decode().splitlines() if " > " in line]
            self.assertEqual(player.wait(), -signal.SIGINT)
            self.assertIn(packet(40, b"\0\0").hex(" "), sent[-1])
            self.cfa("info")

    def test_previews_are_animated(self):
        for name in ("p.png", "p.gif"):
            self.cfa("preview", V1 / "move.clip", "--zoom", 1, "-o", name)
            movie = Image.open(name)
            movie.seek(2)
            self.assertEqual((movie.n_frames, movie.info["duration"]), (3, 100))
            self.assertEqual([movie.convert("L").getpixel((x, 3)) < 99 for x in (1, 9)], [False, True])
