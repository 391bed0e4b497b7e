"""The paper's three worked examples, with rules that can be switched on and off."""

from collections.abc import Collection
from dataclasses import dataclass

from lrp_core.basics.words import amount, listed
from lrp_core.farm.farm import Farm
from lrp_core.policies import NoMoves, Policy, Separate
from lrp_core.resources import sample_farm

CAPACITY, CARE = "Capacity", "Daily care"


@dataclass(frozen=True)
class Example:
    sample: str
    section: str
    story: str
    extra: Policy
    """A rule to try that the paper's example does not have."""

    def paper_farm(self) -> Farm:
        return sample_farm(self.sample)

    def switches(self) -> dict[str, bool]:
        """Each rule, and whether the paper has it on."""
        farm = self.paper_farm()
        care = [CARE] if any(location.care for location in farm.locations) else []
        labels = [CAPACITY, *care, *(policy.label for policy in farm.policies)]
        return dict.fromkeys(labels, True) | {self.extra.label: False}

    def farm(self, on: Collection[str]) -> Farm:
        farm = self.paper_farm()
        lifted = {CAPACITY: {"capacity": float(sum(group.count for group in farm.herd))}, CARE: {"care": 0.0}}
        changes = {key: value for rule, keys in lifted.items() if rule not in on for key, value in keys.items()}
        return farm.replace(
            locations=[location.model_copy(update=changes) for location in farm.locations],
            policies=[policy for policy in (*farm.policies, self.extra) if policy.label in on],
        )


EXAMPLES = {
    "Silage and housing": Example(
        "example_silage",
        "4.1",
        "Six cattle graze three fields for four weeks. One field is shut for silage, and then all come in for winter.",
        NoMoves(name="No moves in week 3", during=((3, 3),)),
    ),
    "Rotation and care": Example(
        "example_rotation",
        "4.2",
        "Five cattle move round four fields for four weeks. The grass must rest, and one field takes twice the care.",
        NoMoves(name="No moves in week 3", during=((3, 3),)),
    ),
    "Calving": Example(
        "example_calving",
        "4.3",
        "Six cows share three small fields for four weeks. Two take turns in a calving pen that holds one.",
        Separate.model_validate({"name": "Cow 2 apart from the others", "groups": ["Cow 2"], "from": ["Other cows"]}),
    ),
}


def capacity_sentence(farm: Farm) -> str:
    rooms = (
        f"{each.name} holds {amount(each.capacity)}" for each in farm.locations if isinstance(each.capacity, float)
    )
    return f"{listed(rooms)}."


def care_sentence(farm: Farm) -> str:
    return f"Hours a head a week: {listed(f'{amount(each.care)} in {each.name}' for each in farm.locations)}."


def multiplied(farm: Farm, times: int) -> Farm:
    """The same farm with so many times the animals and the room."""
    return farm.replace(
        herd=[group.model_copy(update={"count": group.count * times}) for group in farm.herd],
        locations=[
            each.model_copy(update={"capacity": each.capacity * times}) if isinstance(each.capacity, float) else each
            for each in farm.locations
        ],
    )
