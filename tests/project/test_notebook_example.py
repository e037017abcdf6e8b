"""The example notebook runs in a real kernel, with no more than the docs say to install."""

import re
import sys
import tomllib
from pathlib import Path

import nbformat
import pandas as pd
import pypdfium2
import pytest
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpecManager
from nbclient import NotebookClient

import jobladder

ROOT = Path(__file__).parents[2]
NOTEBOOK = ROOT / "examples" / "sweep-to-figure.ipynb"


def read():
    return nbformat.read(NOTEBOOK, as_version=4)


def test_it_goes_from_a_sweep_to_a_figure(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    # With no folders to search, the kernel is this Python and not one that the user has registered.
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(read(), kernel, timeout=600, resources={"metadata": {"path": tmp_path}})
    outputs = [output for cell in client.execute(cleanup_kc=True).cells for output in cell.get("outputs", ())]

    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    printed = "".join(output.get("text", "") for output in outputs)
    assert "69/69" in printed and "Failed: []\nNotes: []" in printed
    shown = {kind for output in outputs for kind in output.get("data", ())}
    assert {"application/vnd.plotly.v1+json", "image/png"} <= shown

    [page] = pypdfium2.PdfDocument(tmp_path / "leaving-school.pdf")
    assert page.get_width() == pytest.approx(6.5 * 72)
    assert jobladder.GROUPS["bachelors"] in page.get_textpage().get_text_range()

    # The caption says that the least educated lose most.
    classes = pd.read_csv(tmp_path / "leaving-school.csv")
    lost = classes[classes.month == "2009-06-01"].groupby("group").years_of_pay_lost.first()
    assert lost["no_hs"] > lost["hs"] > lost["bachelors"] > 0


def test_it_is_stored_without_outputs_and_its_links_lead_somewhere():
    cells = read().cells
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in cells)
    links = [link for cell in cells for link in re.findall(r"\]\((\.\./[^)#]+)", cell.source)]
    assert links and [link for link in links if not (NOTEBOOK.parent / link).exists()] == []


def test_the_notebook_extra_brings_all_that_it_imports():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    listed = [
        *project["optional-dependencies"]["notebook"],
        *(ROOT / "requirements.txt").read_text().splitlines(),
    ]
    installed = {re.match(r"[\w.-]*", line)[0] for line in listed} | {"jobladder", *sys.stdlib_module_names}
    code = "\n".join(cell.source for cell in read().cells if cell.cell_type == "code")
    assert set(re.findall(r"^(?:import|from) (\w+)", code, re.M)) - installed == set()
