import signal
import socket
import sys
from pathlib import Path

import pytest

from lrp_core.cli import dashboard, main
from tests.browser.driving import Server, wait_until


@pytest.fixture
def busy_port():
    with socket.create_server(("127.0.0.1", 0)) as holder:
        yield holder.getsockname()[1]


def test_a_busy_port_gets_a_cure(busy_port, capsys):
    assert main(["--port", str(busy_port), "--no-browser"]) == 2
    message = capsys.readouterr().err
    assert f"Port {busy_port}" in message
    assert "--port" in message


def test_with_no_port_given_a_busy_one_is_passed_over(busy_port, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as holder:
        free = holder.getsockname()[1]
    monkeypatch.setattr(dashboard, "USUAL_PORTS", [busy_port, free])
    assert dashboard.choose_port(None) == free


@pytest.mark.parametrize("port", ["0", "70000", "-1", "eighty", "80.5"])
def test_a_bad_port_gets_a_cure(port, capsys):
    with pytest.raises(SystemExit, match="2"):
        main([f"--port={port}"])
    assert "from 1 to 65535" in capsys.readouterr().err


def command_line(pid):
    try:
        return Path(f"/proc/{pid}/cmdline").read_text()
    except OSError:
        return ""


@pytest.mark.skipif(sys.platform != "linux", reason="Reads /proc to find child processes.")
@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGINT])
def test_ending_the_dashboard_ends_its_workers(tmp_path, ending):
    server = Server(tmp_path)
    server.start()
    try:
        pid = server.process.pid
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        workers = [child for child in children if "processes.worker" in command_line(child)]
        assert workers
        server.process.send_signal(ending)
        wait_until(lambda: server.process.poll() is not None, "the dashboard ends")
        wait_until(lambda: not any(map(command_line, workers)), "its workers end")
    finally:
        server.stop()
    assert "Traceback" not in server.log.read_text()
    assert server.url in server.log.read_text()
