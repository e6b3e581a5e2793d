"""Pictures whose every pixel counts."""

import numpy as np
from PIL import Image

from support import Case, noise


class Advice(Case):
    def test_a_barcode_that_is_scaled_by_a_fraction(self):
        Image.fromarray(np.kron(noise(33, 33) // 128 * 255, np.ones((2, 2), np.uint8))).save("qr.png")
        Image.fromarray(noise(66, 66)).save("photo.png")
        for keys, is_blurred in (
            ("box = 0,0,68,68\nsource = qr.png", True),
            ("box = 0,0,68,68\nsource = qr.png\npixel-art = yes", False),
            ("box = 0,0,66,68\nsource = qr.png", False),
            ("box = 0,0,68,68\nsource = photo.png", False),
        ):
            said = self.cfa("screen", self.layout(f"[image i]\n{keys}"), "--strict", "-o", "s.screen").err
            self.assertEqual("pixel-art" in said, is_blurred, keys)
        self.assertIn("--pixel-art", self.cfa("image", "qr.png", "--size", "68x68", "--strict", "-o", "qr.bmp").err)
