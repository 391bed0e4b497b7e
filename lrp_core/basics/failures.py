"""Failures of the planner or its installation, as against bad input: logged in full, and told in a sentence."""

import logging
import re
import traceback
from dataclasses import dataclass

from lrp_core.basics.log import keep_log, see_log

DOCTOR = 'Run "lrp doctor" to see what to do.'
_lasting: dict[str, None] = {}
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Failure:
    """Plain data, so that a worker can send it to its parent."""

    details: str
    library: str | None = None
    """The one that would not load, if that was the cause."""

    @classmethod
    def of(cls, error: BaseException) -> "Failure":
        if isinstance(error, FailedElsewhere):
            return error.failure
        return cls("".join(traceback.format_exception(error)), unloadable_library(error))

    @property
    def cause(self) -> str | None:
        return f'The library "{self.library}" would not load.' if self.library else None

    def record(self, headline: str) -> None:
        keep_log()
        _log.error("%s\n%s", headline, self.details)
        if self.cause:
            remember(self.cause)

    def told(self, otherwise: str) -> str:
        """What to tell a user: the cause if it is known, and where the details are."""
        return f"{self.cause} {DOCTOR} {see_log()}" if self.cause else f"{otherwise} {see_log()}"


class FailedElsewhere(Exception):
    """A failure in another process."""

    def __init__(self, failure: Failure) -> None:
        super().__init__(failure)
        self.failure = failure

    def __str__(self) -> str:
        return self.failure.details


def recorded(error: BaseException, headline: str) -> Failure:
    failure = Failure.of(error)
    failure.record(headline)
    return failure


def unloadable_library(error: BaseException) -> str | None:
    """The library that the planner was importing when this was raised. One that is broken may raise anything."""
    for frame, _ in traceback.walk_tb(error.__traceback__):
        package = str(frame.f_globals.get("__name__")).partition(".")[0]
        if frame.f_code.co_name == "<module>" and package not in ("lrp_core", "__main__", "None"):
            return package
    if not isinstance(error, ImportError):
        return None
    lines = (frame.line or "" for frame in reversed(traceback.extract_tb(error.__traceback__)))
    written = (found[1] for line in lines if (found := re.match(r"(?:from|import) (\w+)", line)))
    package = (error.name or next(written, "lrp_core")).partition(".")[0]
    return None if package == "lrp_core" else package


def remember(*causes: str) -> None:
    """Note faults of the installation, which will hinder every solve until they are mended."""
    _lasting.update(dict.fromkeys(causes))


def lasting_causes() -> list[str]:
    return sorted(_lasting.copy())


def lasting_notice() -> str | None:
    """For the top of every page and the end of every command, since a plan made in spite of them looks like any."""
    if not _lasting:
        return None
    effect = "Until that is mended, plans may be poorer or not be made at all."
    return " ".join([*lasting_causes(), effect, DOCTOR, see_log()])
