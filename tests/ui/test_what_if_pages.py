from lrp_core.resources import sample_farm
from tests.analysis.schemes.riverside import river_farm
from tests.analysis.studies import grass_farm, grazing_farm

ANSWER = "what-if-finished"


def headline(screen):
    return screen.text("markdown", "subheader", within=ANSWER).splitlines()[0]


def test_rule_costs_poor_grass_and_a_change_that_no_longer_fits(screen):
    screen.open_on(grazing_farm())
    stale = {"format": 1, "name": "Sell up", "changes": [{"type": "give_up", "locations": ["Far Bank"]}]}
    screen.workspace.save_document(screen.workspace.setting("last_farm"), "scenario", "Sell up", stale)
    screen.visit("Scenarios")
    assert "This no longer fits the farm" in screen.text()
    screen.click("Compare")
    assert "Remove that change" in screen.text("error")

    screen.open_tab("what-if", "Cost of each rule")
    screen.ask("What does each rule cost me?")
    assert '"Rest" costs you most' in screen.text(within=ANSWER)
    screen.open_tab("what-if", "Poor grass year")
    screen.ask("Test the plan")
    assert "Planned afresh, the farm survives" in screen.text(within=ANSWER)


def herd_of_forty():
    """It feeds 54 head without buying, and its shed holds 90."""
    fields = [{"name": name, "area_ha": 10, "care": 0.1} for name in ("Top", "Low")]
    shed = {"name": "Shed", "kind": "building", "capacity": 90, "care": 1}
    herd = [{"name": "Cows", "count": 40, "intake_kg": 10, "keep_together": True}]
    return grass_farm(locations=[*fields, shed], herd=herd)


def test_thirty_more_is_answered_in_hours_tonnes_and_money(screen):
    screen.open_on(herd_of_forty())
    screen.visit("Herd_size")
    screen.widget("number_input", "You keep 40 head. What if you keep this many more?").set_value(30)
    screen.ask("Work it out")
    assert "Keeping 30 more head (70 in all) costs" in headline(screen)
    for words in ("Work, hours", "Feed bought, tonnes", "Largest fed without buying: 54", "Largest that fits: 90"):
        assert words in screen.charts()
    rows = {row["Head"]: row for row in screen.downloaded_rows()}
    money, tonnes = (
        float(rows["70"][column]) - float(rows["40"][column])
        for column in ("Cost of work and feed", "Tonnes of feed bought")
    )
    for words in (f"costs {money:,.0f} more", "hours more work, mostly from 1 May", f"{tonnes:.2g} t more feed bought"):
        assert words in headline(screen)
    screen.open_tab("herd-size-detail", "When it falls")
    assert "Extra tonnes fed" in screen.charts()


def test_a_dry_year_and_measured_years_are_answered_in_feed(screen):
    screen.open_on(herd_of_forty())
    screen.visit("Scenarios")
    screen.open_tab("what-if", "Weather")
    screen.ask("Test the plan")
    assert "these 6 years" in headline(screen)

    screen.enter("radio", "Run the plan through", "One dry year")
    screen.widget("number_input", "Percent less growth").set_value(60)
    screen.ask("Test the plan")
    assert "In this dry year the usual plan needs" in headline(screen)
    usual, dry = screen.downloaded_rows()
    assert (float(usual["Tonnes of feed short"]), dry["Year"]) == (0, "Dry year")
    assert f"{float(dry['Tonnes of feed short']):.2g} t more feed" in headline(screen)


def test_a_scenario_of_more_intake_and_what_each_gain_is_worth(screen):
    screen.open_on(herd_of_forty())
    screen.visit("Scenarios")
    screen.click("New scenario")
    screen.enter("pills", "What changes?", "Intake")
    assert screen.widget("number_input", "Percent more eaten (a minus sign for less)")
    screen.click("Save")
    screen.ask("Compare")
    assert '"Intake +10%" costs' in headline(screen)
    screen.open_tab("what-if", "What is it worth?")
    screen.ask("What is each worth?")
    assert "takes the largest herd from 90 head to 108" in screen.text(within=ANSWER)


def test_a_sweep_of_the_full_size_sample_can_be_stopped(screen):
    screen.open_on(sample_farm("suckler"))
    screen.workspace.save_setting("what_if_effort", "Thorough")
    screen.visit("Herd_size")
    screen.click("Work it out")
    screen.ask("Stop")
    assert "Stopped early" in screen.text(within=ANSWER)


def test_a_new_scheme_is_built_and_tried_on_the_open_farm(screen):
    screen.open_on(river_farm())
    screen.visit("Schemes")
    screen.click("New scheme")
    screen.click("Create")
    assert "Add a rule first." in screen.text()
    screen.click("Add a rule")
    screen.enter("multiselect", "Locations", ["riverside"])
    assert "riverside is closed" in screen.text()
    screen.click("Save")
    assert not screen.app.get("dialog")
    screen.enter("segmented_control", "Try it on", "My open farm")
    assert "Tag its fields" in screen.text()
    screen.ask("Work out the cost")
    assert "On River farm, this scheme takes 2 hours more" in screen.text()
    assert "Moving, hours" in screen.tables()
    assert "Feed is not counted" in screen.text()
