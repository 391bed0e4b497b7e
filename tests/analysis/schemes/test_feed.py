"""What a scheme costs farms that count their grass."""

import io
import json
import random

import pandas as pd
import pytest

from lrp_core.analysis.comparing.shared_plans import Answer
from lrp_core.analysis.schemes.assumptions import assumptions
from lrp_core.analysis.schemes.comparing import rival_sentence
from lrp_core.analysis.schemes.costing import Allowance
from lrp_core.analysis.schemes.farm_table import farm_table
from lrp_core.analysis.schemes.findings import answer, farm_answer
from lrp_core.analysis.schemes.kinds import kind_sentence, kind_table
from lrp_core.analysis.schemes.outcome import Verdict, outcome_of
from lrp_core.analysis.schemes.population import Population
from lrp_core.analysis.schemes.traits import Traits
from lrp_core.analysis.schemes.yardstick import Yardstick
from lrp_core.bench.suites.schemes import IDLE_SCHEME
from lrp_core.charts.schemes.report import report_html
from lrp_core.charts.schemes.sections import sections
from lrp_core.cli import main
from lrp_core.farm.file import save_farm
from lrp_core.formats.exports.scheme_tables import scheme_csv
from lrp_core.plan.plan import Objective
from lrp_core.solver.job import solve
from tests.analysis.schemes.riverside import SCHEME, evaluated, river_farm
from tests.made_farms import small_farm
from tests.solver.tiny_grass import least_by_brute_force

SHUT = SCHEME.replace(policies=[{"type": "set_aside", "locations": ["riverside"]}], payment={"per_hectare": 100})


def bank_farm(name="Bank farm", hill_percent=50, **changes):
    """Four cows eat the 0.4 t a step that the Bank grows. Shut out, they walk to the Hill, which grows half that."""
    keys = {
        "calendar": {"start": "2027-01-04", "step_days": 10, "steps": 3},
        "locations": [
            {"name": "Bank", "area_ha": 1, "tags": ["riverside"]},
            {"name": "Hill", "area_ha": 1, "growth_percent": hill_percent},
        ],
        "work": {"Bank": {"Hill": 2}, "Hill": {"Bank": 2}},
        "herd": [{"name": "Cows", "count": 4, "intake_kg": 10, "start": "Bank"}],
        "grass": {"growth": 40, "cover": 1500, "feed_price": 200, "wage": 10},
    }
    return small_farm(name=name, **keys | changes)


def random_bank_farm(seed):
    chance = random.Random(seed)
    years = {name: [chance.randint(0, 60) for _ in range(3)] for name in chance.choice([["Any"], ["Wet", "Dry"]])}
    grass = {"years": years, "cover": chance.choice([1500, 1900]), "ceiling": 2200, "cutting": [[1, 2]] * (seed % 2)}
    prices = {"feed_price": chance.randint(50, 300), "wage": chance.randint(8, 25)}
    herd = [{"name": "Cows", "count": 2, "intake_kg": chance.randint(10, 40), "start": "Bank"}]
    return bank_farm(hill_percent=chance.randint(30, 120), herd=herd, grass=grass | prices, sort_hours=1)


@pytest.mark.parametrize("purpose", [{}, {"purpose": "silage"}], ids=["closed", "shut for silage"])
def test_hours_and_feed_add_up_to_the_difference_of_two_proven_optima(purpose, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("LRP_HOME", str(tmp_path / "home"))
    rule = {"type": "set_aside", "locations": ["riverside"], "during": [[2, 3]]} | purpose
    farms = list(map(random_bank_farm, range(8)))
    (tmp_path / "farms").mkdir()
    for number, farm in enumerate(farms):
        save_farm(farm, tmp_path / f"farms/{number:02}.json")
    (tmp_path / "scheme.json").write_text(json.dumps({"name": "Shut", "policies": [rule]}))
    assert main(["scheme", str(tmp_path / "scheme.json"), str(tmp_path / "farms"), "--json", "--time-limit", "60"]) == 0
    fed = 0
    for farm, row in zip(farms, json.loads(capsys.readouterr().out)["farms"], strict=True):
        without, with_ = least_by_brute_force(farm), least_by_brute_force(farm.with_policies(rule))
        extra = row["extra_hours"] + row["extra_feed_t"] * farm.grass.feed_price / farm.grass.wage
        assert (row["status"], extra) == ("optimal", pytest.approx(with_ - without, abs=1e-5))
        assert row["cost"] == pytest.approx(extra * farm.grass.wage) == row["labour_cost"] + row["feed_cost"]
        fed += abs(row["extra_feed_t"]) > 0.01
    assert fed >= 3


def test_one_farm_is_answered_in_hours_tonnes_money_and_head():
    assert answer(evaluated([bank_farm()], SHUT), wage=99) == [
        "On Bank farm, this scheme costs £146 over 30 days in work and feed, "
        "and breaks even at £146 a hectare entered.",
        "That is 2.6 hours more work and 0.6 t more feed bought.",
        "To buy no more feed, it could keep 2 fewer of its 4 animals, taken from each group in proportion. "
        "What they would have earned is not counted.",
        "The scheme would pay £100 (£100 a hectare on 1.0 ha), which is £46 less than the extra work and feed cost.",
        "Work is priced at £10 an hour, and feed at £200 a tonne of dry matter.",
    ]


def test_other_prices_are_planned_for():
    [outcome] = evaluated([bank_farm()], SHUT, wage=20, feed_price=50).outcomes()
    assert outcome.cost(wage=99) == pytest.approx(2.6 * 20 + 0.6 * 50)


@pytest.fixture(scope="module")
def three():
    made_up = {"description": "Made up."}
    farms = [bank_farm("Poor", **made_up), bank_farm("Rich", 100, **made_up), river_farm(description="A made-up farm.")]
    return evaluated(farms, SHUT, rival=SCHEME)


def test_many_farms_get_their_break_evens_and_the_share_that_gains(three):
    """They cost 146 and 20 on a hectare each, and 2 hours at 10 on four hectares."""
    assert answer(three, 10) == [
        "On the 3 made-up farms that it affects, this scheme costs £31 a hectare entered each year in work and feed, "
        "on average.",
        "At a payment of £100 a hectare, 2 of the 3 farms affected (67%) would gain, counting work and feed alone.",
        "The payment a hectare entered that would cover the cost is £20 for half of the farms "
        "and £146 for all that can comply.",
        "The cost is clear on 3 farms, with 2.2 hours more work and 0.2 t more feed bought on average. "
        "Hardest hit is Poor, at £146 a hectare entered.",
        "In place of buying more feed, 1 farm could keep 2 fewer head: 50.0% of its stock.",
        "Work is priced at £10 an hour, and feed at £200 a tonne of dry matter.",
        "Feed is not counted on 1 farm with no grass budget, so the cost of lost grazing is missing.",
    ]
    assert "3 of the 3 farms" in answer(three.paying(SHUT.payment.at_rate(150)), 10)[1]
    assert "costs" in rival_sentence(three, 10)


def test_every_figure_says_that_its_farms_are_made_up_and_the_report_states_the_prices(three):
    for _, note, content in sections(three, 10):
        notes = [note] if isinstance(content, pd.DataFrame) else [each.text for each in content.layout.annotations]
        assert any("The farms are made up." in each for each in notes)
    stated = " ".join(assumptions(three, 10))
    assert "£200 a tonne" in stated and "Left out" in stated and "grass quality" in report_html(three, 10)
    table = pd.read_csv(io.BytesIO(scheme_csv(three, 10)))
    assert list(table["Break-even, £ a hectare"][:3]) == [146, 20, 5] and set(table["Made up"]) == {"Yes"}


@pytest.mark.parametrize(("cost", "verdict"), [(1000, Verdict.NO_COST), (1005, Verdict.TOO_CLOSE)])
def test_a_swing_between_hours_and_tonnes_is_no_finding(cost, verdict):
    farm = bank_farm()
    plan = solve(farm)

    def found(objective, tonnes):
        changes = {
            "status": "feasible",
            "workload": plan.workload.model_copy(update={"total": objective - 20 * tonnes}),
            "feed": plan.feed.model_copy(update={"bought_t": tonnes}),
            "objective_with_feed": Objective(value=objective, bound=1),
        }
        return Answer(farm, plan.model_copy(update=changes))

    effect = outcome_of(found(1000, 0), found(cost, 7))
    assert effect.verdict == verdict and not effect.buys_more
    assert not any("feed bought" in sentence for sentence in farm_answer(effect, SHUT.payment, 10))
    assert not farm_table([effect], SHUT.payment, 10)[["Extra hours", "Extra feed, t"]].any(axis=None)


def test_a_kind_of_farm_is_named_only_when_the_gap_is_wider_than_chance(three):
    dear, cheap, _ = three.outcomes()

    def farms(*housed_days):
        outcomes = [dear] * 4 + [cheap] * 4
        return [
            each.model_copy(update={"traits": Traits(housed_days=days)})
            for each, days in zip(outcomes, housed_days, strict=True)
        ]

    yardstick, parted = Yardstick.suiting([dear], SHUT.payment, 10), farms(0, 0, 0, 0, 150, 150, 150, 150)
    assert kind_sentence(parted, yardstick) == (
        "It falls most on farms that may keep stock out all winter: £146 a hectare entered, "
        "against £20 a hectare entered on those that house all stock in winter."
    )
    assert list(kind_table(parted, yardstick)["Would lose money"]) == [4, 0]
    assert kind_sentence(farms(0, 0, 0, 150, 0, 150, 150, 150), yardstick) == ""


def test_a_scheme_that_changes_nothing_costs_exactly_nothing_on_twenty_made_up_farms():
    outcomes = evaluated(Population(20, head=30).entrants(), IDLE_SCHEME, allowance=Allowance(effort=0.1)).outcomes()
    assert [(each.verdict, each.extra_hours, each.extra_feed_t) for each in outcomes] == [(Verdict.NO_COST, 0, 0)] * 20
