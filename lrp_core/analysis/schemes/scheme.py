"""The scheme: everything that a scheme file holds."""

import json
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, ValidationError

from lrp_core.basics.errors import InputError
from lrp_core.basics.frozen import Amount, Format, Frozen, Name, Text
from lrp_core.basics.json_file import parse_json, read_bytes
from lrp_core.basics.schema_errors import schema_mistakes
from lrp_core.holding.measures import METRIC, Measures, with_currency
from lrp_core.policies import AnyPolicy, Policy
from lrp_core.policies.base import Selection


class Payment(Frozen):
    """For a year, to each farm that the scheme affects."""

    per_hectare: Amount = 0.0
    per_farm: Amount = 0.0
    currency: Annotated[Name, Field(max_length=8)] = "£"
    locations: Selection | None = None
    """The land that is paid for. None is the fields that the rules name, or all fields if they name none."""

    @property
    def pays(self) -> bool:
        return bool(self.per_hectare or self.per_farm)

    def money(self, sum_: float, roughly: bool = False) -> str:
        size = round(abs(sum_), 0 if roughly and abs(sum_) >= 2 else 2)
        figure = f"{size:,.0f}" if size >= 100 or size == int(size) else f"{size:,.2f}"
        return with_currency("-" * (sum_ < 0 < size) + figure, self.currency)

    @property
    def rate_key(self) -> str:
        """The rate to vary when another payment is tried."""
        return "per_farm" if self.per_farm and not self.per_hectare else "per_hectare"

    def at_rate(self, rate: float) -> Self:
        return self.model_copy(update={self.rate_key: rate})

    def name_rate(self, rate: float, by_hectare: bool, measures: Measures) -> str:
        unit = measures.unit("a hectare" if by_hectare else "a farm")
        return f"{self.money(unit.shown(rate))} {unit.label}"

    def rates(self, measures: Measures = METRIC) -> str:
        rates = ((self.per_hectare, True), (self.per_farm, False))
        return " and ".join(self.name_rate(rate, by_hectare, measures) for rate, by_hectare in rates if rate)

    def for_farm(self, measures: Measures) -> Self:
        """With nothing to pay, its sums are only the farm's costs, and so are in the farm's currency."""
        return self if self.pays or not measures.currency else self.model_copy(update={"currency": measures.currency})

    def sentence(self, measures: Measures = METRIC) -> str:
        return f"It pays {self.rates(measures)} each year." if self.pays else "It has no payment."


class Scheme(Frozen):
    """Rules that are added to a farm's own. They select land and animals by tag, so that they fit any farm."""

    format: Format = 1
    name: Name
    description: Text = ""
    policies: Annotated[tuple[AnyPolicy, ...], Field(max_length=100)]
    payment: Payment = Payment()
    source: Text = ""
    date: Text = ""
    confirmed: Text = ""
    simplified: Text = ""

    @classmethod
    def read(cls, data: Any, source: str = "The scheme") -> Self:
        """Raises `InputError` with every mistake in the data."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise InputError(*(mistake.within(source) for mistake in schema_mistakes(error, cls, data))) from None

    def replace(self, **changes: Any) -> Self:
        return self.read(dict(self) | changes)

    def active_policies(self) -> list[Policy]:
        return [policy for policy in self.policies if policy.enabled]

    def origins(self) -> dict[str, str]:
        """Where it comes from and how far to trust it, under headings for people."""
        notes = {
            "Source": self.source,
            "Date": self.date,
            "How far confirmed": self.confirmed,
            "How simplified": self.simplified,
        }
        return {heading: note for heading, note in notes.items() if note}

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = {"format": self.format} | self.model_dump(mode="json", exclude_defaults=True)
        return data | {"policies": [policy.to_dict() for policy in self.policies]}


def parse_scheme(content: bytes | str, source: str = "The scheme file") -> Scheme:
    return Scheme.read(parse_json(content, source), source)


def load_scheme(path: str | Path) -> Scheme:
    return parse_scheme(read_bytes(path), str(path))


def scheme_text(scheme: Scheme) -> str:
    return json.dumps(scheme.to_dict(), indent=2, ensure_ascii=False) + "\n"


def shipped_schemes() -> dict[str, Scheme]:
    """Those that come with the planner, by their files' names."""
    return {path.stem: load_scheme(path) for path in sorted((Path(__file__).parent / "shipped").glob("*.json"))}
