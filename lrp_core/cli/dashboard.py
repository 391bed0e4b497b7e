"""Open the dashboard: what `lrp` does with no subcommand."""

import argparse
import subprocess
import sys

from lrp_core.resources import dashboard_folder


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8501, metavar="N", help="the dashboard's port")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")


def run(options: argparse.Namespace) -> int:
    settings = {
        "server.address": "127.0.0.1",
        "server.port": options.port,
        "server.headless": options.no_browser,
        "server.showEmailPrompt": False,
        "browser.gatherUsageStats": False,
    }
    flags = [f"--{name}={value}" for name, value in settings.items()]
    return subprocess.call([sys.executable, "-m", "streamlit", "run", str(dashboard_folder() / "app.py"), *flags])
