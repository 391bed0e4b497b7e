"""Open the dashboard: what `lrp` does with no subcommand."""

import argparse
import os
import signal
import socket

from lrp_core.parts.errors import InputError, Mistake
from lrp_core.resources import dashboard_folder

ADDRESS = "127.0.0.1"
USUAL_PORTS = range(8501, 8521)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=_port, metavar="N", help=f"the dashboard's port (default: the first free from {USUAL_PORTS[0]})"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(options: argparse.Namespace) -> int:
    # Flags outrank the user's own Streamlit settings. The theme is read from beside app.py.
    settings = {
        "server.address": ADDRESS,
        "server.port": choose_port(options.port),
        "server.headless": options.no_browser,
        "server.showEmailPrompt": False,
        "browser.gatherUsageStats": False,
    }
    flags = [f"--{name}={value}" for name, value in settings.items()]
    # Until the server takes over Ctrl-C, it ends the process quietly.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Imported here to keep the other commands quick.
    from streamlit.web.cli import main as streamlit

    from lrp_core.solver.job import warm_up

    warm_up()
    # The server runs in this process, so that no signal can end `lrp` and leave it behind.
    streamlit(["run", str(dashboard_folder() / "app.py"), *flags], prog_name="streamlit", standalone_mode=False)
    return 0


def choose_port(wanted: int | None) -> int:
    for port in [wanted] if wanted else USUAL_PORTS:
        with socket.socket() as probe:
            if os.name == "posix":  # A port that a server has only just let go of is free.
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((ADDRESS, port))
            except OSError as error:
                reason = error.strerror
            else:
                return port
    cure = "If the planner is already running, use that one. Otherwise choose another port with --port."
    raise InputError(Mistake(f"Port {port}", f"It cannot be used ({reason}).", cure))


def _port(text: str) -> int:
    if text.isdecimal() and 1 <= int(text) <= 65535:
        return int(text)
    raise argparse.ArgumentTypeError(f'"{text}" is not a port. Give a whole number from 1 to 65535, such as 8501.')
