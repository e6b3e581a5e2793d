"""Videos as phones, slide shows and cameras make them."""

import os
import subprocess
from pathlib import Path

import numpy as np
from PIL import Image


from support import CFA, DATA, V1, ink_of, noise
from test_video import VideoCase, steps

CASES = DATA / "cases"


class Kinds(VideoCase):
    def timed(self, source, *words, **options):
        """Each different picture, with its milliseconds."""
        found = []
        for duration, _, _, picture in self.exact(source, *words, **options):
            if found and np.array_equal(found[-1][1], picture):
                found[-1][0] += duration
            else:
                found.append([duration, picture.copy()])
        return found

    def lengths(self, source, *words, **options):
        return [duration for duration, _ in self.timed(source, *words, **options)]

    def test_the_reported_files(self):
        self.need_data()
        self.assertEqual(self.lengths(CASES / "anim.webp"), [200] * 4)
        self.assertEqual(self.lengths(CASES / "notrailer.gif"), [200] * 3)
        self.assertEqual(self.lengths(CASES / "moving-square.gif"), [100, 1000, 900])
        self.assertEqual(sum(self.lengths(CASES / "one.flv")), 8000)
        self.assertEqual(sum(self.lengths(CASES / "key.h264", "--start", 10)), 20000)
        bars = self.timed(CASES / "hlg.mp4")[0][1]
        self.same(bars[len(bars) // 2, bars.shape[1] // 12 :: bars.shape[1] // 6] // 8, [31, 27, 23, 15, 8, 0], within=1)
        outcomes = {(done.returncode, done.stdout, done.stderr) for done in (subprocess.run([CFA, "video", CASES / "hurt.mp4", "-o", "-"], capture_output=True) for _ in range(8))}
        self.assertEqual(len(outcomes), 1)

    def test_reference_white_is_white(self):
        # The signals that ITU-R BT.2408 gives for black, an 18% grey card and reference white.
        for transfer, signals in (("smpte2084", (0, 0.38, 0.58)), ("arib-std-b67", (0, 0.38, 0.75))):
            luma = np.tile(np.repeat(np.rint(64 + 876 * np.array(signals)), 32), (32, 1))
            Path("a.yuv").write_bytes(np.concatenate([luma.ravel(), np.full(luma.size * 2, 512)]).astype("<u2").tobytes())
            self.ffmpeg("-f", "rawvideo", "-pix_fmt", "yuv444p10le", "-s", "96x32", "-i", "a.yuv", "-c:v", "ffv1", "-vf", f"setparams=color_trc={transfer}:color_primaries=bt2020", "-color_trc", transfer, "a.mkv")
            self.same(self.timed("a.mkv")[0][1][0, 16::32], ink_of([0, 100, 255]), within=8)

    def test_slide_shows_keep_their_length(self):
        for name in ("a.flv", "a.mkv", "a.mp4", "a.ts", "a.nut", "a.wmv"):
            self.ffmpeg("-framerate", "1/12", "-i", self.sequence(steps(3)), "-c:v", "libx264" if name != "a.wmv" else "wmv2", "-bf", 0, "-pix_fmt", "yuv420p", name)
            self.assertEqual(self.lengths(name, "--fps", 1), [12000] * 3, name)

    def test_start_with_one_key_frame(self):
        for name in ("a.h264", "a.mkv", "a.avi", "a.flv"):
            self.ffmpeg("-f", "lavfi", "-i", "testsrc=64x32:5:d=16", "-c:v", "libx264", "-g", 999, "-bf", 0, "-pix_fmt", "yuv420p", name)
            self.same(self.exact(name, "--start", 14, "--fps", 5)[0][3], self.exact(name, "--fps", 5)[70][3])
            self.assertEqual(sum(self.lengths(name, "--start", 14)), 2000, name)
            self.assertEqual(sum(self.lengths("-", "--start", 14, input=Path(name).read_bytes())), 2000, name)

    def test_numbered_frames_anywhere(self):
        os.mkdir("100%d done")
        for number, picture in enumerate(steps(3), 1001):
            Image.fromarray(picture).save(f"100%d done/f{number}.webp", lossless=True)
        self.same([picture for _, picture in self.timed("100%d done/f%d.webp")], ink_of(steps(3)))

    def test_stray_bytes_in_a_gif(self):
        first, *others = map(Image.fromarray, steps(3))
        first.save("a.gif", save_all=True, append_images=others, duration=200)
        Path("a.gif").write_bytes(Path("a.gif").read_bytes().replace(b"\x21\xf9\x04", b"\0\0\x21\xf9\x04")[:-1])
        self.assertEqual(self.lengths("a.gif"), [200] * 3)
        self.assertEqual(self.lengths("-", input=Path("a.gif").read_bytes()), [200] * 3)

    def test_a_video_of_the_whole_screen_at_twice_its_size(self):
        self.same(self.timed(self.film([noise(244, 68).repeat(2, 0).repeat(2, 1)], "-c:v", "ffv1", "a.mkv"))[0][1], ink_of(noise(244, 68)))


class Shortcuts(VideoCase):
    def h264(self, size, rate, name):
        return self.ffmpeg("-f", "lavfi", "-i", f"testsrc2={size}:{rate}:d=2.5", "-c:v", "libx264", "-x264-params", "b-adapt=0", "-pix_fmt", "yuv420p", name)

    def clip(self, *words):
        return self.cfa("video", *words, "-o", "-").stdout

    def test_leaving_out_unseen_frames_changes_nothing(self):
        for rate, name in ((30, "a.mp4"), ("30000/1001", "a.mkv"), (25, "a.flv"), (60, "a.mov")):
            self.h264("160x48", rate, name)
            for words in ([], ["--fps", 7, "--start", 0.37], ["--fps", 1]):
                self.assertTrue(self.clip(name, *words) == self.clip(name, *words, "--full-decode"), (name, words))

    def test_a_large_source_stays_within_45_db(self):
        quick, full = (np.array([frame[3] for frame in self.encode(self.h264("640x360", 30, "a.mp4"), *words)]) / 8 for words in ([], ["--full-decode"]))
        self.assertTrue(0 < ((quick - full) ** 2).mean() < 31**2 / 10**4.5)
        self.ffmpeg("-i", "a.mp4", "-c", "copy", "a.mkv")  # on a pipe it gets one thread
        self.assertTrue(self.clip("a.mkv") == self.cfa("video", "-", "-o", "-", input=Path("a.mkv").read_bytes()).stdout)


class Pipes(VideoCase):
    def test_a_source_that_never_ends(self):
        for words in (["-f", "nut"], ["-f", "mpegts"], ["-f", "matroska"], ["-f", "yuv4mpegpipe"], ["-f", "mp4", "-movflags", "frag_keyframe+empty_moov", "-g", 5]):
            camera = subprocess.Popen(["ffmpeg", "-v", "quiet", "-f", "lavfi", "-i", "testsrc=64x32:25", "-pix_fmt", "yuv420p", *map(str, words), "-"], stdout=subprocess.PIPE)
            self.addCleanup(camera.wait)
            self.addCleanup(camera.kill)
            self.assertEqual(sum(frame[0] for frame in self.encode("-", "--duration", 1, stdin=camera.stdout)), 1000, words)

    def test_a_finished_clip(self):
        self.cfa("play", V1 / "move.clip", "--port", "sim:other")
        self.cfa("play", "-", input=(V1 / "move.clip").read_bytes())
        self.assertTrue(self.screen().any())
        self.same(self.screen(), self.screen("--port", "sim:other"))
        self.fails(["play", "-", "--invert"], "--invert", "finished clip", status=2, input=(V1 / "move.clip").read_bytes())
        self.fails(["play", V1 / "move.clip", "--size", "20x20"], "--size", status=2)
        self.assertIn("--start has no effect", self.cfa("play", V1 / "move.clip", "--start", 1).err)
