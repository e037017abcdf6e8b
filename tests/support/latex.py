"""Setting tables with the real pdflatex."""

import re
import shutil
import subprocess

import pytest

LINK = "Source: http://localhost/cycle?" + "&".join(f"lambda_{k}=0.{k}" for k in range(30))


def assert_fits(folder, sources, points=10):
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    start = rf"\documentclass[{points}pt]{{article}}\usepackage{{array,booktabs,longtable}}\begin{{document}}"
    body = "".join(source + "\\clearpage\n" for source in sources)
    (folder / "all.tex").write_text(f"{start}\n{body}\\end{{document}}", encoding="ascii")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", timeout=120)
    assert done.returncode == 0, done.stdout[-1500:]
    assert not re.findall(r"(?:Overfull|Float too large).*\n.*", done.stdout)
