"""A farm of four weeks whose trips all take an hour, and diaries of it."""

from lrp_core import Farm
from lrp_core.analysis.records.replay import replay
from lrp_core.formats.choices import Choices
from lrp_core.formats.diary_upload import read_diary

STAYS = "Field,Mob,In,Out,Head\n"


def farm(**keys):
    data = {
        "calendar": {"start": "2027-05-03", "step_days": 7, "steps": 4},
        "locations": [{"name": name, "area_ha": 2, "capacity": 50} for name in ("Top Field", "Brook", "Pré", "7")],
        "herd": [{"name": "Cows", "count": 20}],
        "assumptions": {"trip_hours": 1},
    }
    return Farm.model_validate(data | keys)


def diary(content, of=None, **choices):
    content = content.encode() if isinstance(content, str) else content
    return read_diary([("diary", content)], of or farm(), Choices(**choices))


def replayed(content, of=None, **choices):
    return replay(of or farm(), diary(content, of, **choices))


def path(real, group="Cows"):
    """Where the group is at each step, with the head if it is split."""
    steps = {}
    for stay in real.plan.occupancy:
        if stay.group == group:
            steps.setdefault(stay.step, {})[stay.location] = stay.head
    return [next(iter(places)) if len(places) == 1 else places for places in steps.values()]


def noted(real, words):
    return any(words in note for note in real.notes)
