"""Programs written for the release 7c279f5 still work.

In its record, each call is followed by the facts of its result. To add a call, add its line and run
this file with that release installed. A later one would bless what it broke.
"""

import inspect
import tempfile
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import volens

RECORD = Path(__file__).with_name("release-7c279f5.txt")


def promises():
    calls = {}
    for line in RECORD.read_text("utf-8").splitlines():
        if line.startswith(">>> "):
            promised = calls[line[4:]] = []
        else:
            promised.append(line.strip())
    return calls


def facts(value, at="it"):
    """What a program can rely on. The command line's contract has the fields of JSON."""
    if isinstance(value, pd.DataFrame):
        yield f"{at} is a frame indexed by {list(value.index.names)}"
        for name, kind in value.dtypes.items():
            number = pd.api.types.is_numeric_dtype(kind)
            yield f"{at} has the column {name}" + " of numbers" * number
        yield from (f"{at} has the attr {name}" for name in value.attrs)
    elif value is volens or inspect.isclass(value):
        for parent in getattr(value, "__mro__", ())[1:]:
            if parent.__name__ in volens.__all__ or issubclass(parent, BaseException):
                yield f"{at} extends {parent.__name__}"
        for name in volens.__all__ if value is volens else dir(value):
            member = getattr(value, name)
            if name[0] != "_" and (inspect.isfunction(member) or inspect.isclass(member)):
                yield from facts(member, f"{at}.{name}")
    elif inspect.isfunction(value):
        for place, each in enumerate(inspect.signature(value).parameters.values(), 1):
            yield f"{at} takes {each.name}"
            if each.kind != each.KEYWORD_ONLY:
                yield f"{at} takes {each.name} in place {place}"
            if each.kind != each.KEYWORD_ONLY and each.default is not each.empty:
                yield f"{at} can do without {each.name}"
    elif type(value).__name__ in volens.__all__:
        yield f"{at} is a {type(value).__name__}"
        for name in dir(value):
            if name[0] != "_" and not callable(member := getattr(value, name)):
                yield from facts(member, f"{at}.{name}")
    else:
        yield f"{at} is a {type(value).__name__}"


def results(folder):
    """The facts of each call, in order, as later ones use the names that earlier ones set."""
    drawn = volens.simulate(92, assets=["A", "B", "C"], seed=1)
    panel = (100 * np.exp(drawn.cumsum() / 100)).set_axis(pd.bdate_range("2021-01-04", periods=92))
    names = {"volens": volens, "panel": panel, "prices": panel["A"], "folder": Path(folder)}
    names["short"] = {"draws": 50, "chains": 2, "seed": 1}
    return {call: list(facts(eval(f"({call})", names))) for call in promises()}


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    return results(tmp_path_factory.mktemp("release"))


@pytest.mark.parametrize(("call", "promised"), promises().items(), ids=promises())
def test_a_released_call_keeps_its_promises(found, call, promised):
    assert promised
    assert [fact for fact in promised if fact not in found[call]] == []


if __name__ == "__main__":
    warnings.simplefilter("ignore", volens.VolensWarning)
    with tempfile.TemporaryDirectory() as scratch:
        lines = [
            "\n  ".join([f">>> {call}", *now]) + "\n" for call, now in results(scratch).items()
        ]
    RECORD.write_text("".join(lines), "utf-8")
