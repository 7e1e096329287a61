"""The progress bar."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from volens._engine import Progress


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


@contextmanager
def bar(wanted: bool | None) -> Iterator[Progress | None]:
    """Unless asked for, it shows only to a person, and only once they have waited a second."""
    if not (_is_watched() if wanted is None else wanted):
        yield None
        return
    layout = "{desc} {percentage:3.0f}% |{bar:30}| {elapsed}"
    with tqdm(
        total=1.0, leave=False, delay=0 if wanted else 1, miniters=0, bar_format=layout
    ) as shown:

        def advance(stage: str, share: float) -> None:
            shown.set_description_str(stage, refresh=False)
            shown.n = min(share, 1.0)
            shown.update(0)

        yield advance
