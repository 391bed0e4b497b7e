"""A form for each kind of change. Each returns the change, and a short name for it, once its button is pressed."""

from collections.abc import Callable

import streamlit as st

from lrp_core.analysis.scenarios.changes import turnout_shift
from lrp_core.basics.words import listed
from lrp_core.farm.editing.resizing import head_of
from lrp_core.farm.farm import Farm
from lrp_core.holding.group import MOST_HEAD
from lrp_core.ui.editing.dates import periods_input, range_of
from lrp_core.ui.editing.policy_form import FORM_TYPES, has_form, policy_form
from lrp_core.ui.quantity import quantity_input
from lrp_core.ui.text import plain
from lrp_core.ui.what_if.form_parts import SAVE, Filled, saved
from lrp_core.ui.what_if.grass_forms import GRASS_FORMS


def _more_head(farm: Farm, key: str) -> Filled | None:
    usual = max(round(head_of(farm) / 5), 1)
    head = st.number_input("More head (a minus sign for fewer)", -MOST_HEAD, MOST_HEAD, usual, key=f"{key}-head")
    names = [group.name for group in farm.herd]
    groups = st.multiselect("Groups", names, placeholder="The whole herd, in proportion", key=f"{key}-groups")
    name = f"{abs(head):,} {'fewer' if head < 0 else 'more'} head"
    return saved(key, name, {"type": "more_head", "head": head, "groups": groups or None})


def _group_count(farm: Farm, key: str) -> Filled | None:
    counts = {group.name: group.count for group in farm.herd}
    group = st.selectbox("Group", list(counts), key=f"{key}-group")
    count = st.number_input("Head (0 for none)", 0, MOST_HEAD, counts[group], key=f"{key}-count-{group}")
    return saved(key, f"{count or 'No'} {group}", {"type": "group_count", "group": group, "count": count})


def _add_rule(farm: Farm, key: str) -> Filled | None:
    kinds = {kind.title: kind for kind in FORM_TYPES}
    policy = policy_form(kinds[st.selectbox("Kind of rule", list(kinds), key=f"{key}-kind")], farm, key, SAVE)
    return Filled({"type": "swap_policy", "new": policy}, f"With {policy.label}") if policy else None


def _change_rule(farm: Farm, key: str) -> Filled | None:
    at = _pick_rule(farm, key, [at for at, policy in enumerate(farm.policies) if has_form(type(policy))])
    if at is None:
        return None
    old = farm.policies[at]
    new = policy_form(old.model_copy(update={"enabled": True}), farm, f"{key}-{at}", SAVE)
    return Filled({"type": "swap_policy", "old": old, "new": new}, f"{old.label}, changed") if new else None


def _drop_rule(farm: Farm, key: str) -> Filled | None:
    at = _pick_rule(farm, key, [at for at, policy in enumerate(farm.policies) if policy.enabled])
    if at is None:
        return None
    old = farm.policies[at]
    st.caption(plain(old.sentence(farm.holding())))
    return saved(key, f"Without {old.label}", {"type": "swap_policy", "old": old})


def _capacity(farm: Farm, key: str) -> Filled | None:
    sheds = [each.name for each in farm.locations if each.kind == "building"] if farm.grass else []
    locations = st.multiselect("Locations", _places(farm), sheds, placeholder="Every field", key=f"{key}-places")
    ways = ["By a percentage", "To a number of livestock units"]
    if st.radio("Change the capacity", ways, horizontal=True, key=f"{key}-way") == ways[0]:
        percent = st.number_input("Percent more (a minus sign for less)", -100, 10_000, 20, 5, key=f"{key}-percent")
        size, name = {"percent": float(percent)}, f"{percent:+}%"
    else:
        units = st.number_input("Livestock units", 0.0, 1e6, 10.0, 1.0, key=f"{key}-units")
        size, name = {"units": units}, f"at {units:g} units"
    periods = periods_input(None, farm.calendar, key)
    change = {"type": "capacity", "locations": locations or None} | size
    if filled := saved(key, f"{listed(locations, most=2) or 'Fields'} {name}", change):
        filled.change["during"] = [range_of(period) for period, _ in periods] or None
    return filled


def _trip_hours(farm: Farm, key: str) -> Filled | None:
    location = st.selectbox("Between", _places(farm), key=f"{key}-place")
    rest = [name for name in _places(farm) if name != location]
    others = st.multiselect("And", rest, placeholder="Choose one or more", key=f"{key}-others")
    impossible = st.checkbox("The trip cannot be made", key=f"{key}-impossible")
    hours = st.number_input("Person-hours a trip", 0.0, 1e6, 0.5, 0.25, key=f"{key}-hours", disabled=impossible)
    change = {"type": "trip_hours", "location": location, "others": others, "hours": None if impossible else hours}
    return saved(key, f"Trips to {location}", change, {"And": others})


def _rent_field(farm: Farm, key: str) -> Filled | None:
    name = st.text_input("Name of the field", "Extra field", 100, key=f"{key}-field").strip()
    with st.container(horizontal=True):
        area = quantity_input("Hectares", farm.measures.unit("ha").rounded(4, 0), 0.5, f"{key}-area", (0.0, 1e6))
        units = growth = None
        if farm.grass:
            growth = st.number_input("Its growth, % of the farm's", 0.0, 1000.0, 100.0, 5.0, "%g", f"{key}-growth")
        else:
            units = st.number_input(
                "Capacity, livestock units", 0.0, 1e6, None, 1.0, placeholder="From the area", key=f"{key}-capacity"
            )
    with st.container(horizontal=True):
        beside = st.selectbox(
            "Reached through", _places(farm), key=f"{key}-beside", help="It needs the same daily care."
        )
        hours = st.number_input("Person-hours a trip from there", 0.0, 1e6, 0.5, 0.25, key=f"{key}-way-hours")
    change = {"type": "rent_field", "name": name, "beside": beside, "hours": hours, "area_ha": area, "capacity": units}
    change["growth_percent"] = None if growth == 100 else growth
    return saved(key, f"Rent {name}", change, {"Name of the field": name})


def _give_up(farm: Farm, key: str) -> Filled | None:
    locations = st.multiselect("Locations", _places(farm), placeholder="Choose one or more", key=f"{key}-given-up")
    change = {"type": "give_up", "locations": locations}
    return saved(key, f"Without {listed(locations, most=2)}", change, {"Locations": locations})


def _turnout(farm: Farm, key: str) -> Filled | None:
    days = st.number_input("Days earlier (a minus sign for later)", -366, 366, 14, 7, key=f"{key}-days")
    return saved(key, f"Turnout {turnout_shift(farm, days)}", {"type": "turnout", "days": days})


_FORMS: dict[str, Callable[[Farm, str], Filled | None]] = {
    "More or fewer head": _more_head,
    "One group's head": _group_count,
    "Drop a rule": _drop_rule,
    "Change a rule": _change_rule,
    "Add a rule": _add_rule,
    "Rent a field": _rent_field,
    "Give up land": _give_up,
    "Capacity": _capacity,
    "Trip hours": _trip_hours,
    "Turnout": _turnout,
}


def change_forms(farm: Farm) -> dict[str, Callable[[Farm, str], Filled | None]]:
    return _FORMS | GRASS_FORMS if farm.grass else _FORMS


def _places(farm: Farm) -> list[str]:
    return [location.name for location in farm.locations]


def _pick_rule(farm: Farm, key: str, positions: list[int]) -> int | None:
    if not positions:
        st.markdown("This farm has no such rules.")
        return None
    labels = [policy.label for policy in farm.policies]
    shown = [f"{label} (rule {at + 1})" if labels.count(label) > 1 else label for at, label in enumerate(labels)]
    return st.selectbox("Rule", positions, format_func=shown.__getitem__, key=f"{key}-rule")
