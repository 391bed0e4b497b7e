import random

import pytest

from lrp_core import InputError
from lrp_core.analysis.comparing.shared_plans import Case
from lrp_core.formats.upload import read_upload
from lrp_core.formats.workbook.farm_workbook import farm_workbook
from lrp_core.holding.measures import METRIC, Measures
from lrp_core.resources import sample_farm

US = Measures(area="acres", weight="pounds", length="feet", currency="$")


@pytest.mark.parametrize(
    ("metric", "label", "factor"),
    [
        ("Area, ha", "Area, acres", 2.47105),
        ("Hectares in scheme", "Acres in scheme", 2.47105),
        ("kg DM/ha/day", "lb DM/acre/day", 0.892179),
        ("Usable t a hectare", "Usable tons an acre", 0.446090),
        ("Cutting a hectare, hours", "Cutting an acre, hours", 0.404686),
        ("Price of feed, a t DM", "Price of feed, a ton DM", 0.907185),
        ("kg a head a day", "lb a head a day", 2.20462),
        ("km/h", "mph", 0.621371),
        ("m²", "sq ft", 10.7639),
        ("Hours that don't change", "Hours that don't change", 1),
    ],
)
def test_a_label_gives_its_own_conversion(metric, label, factor):
    assert US.unit(metric) == (label, pytest.approx(factor, rel=1e-5))
    assert METRIC.unit(metric) == (metric, 1)


def test_figures_and_sums_in_words():
    assert [US.say(4, "ha", 1), US.say(0.4047, "ha"), METRIC.say(4, "ha")] == ["9.9 acres", "1 acre", "4 ha"]
    assert Measures(area="acres").say(1000, "kg DM/ha", 0) == "405 kg DM/acre"
    assert [each.money("-5") for each in (US, METRIC, Measures(currency="NZD"))] == ["-$5", "-5", "-NZD 5"]
    assert [US.money(each) for each in ("126.1 a ton", "1.25")] == ["$126.10 a ton", "$1.25"]


def test_a_figure_left_alone_does_not_drift_and_a_typed_one_reads_as_typed():
    chance = random.Random(1)
    for unit in map(US.unit, ("ha", "kg DM/ha", "a tonne")):
        for _ in range(300):
            value = round(10 ** chance.uniform(-2, 4), chance.randrange(3))
            assert unit.stored(unit.editable(value), value) == value
            assert unit.editable(unit.stored(value)) == value


def test_measures_survive_the_workbook_and_change_no_problem():
    farm = sample_farm("beef")
    own = farm.replace(measures=US)
    assert "measures" not in farm.to_dict()
    assert read_upload(farm_workbook(own), "farm.xlsx").whole_farm == own
    assert Case(own).key == Case(farm).key


def test_a_currency_is_a_sign_or_letters():
    with pytest.raises(InputError, match="is not a currency"):
        sample_farm("beef").replace(measures={"currency": "<b>"})
