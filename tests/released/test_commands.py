"""Every command and flag of the release. Those of the dashboard are in test_pages.py."""

import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

import lrp_core
from tests.released.promised import assert_keeps, lrp

WORKLOAD = {"total": 3.59, "moving": 2.64, "care": 0.95}
pytestmark = pytest.mark.usefixtures("stored")


def test_solve():
    plan = lrp("solve", "farm.json", "--time-limit", "60", "--start", "plan.json", "--seed", "3", "--json")
    assert_keeps(plan, {"format": 1, "status": "optimal", "workload": WORKLOAD, "bound": 3.59, "reasons": []})
    assert plan["occupancy"] and plan["moves"]
    assert "hours" in lrp("solve", "farm.json", "--effort", "0.2")


def test_check_and_the_exit_codes():
    assert_keeps(lrp("check", "farm.json", "plan.json", "--json"), {"valid": True, "faults": [], "workload": WORKLOAD})
    shut = {"type": "set_aside", "locations": ["Shed"]}
    lrp_core.save_farm(lrp_core.load_farm("farm.json").with_policies(shut), "shut.json")
    assert lrp("check", "shut.json", "plan.json", "--json", exits=1)["faults"]
    lrp("check", "missing.json", "plan.json", exits=2)
    assert lrp("solve", "shut.json", "--json", exits=3)["reasons"]


def test_import_of_a_paddock_list():
    Path("list.csv").write_bytes("Mine;Area\nŁąka;1,250\nTop;2\n".encode("cp1250"))
    answers = ["--name-column", "Mine", "--area-unit", "km2", "--encoding", "cp1250", "--decimal", "comma"]
    found = lrp("import", "list.csv", *answers, "--leave-out", "Top", "--json")
    assert_keeps(found, {"locations": [{"name": "Łąka", "area_ha": 125}], "herd": []})
    assert isinstance(found["notes"], list)


def test_import_of_boundaries_into_a_farm():
    def square(name, x):
        ring = [[x, 290_000], [x + 100, 290_000], [x + 100, 290_100], [x, 290_100], [x, 290_000]]
        return {"type": "Feature", "properties": {"name": name}, "geometry": {"type": "Polygon", "coordinates": [ring]}}

    features = [square("Glebe", 298_000), square("Pond", 298_100)]
    Path("map.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    lrp(
        "import",
        "map.geojson",
        "--crs",
        "EPSG:27700",
        "--grazing-only",
        "--add-to",
        "farm.json",
        "--output",
        "more.json",
    )
    assert [each.name for each in lrp_core.load_farm("more.json").locations] == [
        "Bank",
        "007",
        "Holme",
        "Shed",
        "Glebe",
    ]


def test_import_of_one_sheet():
    book = load_workbook("farm.xlsx")
    sheet = book.create_sheet("Bought")
    for row in (("Mob", "Head", "Arrives"), ("Stores", 4, "05/06/2027")):
        sheet.append(row)
    for name in book.sheetnames[:-1]:
        del book[name]
    book.save("bought.xlsx")
    found = lrp("import", "bought.xlsx", "--sheet", "Bought", "--dates", "month-first", "--json")
    assert_keeps(found["herd"], [{"name": "Stores", "count": 4, "arrives": "2027-05-06"}])


def test_sweep():
    lrp_core.save_farm(lrp_core.sample_farm("example_rotation"), "five.json")
    answer = lrp("sweep", "five.json", "--herd-sizes", "5,50", "--group", "Cattle", "--time-limit", "60", "--json")
    points = [
        {"head": 5, "status": "optimal", "workload": {"total": 29}, "bound": 29, "reasons": []},
        {"head": 50, "status": "infeasible", "workload": None},
    ]
    assert_keeps(answer, {"points": points, "largest_feasible": 6, "largest_is_proven": True})
    assert answer["largest_reasons"]


@pytest.mark.parametrize("report", ["report.html", "report.csv", "report.xlsx"])
def test_scheme_reports(report):
    [farm] = lrp("scheme", "scheme.json", "farm.json", "--wage", "20", "--report", report, "--json")["farms"]
    assert farm["labour_cost"] == 6
    assert Path(report).stat().st_size


def test_a_shipped_scheme_on_a_cluster():
    distributed = pytest.importorskip("distributed")
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    loopback = {"host": "127.0.0.1", "protocol": "tcp", "processes": False, "dashboard_address": None}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, scheduler_kwargs=quiet, **loopback) as cluster:
        flags = ["--scheduler", cluster.scheduler_address, "--effort", "0.2", "--seed", "1", "--json"]
        assert lrp("scheme", "wales_nitrogen", "farm.json", *flags)["farms"][0]["verdict"] == "no_cost"


def test_bench():
    Path("known.json").write_text(json.dumps({"farm.json": {"best_known": 3.59, "floor": 1}}))
    report = lrp("bench", "farm.json", "--quick", "--best-known", "known.json", "--json")
    assert report["machine"] and "Excess" in report["suites"]["farms"]["tables"][0]["header"]
    # The suites take minutes, so only their names are tried: an unknown one is refused before --help is reached.
    suites = "animal_model dashboard families full_size impossible limits response schemes sweep"
    lrp("bench", *(f"--suite={name}" for name in suites.split()), "--help")
    lrp("bench", "--suite=unknown", "--help", exits=2)
