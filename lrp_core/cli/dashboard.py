"""Open the dashboard: what `lrp` does with no subcommand."""

import argparse
import errno
import logging
import os
import signal
import socket
from ipaddress import ip_address

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.log import LOG
from lrp_core.solver.processes.fair_queue import QUEUE, Cap

ADDRESS = "127.0.0.1"
EVERY_ADDRESS = "0.0.0.0"
USUAL_PORTS = range(8501, 8521)
USUAL_MAX_SECONDS = 30


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=_port, metavar="N", help=f"the dashboard's port (default: the first free from {USUAL_PORTS[0]})"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument(
        "--host",
        nargs="?",
        const=EVERY_ADDRESS,
        type=_address,
        metavar="ADDRESS",
        help="serve other machines, giving each visitor a private workspace (default: on every network)",
    )
    parser.add_argument(
        "--max-workers", type=_count, metavar="N", help="with --host: solver processes at once (default: one a core)"
    )
    parser.add_argument(
        "--max-seconds",
        type=_count,
        metavar="S",
        help=f"with --host: the longest that one solve may run (default: {USUAL_MAX_SECONDS})",
    )


def run(options: argparse.Namespace) -> int:
    if not options.host and (options.max_workers or options.max_seconds):
        raise InputError(Mistake("--max-workers and --max-seconds", "These are for serving others.", "Add --host."))
    address = options.host or ADDRESS
    port = choose_port(options.port, address)
    # Flags outrank the user's own Streamlit settings. The theme is read from beside app.py.
    settings = {
        "server.address": address,
        "server.port": port,
        "server.headless": options.no_browser,
        "server.showEmailPrompt": False,
        "browser.gatherUsageStats": False,
        # This also keeps Streamlit's tips for developers off the page.
        "logger.hideWelcomeMessage": True,
        "logger.enableRich": False,
    }
    flags = [f"--{name}={value}" for name, value in settings.items()]
    # Until the server takes over Ctrl-C, it ends the process quietly.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Imported here to keep the other commands quick.
    from streamlit.web.cli import main as streamlit

    from lrp_core.resources import dashboard_folder
    from lrp_core.solver.job import warm_up
    from lrp_core.workspace.visitors import HOSTING

    stop_address_lookups()
    explain_uncaught_errors()
    LOG.echoes, LOG.shows_folder = True, not options.host
    if options.host:
        HOSTING.set()
        QUEUE.cap = Cap(options.max_workers or os.cpu_count() or 1, options.max_seconds or USUAL_MAX_SECONDS)
        print("Give this address to your visitors. Each gets a private workspace. Ctrl-C stops the planner.")
    else:
        print("The planner is at this address. Ctrl-C stops it.")
    print(*(f"  {link}" for link in links(address, port)), sep="\n", flush=True)
    warm_up()
    # The server runs in this process, so that no signal can end `lrp` and leave it behind.
    streamlit(["run", str(dashboard_folder() / "app.py"), *flags], prog_name="streamlit", standalone_mode=False)
    return 0


def stop_address_lookups() -> None:
    """Streamlit would ask a web service for this machine's address whenever a page from elsewhere connects."""
    from streamlit import net_util

    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]


def explain_uncaught_errors() -> None:
    """A page's imports and its callbacks run outside its frame, where Streamlit would show its own words."""
    from streamlit import error_util

    from lrp_core.ui.failures import show_failure

    logging.getLogger(error_util.__name__).addFilter(lambda record: False)
    error_util.show_uncaught_app_exception = show_failure  # type: ignore[assignment]


def links(address: str, port: int) -> list[str]:
    hosts = [address]
    if ip_address(address).is_unspecified:
        import psutil

        own = [
            each.address for card in psutil.net_if_addrs().values() for each in card if each.family == socket.AF_INET
        ]
        hosts = [each for each in own if not ip_address(each).is_loopback] or [ADDRESS]
    return [f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}" for host in hosts]


def choose_port(wanted: int | None, address: str = ADDRESS) -> int:
    for port in [wanted] if wanted else USUAL_PORTS:
        with socket.socket(socket.AF_INET6 if ":" in address else socket.AF_INET) as probe:
            if os.name == "posix":  # A port that a server has only just let go of is free.
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((address, port))
            except OSError as error:
                if error.errno == errno.EADDRNOTAVAIL:
                    cure = "Give one of its own, or --host alone for all of them."
                    raise InputError(Mistake(f"--host {address}", "This computer has no such address.", cure)) from None
                reason = error.strerror
            else:
                return port
    cure = "If the planner is already running, use that one. Otherwise choose another port with --port."
    raise InputError(Mistake(f"Port {port}", f"It cannot be used ({reason}).", cure))


def _address(text: str) -> str:
    try:
        return ADDRESS if text == "localhost" else str(ip_address(text))
    except ValueError:
        cure = "Give one of this computer's, such as 192.168.1.20, or --host alone for all of them."
        raise argparse.ArgumentTypeError(f'"{text}" is not an IP address. {cure}') from None


def _count(text: str) -> int:
    if text.isdecimal() and 1 <= int(text) <= 100_000:
        return int(text)
    raise argparse.ArgumentTypeError(f'"{text}" cannot be used. Give a whole number from 1 to 100000.')


def _port(text: str) -> int:
    if text.isdecimal() and 1 <= int(text) <= 65535:
        return int(text)
    raise argparse.ArgumentTypeError(f'"{text}" is not a port. Give a whole number from 1 to 65535, such as 8501.')
