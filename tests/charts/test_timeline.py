from lrp_core.charts.timeline import OFF_COLOUR, policy_timeline
from tests.farm.editing.test_edits import farm_with


def test_each_spell_of_a_policy_is_a_bar_on_its_dates():
    holidays = {"type": "no_moves", "name": "<b>x</b>", "during": [[1, 1], [3, 4]]}
    figure = policy_timeline(farm_with(holidays, {"type": "housing", "enabled": False}))
    bars = figure.data[0]
    assert list(bars.base) == ["2027-01-04", "2027-01-18", "2027-01-04"]
    assert [length / 86_400_000 for length in bars.x] == [7, 14, 28]
    assert [colour == OFF_COLOUR for colour in bars.marker.color] == [False, False, True]
    assert figure.layout.yaxis.ticktext == ("&lt;b&gt;x&lt;/b&gt;", "Housing (off)")


def test_many_policies_of_a_kind_share_a_row():
    figure = policy_timeline(farm_with({"type": "housing"}, *[{"type": "no_moves"}] * 150))
    assert figure.layout.yaxis.ticktext == ("Housing", "No moves (150)")


def test_a_policy_outside_the_calendar_has_an_empty_row():
    figure = policy_timeline(farm_with({"type": "no_moves", "during": [["06-01", "06-30"]]}))
    assert figure.layout.yaxis.ticktext == ("No moves",)
    assert not figure.data[0].x
