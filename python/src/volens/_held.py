"""A fit's link to the engine, which outlives both the engine and the process."""

import base64
import weakref
import zlib
from collections.abc import Callable
from typing import Any

from volens import _engine
from volens._engine import Json
from volens._errors import StaleFitError


class Held:
    """The engine's copy of a fit is only a cache of ``state``."""

    def __init__(self, state: str, handle: str | None = None) -> None:
        self._state = state
        self._handle: str | None = None
        if handle is not None:
            self._hold(handle)

    def _hold(self, handle: str) -> None:
        self._handle = handle
        weakref.finalize(self, _engine.release, handle).atexit = False

    def use(self, action: Callable[[Json], Json]) -> Json:
        """Calls the action with the fit as a source, restoring it first if need be."""
        try:
            if self._handle is not None:
                return action({"fit": self._handle})
        except StaleFitError:
            pass
        self._hold(_engine.ask({"op": "open", "source": {"state": self._state}})["fit"])
        try:
            return action({"fit": self._handle})
        except StaleFitError:
            # Other threads have pushed it out again.
            return action({"state": self._state})

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpack, (zlib.compress(base64.b64decode(self._state), 1),)


def _unpack(packed: bytes) -> Held:
    return Held(base64.b64encode(zlib.decompress(packed)).decode())
