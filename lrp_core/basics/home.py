"""Where the planner keeps its data."""

import os
from pathlib import Path

from platformdirs import user_data_path


def home_folder() -> Path:
    chosen = os.environ.get("LRP_HOME")
    return Path(chosen).expanduser().resolve() if chosen else user_data_path("livestock-routing-planner", False)
