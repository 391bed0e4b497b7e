"""The answers' dates as steps of the calendar, and back. In whole steps, one rule can begin just as another ends."""

from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.holding.calendar import Calendar, Mask, Range
from lrp_core.policies.easing import dates_of
from lrp_core.setting_up.answers import Answers, Span


class Seasons(NamedTuple):
    housed: Mask
    unweaned: Mask
    bulling: Mask


def seasons_of(answers: Answers, calendar: Calendar) -> Seasons:
    breeding = answers.breeding
    return Seasons(
        _steps(calendar, answers.housed, "Housing and turnout"),
        _steps(calendar, breeding and (breeding.calving, breeding.weaning), "Calving and weaning"),
        _steps(calendar, breeding and (breeding.bull_in, breeding.bull_out), "Bull in and bull out"),
    )


def yearly(calendar: Calendar, steps: Mask) -> tuple[Range, ...]:
    """As days of every year, with a spell that the calendar's ends cut in two made whole again."""
    spells = list(dates_of(calendar, steps))
    if len(spells) > 1 and steps[0] and steps[-1]:
        spells = [*spells[1:-1], (spells[-1][0], spells[0][1])]
    return tuple((f"{first:%m-%d}", f"{last:%m-%d}") for first, last in spells)


def _steps(calendar: Calendar, span: Span | None, question: str) -> Mask:
    if span is None:
        return np.zeros(calendar.steps, dtype=bool)
    if span[0] == span[1]:
        raise InputError(Mistake(question, "They are on the same day.", "Change one of the dates."))
    last = date.fromisoformat(f"2000-{span[1]}") - timedelta(days=1)
    return calendar.steps_starting_in(((span[0], f"{last:%m-%d}"),))
