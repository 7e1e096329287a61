"""The progress bar."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from volens._engine import Json, Progress

_LONG_SECONDS = 60


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


def _foretell_if_long(event: Json) -> None:
    if event.get("seconds", 0) >= _LONG_SECONDS and sys.stderr is not None:
        tqdm.write(event["note"], file=sys.stderr)


@contextmanager
def bar(wanted: bool | None) -> Iterator[Progress | None]:
    """Unless asked for, it shows only to a person, and only once they have waited a second."""
    if not (_is_watched() if wanted is None else wanted):
        yield _foretell_if_long if wanted is None else None
        return
    layout = "{desc} {percentage:3.0f}% |{bar:30}| {elapsed}"
    with tqdm(
        total=1.0, leave=False, delay=0 if wanted else 1, miniters=0, bar_format=layout
    ) as shown:

        def advance(event: Json) -> None:
            if "note" in event:
                tqdm.write(event["note"], file=sys.stderr)
            shown.set_description_str(event["stage"], refresh=False)
            shown.n = min(event["share"], 1.0)
            shown.update(0)

        yield advance
