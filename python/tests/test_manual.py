import re

import pytest
from conftest import ROOT

pytestmark = pytest.mark.filterwarnings(
    "error::volens.ReliabilityWarning", "ignore:.*non-interactive"
)


def blocks(page):
    return re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.M | re.S)


# test_spark.py runs the page that needs Spark.
DOCS = [f"docs/{page.name}" for page in sorted(ROOT.glob("docs/*.md")) if page.name != "spark.md"]
PAGES = ["README.md", "python/README.md", *filter(blocks, DOCS)]


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", PAGES)
def test_its_python_runs(page):
    names = {}
    for block in blocks(page):
        if "skfolio" not in block:
            exec(block, names)
    assert names["fit"].reliable


def test_skfolio_finds_the_least_cvar():
    pytest.importorskip("skfolio")
    (block,) = (block for page in PAGES for block in blocks(page) if "skfolio" in block)
    names = {}
    exec(block, names)
    assert names["best"].predict(names["gains"]).cvar == pytest.approx(0.022, abs=0.002)
