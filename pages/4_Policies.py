from lrp_core.ui.editing.policies import policies_panel
from lrp_core.ui.page import page

with page("Policies", "The rules that every plan must keep. Turn one off and plan again to see what it costs in work."):
    policies_panel()
