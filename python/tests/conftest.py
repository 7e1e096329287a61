import os
import subprocess
import sys
import warnings
from pathlib import Path

import pandas as pd
import pytest

import volens
from volens import _java

os.environ.setdefault("MPLBACKEND", "Agg")
ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "examples" / "sp500.csv"
QUICK = {"seed": 1, "ess": 400}


def shell(*words):
    """The command line of the jar that the package carries."""
    command = [*_java.command(_java.find()), *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def python(code, **more):
    return subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True, **more)


def read_csv(path, **more):
    """With every digit, which pandas 2 does not read unless told."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*float_precision")
        return pd.read_csv(path, float_precision="round_trip", **more)


@pytest.fixture(scope="session")
def history():
    return read_csv(EXAMPLE, index_col="date", parse_dates=True)["close"]


@pytest.fixture
def prices(history):
    return history.iloc[:400].copy()


@pytest.fixture(scope="session")
def fit(history):
    return volens.fit(history.iloc[:400], **QUICK)
