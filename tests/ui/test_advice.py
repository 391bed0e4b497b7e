import json

from streamlit.testing.v1 import AppTest

from lrp_core import save_farm, solve
from lrp_core.cli import main
from lrp_core.workspace import Workspace
from tests.made_farms import small_farm

FARM = small_farm(herd=[{"name": name, "count": 2} for name in ("Bulls", "Heifers", "Cows", "Calves")])


def status():
    from lrp_core.ui.plan_status import show_status

    show_status()


def words(app):
    return " ".join(each.value for each in app.markdown)


def press(app, label):
    return next(button for button in app.button if button.label.startswith(label)).click().run()


def test_advice_is_dismissed_for_good_brought_back_and_mended(tmp_path, monkeypatch):
    monkeypatch.setenv("LRP_HOME", str(tmp_path))
    monkeypatch.setattr("lrp_core.ui.advice.start_search", lambda: None)
    store = Workspace(tmp_path)
    saved = store.add(FARM)
    store.save_last_plan(saved.id, FARM, solve(FARM, cores=1))

    def new_tab():
        return AppTest.from_function(status, default_timeout=30).run()

    app = new_tab()
    assert "2 things to look at" in words(app) and "Bulls may meet heifers" in words(app)
    press(app, "Dismiss")
    app = new_tab()
    assert "1 thing to look at" in words(app) and "Bulls may meet" not in words(app)
    press(press(app, "Bring back"), "Keep them apart")
    (rule,) = store.open(saved.id).farm.policies
    assert (rule.type, rule.groups, rule.from_) == ("separate", ("Bulls",), ("Heifers",))


def test_solve_prints_advice_on_standard_error_alone(tmp_path, capsys):
    save_farm(FARM, tmp_path / "farm.json")
    assert main(["solve", str(tmp_path / "farm.json"), "--json"]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["status"] == "optimal"
    assert "Advice: Bulls may meet heifers. Nothing keeps Bulls from Heifers" in err
