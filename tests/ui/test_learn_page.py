def test_a_class_toggles_rules_matches_the_solver_and_takes_the_model(screen):
    screen.visit("Learn")
    assert "The best plan takes 13 hours" in screen.text() and len(screen.app.latex) == 6
    screen.enter("toggle", "Winter housing", False)
    assert "The best plan takes 0 hours" in screen.text() and len(screen.app.latex) == 5

    screen.open_tab("learn", "Beat the solver")
    assert "over its capacity" in screen.text()

    def place(week, cows, where):
        for cow in cows:
            screen.enter("segmented_control", f"Cow {cow} in week {week}", where)
            assert screen.app.get_by_key(f"place-{week}-{cow}").value == where

    place(1, (1, 2, 3), "2")
    place(1, (4, 5, 6), "3")
    for week in (1, 2):
        screen.click(f"Copy week {week}")
        assert screen.app.get_by_key(f"place-{week + 1}-6").value == "3"
    place(4, range(1, 7), "Shed")
    assert "13 hours, and keeps every rule" in screen.text()
    screen.enter("toggle", "Reveal the best plan", True)
    assert "You matched it" in screen.text()

    screen.open_tab("learn", "Model file")
    assert "any other solver" in screen.text()
    for kind, content in (("lp", b"Subject To"), ("mps", b"COLUMNS")):
        screen.enter("segmented_control", "Format", kind)
        screen.click("Write the model")
        assert content in screen.downloaded(f"Download the {kind.upper()} file")
    assert b"l4,Shed" in screen.downloaded("Key to its names")
