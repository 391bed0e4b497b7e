import time

import pytest

from lrp_core.analysis.schemes.fitting import paid_hectares, rules_for, under_scheme
from lrp_core.analysis.schemes.population import Population
from lrp_core.analysis.schemes.scheme import Scheme, parse_scheme, scheme_text, shipped_schemes
from lrp_core.analysis.schemes.terms import terms_of, with_term
from lrp_core.analysis.schemes.traits import is_made_up, traits_of
from lrp_core.analysis.schemes.wording import rule_sentence, scheme_sentences
from lrp_core.basics.errors import InputError
from lrp_core.estimates.capacities import capacities
from lrp_core.farm.editing.made_up import made_up_fields, without_made_up_land
from lrp_core.plan.check import check
from lrp_core.resources import sample_farm
from lrp_core.solver.job import SolveJob
from lrp_core.solver.problem import problem_of
from tests.analysis.schemes.riverside import CLOSURE, SCHEME, river_farm
from tests.farm.sketches import farm_of
from tests.made_farms import random_farm

SHIPPED = shipped_schemes()


def scheme_of(*policies, **keys):
    return Scheme.read({"name": "Test", "policies": policies, **keys})


@pytest.mark.parametrize("scheme", SHIPPED.values(), ids=SHIPPED)
def test_a_shipped_scheme_says_where_it_is_from_and_survives_its_file(scheme):
    assert len(scheme.origins()) == 4
    assert parse_scheme(scheme_text(scheme)) == scheme
    for term in terms_of(scheme):
        assert len({with_term(scheme, term, value) for value in term.values(*term.usual_range())}) == 5


def first_answer(farm, start):
    """Bettering a plan or shortening a reason would take most of the time."""
    job = SolveJob(farm, effort=30, cores=1, start=start)
    while not (job.best or job.diagnosis):
        time.sleep(0.02)
    job.stop()
    return job.wait()


@pytest.mark.parametrize("sample", ["suckler", "hill", "dairy"])
def test_each_shipped_scheme_gives_a_valid_plan_or_a_proven_reason_on_a_full_size_sample(sample):
    start = None
    for name, scheme in SHIPPED.items():
        farm = under_scheme(sample_farm(sample), scheme)
        if start and check(farm, start.model_copy(update={"bound": None})).valid:
            continue
        plan = first_answer(farm, start)
        assert (plan.status == "infeasible" and plan.reasons) or check(farm, plan).valid, name
        start = plan if plan.workload else start


def test_mistakes_name_the_file_the_place_and_the_cure():
    with pytest.raises(InputError) as error:
        parse_scheme('{"format": 1, "name": "A", "policies": [{"type": "isolaton"}], "paymnt": {}}', "a.json")
    assert 'a.json, Policy 1 "isolaton"' in str(error.value)
    assert 'Did you mean "isolation"?' in str(error.value)
    assert 'Did you mean "payment"?' in str(error.value)


@pytest.mark.parametrize(
    "policy",
    [
        CLOSURE | {"locations": ["bog"]},
        CLOSURE | {"groups": ["sheep"]},
        CLOSURE | {"during": [["06-01", "07-01"]]},
        CLOSURE | {"during": [[30, 40]]},
        CLOSURE | {"enabled": False},
        {"type": "isolation", "days": 6},
        {"type": "pair", "mothers": "Ewes", "young": "Lambs"},
        {"type": "separate", "groups": ["Cows"], "from": ["bull"]},
    ],
)
def test_a_rule_that_touches_nothing_is_dropped_and_is_no_error(policy):
    assert rules_for(river_farm(), scheme_of(policy)) == []


def test_a_rule_is_cut_down_to_what_the_farm_has():
    [rule] = rules_for(river_farm(), scheme_of(CLOSURE | {"locations": ["bog", "riverside"], "during": [[3, 40]]}))
    assert (rule.locations, rule.during) == (("riverside",), ((3, 4),))


def test_a_scheme_does_not_change_the_grass():
    farm, longer_rest = sample_farm(), {"type": "rotation", "window": 12, "max_grazed": 1}
    assert (capacities(farm.with_policies(longer_rest)) != capacities(farm)).any()
    assert (capacities(under_scheme(farm, scheme_of(longer_rest))) == capacities(farm)).all()


def test_the_land_paid_for():
    assert paid_hectares(river_farm(), SCHEME) == 4
    assert paid_hectares(river_farm(), scheme_of({"type": "no_moves"})) == 10
    assert paid_hectares(river_farm(), scheme_of(CLOSURE, payment={"locations": ["Hill"]})) == 6
    assert paid_hectares(random_farm(1), scheme_of({"type": "no_moves"})) is None


def test_any_rule_can_be_put_in_words_without_a_farm():
    assert all(rule_sentence(policy).endswith(".") for seed in range(15) for policy in random_farm(seed).policies)
    assert scheme_sentences(SHIPPED["england_sw10"]) == [
        'Land tagged "riverside" is closed, 1 October to 15 March.',
        "It pays £115 a hectare each year.",
    ]


def test_a_closure_is_lengthened_from_its_first_day_and_an_impossible_term_is_refused():
    [weeks] = terms_of(SCHEME)
    assert weeks.value == 2
    assert with_term(SCHEME, weeks, 3).policies[0].during == (("01-18", "02-07"),)
    with pytest.raises(InputError, match="200 days do not fit"):
        with_term(SHIPPED["england_gs4"], terms_of(SHIPPED["england_gs4"])[0], 200)


def test_a_population_follows_its_seed_and_its_settings():
    assert Population(3).farm(2) == Population(50).farm(2) != Population(3, seed=2).farm(2)
    farms = [Population(head=80, stocking=1.2, fragmentation=0.4).farm(number) for number in range(60)]
    groups = [group for farm in farms for group in farm.herd]
    fields = [location for farm in farms for location in farm.locations if location.kind == "field"]
    assert sum(group.count for group in groups) / 60 == pytest.approx(80, rel=0.1)
    units, hectares = sum(group.count * group.units for group in groups), sum(field.area_ha for field in fields)
    assert units / hectares == pytest.approx(1.2, rel=0.1)
    assert sum(abs(complex(*field.position)) > 1500 for field in fields) / len(fields) == pytest.approx(0.4, abs=0.08)
    assert all("Made-up" in Population(head=head).farm(number).name for head in (10, 1000) for number in range(10))


def test_a_farm_counts_as_made_up_for_as_long_as_its_fields_are():
    farm = farm_of(*made_up_fields(50, 4))
    assert is_made_up(farm) and not is_made_up(without_made_up_land(farm).farm)


def test_made_up_farms_vary_in_stocking_growth_layout_and_wintering():
    farms = [Population().farm(number) for number in range(30)]
    traits = [traits_of(farm, problem_of(farm)) for farm in farms]
    assert all(farm.grass and is_made_up(farm) for farm in farms)
    for key in ("stocking", "growth_t_ha", "trip_hours"):
        values = [getattr(each, key) for each in traits]
        assert max(values) > 1.8 * min(values)
    housed = {each.housed_days for each in traits}
    assert len(housed) == 4 and min(housed) == 0 and max(housed) > 180
