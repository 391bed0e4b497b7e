from lrp_core.ui.editing.herd import herd_panel
from lrp_core.ui.page import page

with page("Herd", "Your animals, in the groups that you manage them in. A single animal is a group of one."):
    herd_panel()
