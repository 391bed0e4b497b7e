"""Find the dashboard's scripts and the sample farms, in a wheel or in a checkout."""

from pathlib import Path

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.farm.farm import Farm
from lrp_core.farm.file import load_farm


def dashboard_folder() -> Path:
    package = Path(__file__).parent
    packed = package / "_dashboard"
    return packed if (packed / "app.py").exists() else package.parent


def sample_paths() -> dict[str, Path]:
    return {path.stem: path for path in sorted((dashboard_folder() / "sample_farms").glob("*.json"))}


def sample_farm(name: str = "suckler") -> Farm:
    """One of the made-up farms that come with the planner, by its file's name."""
    paths = sample_paths()
    if name not in paths:
        raise InputError(Mistake("Sample farm", f'There is none called "{name}".', suggest(name, paths)))
    return load_farm(paths[name])
