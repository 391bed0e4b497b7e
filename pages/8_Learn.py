"""The paper behind the planner, for a class."""

from lrp_core.ui.learn.game import game_panel
from lrp_core.ui.learn.grass import grass_panel
from lrp_core.ui.learn.models import download_panel, race_panel
from lrp_core.ui.learn.theorems import theorems_panel
from lrp_core.ui.learn.worked import worked_panel
from lrp_core.ui.page import page
from lrp_core.ui.tabs import show_tabs

PANELS = {
    "Worked examples": worked_panel,
    "Beat the solver": game_panel,
    "Theorems": theorems_panel,
    "Grass": grass_panel,
    "Race": race_panel,
    "Model file": download_panel,
}

with page("Learn", "The livestock routing problem of Corcoran and Lewis (2024). Nothing here changes your farm."):
    show_tabs("learn", PANELS)
