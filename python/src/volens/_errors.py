"""The package's exceptions and warnings."""

import inspect
import warnings


class VolensError(Exception):
    """The base of the package's own exceptions."""


class InputError(VolensError, ValueError):
    """The data or the options cannot be used. The message gives the cause and the cure."""


class EngineError(VolensError, RuntimeError):
    """Java is missing, or the engine failed or died. The next call starts a new one if need be."""


class StaleFitError(EngineError):
    """The engine does not hold a fit, which its owner then restores."""


class VolensWarning(UserWarning):
    """Worth knowing. ``code`` is stable, while the text may be reworded."""

    def __init__(self, text: str, code: str = "") -> None:
        super().__init__(text)
        self.code = code


class ReliabilityWarning(VolensWarning):
    """The result cannot be trusted as it is."""


def from_engine(kind: str, message: str) -> Exception:
    kinds: dict[str, type[Exception]] = {
        "input": InputError,
        "io": OSError,
        "memory": MemoryError,
        "stale": StaleFitError,
    }
    return kinds.get(kind, EngineError)(message)


def warn(warning: VolensWarning) -> None:
    """Warns in the name of the nearest caller outside the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)
