from datetime import date
from typing import Annotated, Literal

import pytest
from pydantic import Field
from streamlit.testing.v1 import AppTest

from lrp_core.policies.no_moves import NoMoves
from lrp_core.policies.pair import Pair
from lrp_core.policies.rotation import Rotation
from lrp_core.ui.editing.policy_form import FORM_TYPES
from tests.farm.editing.test_edits import farm_with

RANGES = [[2, 3], ["11-01", "02-29"], ["2027-01-05", "01-20"], ["12-01", 2]]
FARM = farm_with(
    {"type": "rotation", "window": 2, "max_grazed": 5},
    {"type": "set_aside", "locations": ["wet", "Top"], "during": RANGES, "purpose": "silage", "enabled": False},
    {"type": "housing", "name": "Winter", "closed_otherwise": False},
    {"type": "separate", "from": ["male"]},
    {"type": "confine", "groups": ["Cows"], "locations": ["Shed"]},
    {"type": "pair", "mothers": "Cows", "young": "Calves", "during": [[2, 3]]},
    {"type": "no_moves"},
    {"type": "limit", "locations": ["Top"], "max": 0},
)


def script(start, farm):
    import streamlit as st

    from lrp_core.ui.editing.policy_form import policy_form

    st.session_state["policy"] = policy_form(start, farm, "form")


def form(start, farm=FARM):
    app = AppTest.from_function(script, args=(start, farm), default_timeout=60).run()
    assert not app.exception
    return app


def submit(app):
    app.button[-1].click().run()
    assert not app.exception
    return app.session_state["policy"]


@pytest.mark.parametrize("policy", FARM.policies, ids=lambda policy: policy.type)
def test_an_untouched_form_returns_the_policy_as_it_was(policy):
    assert submit(form(policy)) == policy


@pytest.mark.parametrize("kind", FORM_TYPES)
def test_an_empty_form_gives_a_policy_or_says_what_is_missing(kind):
    app = form(kind)
    assert isinstance(submit(app), kind) != bool(app.error)


def test_only_the_touched_period_is_rewritten():
    app = form(FARM.policies[1])
    app.date_input[3].set_value(date(2028, 3, 15))
    assert submit(app).during == ((2, 3), ("11-01", "03-15"), *FARM.policies[1].during[2:])


@pytest.mark.parametrize(
    ("last", "every_year", "words"),
    [(None, False, "only one"), (date(2027, 1, 1), False, "before it begins"), (date(2028, 6, 1), True, "over a year")],
)
def test_a_bad_period_is_explained(last, every_year, words):
    app = form(NoMoves)
    app.date_input[0].set_value(date(2027, 5, 1))
    app.date_input[1].set_value(last)
    app.checkbox[0].set_value(every_year)
    assert submit(app) is None
    assert words in app.error[0].value


def test_a_pair_has_one_period_and_enough_mothers():
    app = form(Pair)
    assert "Add another period" not in [button.label for button in app.button]
    app.selectbox[0].set_value("Bull")
    app.selectbox[1].set_value("Calves")
    assert submit(app) is None
    assert "only 1 of Bull" in app.error[0].value


@pytest.mark.parametrize(("step_days", "unit", "steps"), [(7, "weeks", (4, 14)), (3, "days", (1, 5))])
def test_rotation_is_typed_in_weeks_or_days(step_days, unit, steps):
    app = form(Rotation, farm_with(calendar={"start": "2027-01-04", "step_days": step_days, "steps": 4}))
    graze, rest = app.number_input
    assert graze.label == f"Graze for up to, {unit}"
    graze.set_value(4)
    rest.set_value(10)
    policy = submit(app)
    assert (policy.max_grazed, policy.window) == steps


class Quiet(NoMoves):
    type: Literal["quiet"] = "quiet"
    most_trips: Annotated[int, Field(ge=1, title="Most trips a day")]


def test_a_new_kind_of_policy_needs_no_form_code():
    app = form(Quiet)
    assert (app.number_input[0].label, app.number_input[0].min) == ("Most trips a day", 1)
    app.number_input[0].set_value(3)
    assert submit(app) == Quiet(most_trips=3)
