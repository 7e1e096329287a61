import re

import pytest
from conftest import ROOT


@pytest.mark.filterwarnings("error::volens.ReliabilityWarning", "ignore:.*non-interactive")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/tutorial.md"])
def test_its_python_runs(page, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.M | re.S)
    names = {}
    for block in blocks:
        exec(block, names)
    assert names["fit"].reliable
