import gc
import multiprocessing
import os
import signal
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from conftest import QUICK, python
from pandas.testing import assert_frame_equal

import volens
from volens import _engine, _java

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")
ENDLESS = {"seed": 1, "draws": 200_000, "threads": 1}


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_gone(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.stdout.strip()[:1] in ("", "Z")


def phi(prices, seed):
    return volens.fit(prices, **{**QUICK, "seed": seed}).summary().loc["phi", "mean"]


def test_threads_get_their_own_answers(prices):
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda seed: phi(prices, seed), range(6)))
    assert together == [phi(prices, seed) for seed in range(6)] and len(set(together)) == 6


def in_child(fit, pipe):
    pipe.send((volens.engine_info()["pid"], fit.forecast(1)))


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_worker_has_an_engine_of_its_own(fit):
    own = volens.engine_info()["pid"]
    ours, theirs = multiprocessing.Pipe()
    worker = multiprocessing.get_context("fork").Process(target=in_child, args=(fit, theirs))
    worker.start()
    assert ours.poll(120)
    other, ahead = ours.recv()
    worker.join()
    assert_frame_equal(ahead, fit.forecast(1), check_exact=True)
    assert other != own == volens.engine_info()["pid"]
    wait_until(lambda: is_gone(other))


def test_the_engine_lets_go_of_fits_and_restores_them(prices):
    fits = [volens.fit(prices.iloc[:60], seed=k, draws=20) for k in range(20)]
    assert volens.engine_info()["fits"] == 16
    assert fits[0].forecast(1).attrs["seed"] == 0
    del fits
    gc.collect()
    assert volens.engine_info()["fits"] == 0


def test_ctrl_c_stops_the_fit_and_keeps_the_engine():
    code = f"""
import contextlib, volens, volens._progress as progress
progress.bar = lambda _: contextlib.nullcontext(lambda *_: print("sampling", flush=True))
pid = volens.engine_info()["pid"]
try:
    volens.fit(volens.simulate(3000, seed=1), **{ENDLESS})
except KeyboardInterrupt:
    print("stopped", volens.engine_info()["pid"] == pid, pid, flush=True)
    input()
"""
    with python(code, start_new_session=True, stdin=subprocess.PIPE) as session:
        assert session.stdout.readline() == "sampling\n"
        os.killpg(session.pid, signal.SIGINT)
        _, same, pid = next(line for line in session.stdout if "stopped" in line).split()
        assert same == "True"
        session.kill()
        wait_until(lambda: is_gone(pid))


def test_a_dead_engine_is_restarted_and_its_fits_live_on(prices, fit):
    expected = fit.forecast(1)
    pid = volens.engine_info()["pid"]
    killed = threading.Event()

    def kill(event):
        if not killed.is_set():
            killed.set()
            os.kill(pid, signal.SIGKILL)

    source = volens._data.source(prices)[0]
    request = {"op": "run", "operation": "fit", "sources": [source], "options": ENDLESS}
    with pytest.raises(volens.EngineError, match="stopped"):
        _engine.ask(request, kill)
    os.kill(volens.engine_info()["pid"], signal.SIGKILL)
    assert_frame_equal(fit.forecast(1), expected, check_exact=True)


def test_without_java_one_message_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr("sys.prefix", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(volens.EngineError, match=r"Java was not found\. Install Java 17"):
        _java.find()


def fake_java(home, says):
    java = home / "bin" / "java"
    java.parent.mkdir(parents=True)
    java.write_text(f"#!/bin/sh\necho '{says}' >&2\nexit 1\n")
    java.chmod(0o755)
    return str(home)


@pytest.mark.parametrize(
    ("says", "message"),
    [
        ('openjdk version "1.8.0_392"', "is Java 8, which is too old"),
        ('openjdk version "21.0.4" Eclipse OpenJ9 VM', "is OpenJ9, but Volens needs a HotSpot"),
        ("No version is set", "(?s)does not start.*No version is set"),
    ],
)
def test_an_unfit_java_is_named(monkeypatch, tmp_path, says, message):
    monkeypatch.setenv("JAVA_HOME", fake_java(tmp_path, says))
    with pytest.raises(volens.EngineError, match=message):
        _engine.Engine().greet()


def test_a_bundled_runtime_beats_java_home_but_not_the_override(monkeypatch, tmp_path):
    fake_java(tmp_path / "runtime", 'openjdk version "25"')
    monkeypatch.setattr(_java, "RUNTIME", tmp_path / "runtime")
    monkeypatch.setenv("JAVA_HOME", "/nowhere")
    own = " ".join(_java.command(_java.find()))
    assert "tested.options" in own
    assert own.endswith("runtime/volens.options")

    later = fake_java(tmp_path / "later", 'openjdk version "26" jdk.incubator.vector')
    monkeypatch.setenv("VOLENS_JAVA_HOME", later)
    chosen = " ".join(_java.command(_java.find()))
    assert "tested.options" not in chosen
    assert "later.options" in chosen
    assert "--add-modules=jdk.incubator.vector -jar" in chosen


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("-Dvolens.simd=false", "volens.simd is false"),
        ("-XX:TieredStopAtLevel=1", "Remove -XX:TieredStopAtLevel"),
    ],
)
def test_the_scalar_warning_names_its_cause(monkeypatch, option, cause):
    monkeypatch.setattr(_engine, "_current", None)
    monkeypatch.setenv("JAVA_OPTS", option)
    try:
        with pytest.warns(volens.VolensWarning, match=cause) as caught:
            assert not volens.engine_info()["simd"]
        assert caught[0].message.code == "scalar"
    finally:
        volens.stop_engine()
