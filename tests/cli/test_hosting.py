import signal
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from streamlit import net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

from lrp_core.cli import dashboard, main
from lrp_core.plan.check import check
from lrp_core.solver.search.compiled import wait_until_compiled
from lrp_core.workspace import Workspace, visitors
from tests.browser.driving import Server, wait_until
from tests.cli.tabs import Tab

OPTIMA = {"example_silage": 13, "example_rotation": 29, "example_calving": 11}


@pytest.fixture
def start(tmp_path, monkeypatch):
    monkeypatch.setenv("LRP_HOME", str(tmp_path))
    wait_until_compiled()
    servers = []

    def started(*flags):
        servers.append(Server(tmp_path, *flags))
        servers[-1].start()
        return servers[-1]

    yield started
    for server in servers:
        server.stop()
        assert " failed" not in server.log.read_text(), server.log.read_text()


def are_gone(processes):
    def runs(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return wait_until(lambda: not any(map(runs, processes)), "the workers end")


def test_twenty_visitors_at_once_get_their_own_answers(start):
    server = start("--host", "127.0.0.1", "--max-workers", "2")
    examples = [list(OPTIMA)[number % 3] for number in range(20)]
    workers_seen = set()

    def visit(example):
        secret = visitors.new_visitor()
        workspace, farm_id = Workspace(visitors.folder_of(secret)), Workspace.sample_id(example)
        workspace.save_setting("last_farm", farm_id)
        workspace.save_setting("time_limit", "30")

        def proven():
            return (planned := workspace.last_plan(farm_id)) and planned.plan.status == "optimal"

        with Tab(server, secret) as tab:
            tab.figures()
            wait_until(proven, "the plan is proven best", every=0.5)
            workers_seen.update(server.workers())
            return tab.figures()["Total work"]

    with ThreadPoolExecutor(len(examples)) as pool:
        assert list(pool.map(visit, examples)) == [f"{OPTIMA[example]:.1f} h" for example in examples]
    assert workers_seen
    assert are_gone(workers_seen)
    wait_until(lambda: not server.workers(), "no worker is left")
    assert server.process.poll() is None


@pytest.mark.skipif(not psutil.POSIX, reason="Sends POSIX signals.")
@pytest.mark.parametrize("ending", ["SIGTERM", "SIGINT"])
def test_an_end_in_mid_solve_keeps_the_best_plan_and_leaves_no_worker(start, ending):
    server, workspace = start(), Workspace()
    server.open_on_sample("suckler")
    workspace.save_setting("time_limit", "600")
    with Tab(server) as tab:
        tab.figures()
        first = wait_until(lambda: workspace.last_plan("sample:suckler"), "a plan is saved")
        workers = server.workers()
        server.process.send_signal(getattr(signal, ending))
        wait_until(lambda: server.process.poll() is not None, "the dashboard ends")
    assert workers
    assert are_gone(workers)
    kept = Workspace().last_plan("sample:suckler")
    assert check(kept.farm, kept.plan).valid
    assert kept.plan.workload.total <= first.plan.workload.total


def test_killing_the_solver_and_then_the_server_loses_no_plan(start):
    server, workspace = start(), Workspace()
    server.open_on_sample("suckler")
    workspace.save_setting("time_limit", "600")
    with Tab(server) as tab:
        tab.figures()
        first = wait_until(lambda: workspace.last_plan("sample:suckler"), "a plan is saved")
        workers = server.workers()
        for worker in workers:
            worker.kill()
        assert workers
        assert are_gone(workers)
        assert float(tab.figures()["Total work"].removesuffix(" h")) <= round(first.plan.workload.total, 1)
        workers = server.workers()
        server.process.kill()
    assert are_gone(workers)
    kept = workspace.last_plan("sample:suckler")
    assert check(kept.farm, kept.plan).valid


@pytest.mark.parametrize(
    ("flags", "words"), [(["--host", "my laptop"], "not an IP address"), (["--max-workers", "0"], "whole number")]
)
def test_a_bad_flag_gets_a_cure(flags, words, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(flags)
    assert words in capsys.readouterr().err


def test_a_cap_without_host_is_refused(capsys):
    assert main(["--max-seconds", "5"]) == 2
    assert "Add --host" in capsys.readouterr().err


def test_a_page_from_elsewhere_causes_no_lookup(monkeypatch):
    for lookup in ("get_external_ip", "get_internal_ip"):
        monkeypatch.setattr(net_util, lookup, lambda: pytest.fail("The server looked up its address."))
    dashboard.stop_address_lookups()
    assert not is_url_from_allowed_origins("http://elsewhere.invalid")
