import socket

import pytest

from lrp_core.cli import dashboard, main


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
