"""The current farm's scenarios, kept in the workspace."""

from collections.abc import Sequence
from contextlib import suppress

from lrp_core.analysis.scenarios.scenario import TODAY, Scenario, read_scenario
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.farm.farm import Farm
from lrp_core.ui import state

_KIND = "scenario"


def stored_names() -> list[str]:
    """Those that this version cannot read are among them."""
    return list(state.workspace().documents(state.current_farm_id(), _KIND))


def saved_scenarios() -> dict[str, Scenario]:
    scenarios = {}
    for name, data in state.workspace().documents(state.current_farm_id(), _KIND).items():
        with suppress(InputError):
            scenarios[name] = read_scenario(data)
    return scenarios


def save_scenario(scenario: Scenario) -> None:
    state.workspace().save_document(state.current_farm_id(), _KIND, scenario.name, scenario.to_dict())


def delete_scenario(name: str) -> None:
    state.workspace().delete_document(state.current_farm_id(), _KIND, name)


def is_free(name: str) -> bool:
    return name.casefold() not in {taken.casefold() for taken in (TODAY, *stored_names())}


def require_free(name: str) -> str:
    if not is_free(name):
        raise InputError(Mistake("Name", f'"{name}" is taken.', "Choose another."))
    return name


def farms_of(scenarios: Sequence[Scenario]) -> dict[str, Farm]:
    """Each on top of the farm as it is now. One with a change that no longer fits is refused, not half applied."""
    variants = {scenario.name: scenario.on(state.current_farm()) for scenario in scenarios}
    cure = "Remove that change on the Scenarios page, or leave this scenario out."
    if mistakes := [
        Mistake(name, f'The change "{outcome.sentence}" no longer fits the farm.', cure)
        for name, variant in variants.items()
        for outcome in variant.outcomes
        if outcome.mistakes
    ]:
        raise InputError(*mistakes)
    return {name: variant.farm for name, variant in variants.items()}
