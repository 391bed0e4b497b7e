from tests.analysis.records.diaries import farm


def test_rows_are_reconciled_and_a_column_and_the_kind_of_animal_are_corrected(screen):
    screen.visit("Import")
    rows = ["Tag,Sex,Status,Lot no", "1,F,Active,Reds", "2,F,Sold,Reds", "3,M,Active,Blues", "1,F,Active,Reds"]
    screen.upload("flock.csv", "\n".join(rows).encode())
    assert "4 rows: 2 animals, 1 animal not on the farm, 1 repeat." in screen.text()
    assert "What kind of animal are Females and Males?" in screen.text("warning", "error", "info")
    assert screen.widget("button", "Add to").disabled
    screen.choose("Kind of animal", "Sheep")
    screen.choose("Lot no", "Group")
    screen.enter("checkbox", "Replace the herd that it has now", True)
    screen.click("Add to")
    assert [(each.name, each.units) for each in screen.saved_farm().herd] == [("Blues: Rams", 0.1), ("Reds: Ewes", 0.1)]


def test_a_walk_is_asked_its_scale_and_sets_the_covers(screen):
    screen.open_on(farm(name="Hill", grass={}))
    screen.visit("Import")
    screen.upload("walk.csv", b"Paddock,Cover\nbrook,900\n7,0\n")
    screen.choose("What the covers count", "Grass above the residual")
    assert "Found the covers of 1 field" in screen.text()
    screen.click("Add to Hill")
    assert [each.cover for each in screen.saved_farm().locations] == [None, 2400, None, None]
