"""Every `sh` block of the manual runs, in a copy of the sample project."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from support import CFA, ROOT, Case


class Manual(Case):
    def test_the_examples_run(self):
        self.env["PATH"] = f"{Path(CFA).parent}:{os.environ['PATH']}"
        blocks = 0
        for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
            shutil.copytree(ROOT / "samples/harbour", page.stem)
            for block in re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.S | re.M):
                done = subprocess.run(["sh", "-e"], input=block, cwd=page.stem, env=self.env, capture_output=True, text=True)
                self.assertEqual(done.returncode, 0, f"{page.name}:\n{block}\n{done.stderr}")
                blocks += 1
        self.assertGreater(blocks, 12)

    def test_the_links_lead_somewhere(self):
        for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
            for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
