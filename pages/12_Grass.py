from lrp_core.ui.editing.grass import grass_panel
from lrp_core.ui.page import page
from lrp_core.ui.wage import saved_wage

with page("Grass", "What your fields grow, what your stock eat, and what it costs to make up the difference."):
    grass_panel(saved_wage())
