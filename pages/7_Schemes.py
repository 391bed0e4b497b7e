from lrp_core.ui.page import page
from lrp_core.ui.schemes.asking import ask
from lrp_core.ui.schemes.editor import scheme_card
from lrp_core.ui.schemes.library import all_schemes, choose_scheme
from lrp_core.ui.schemes.running import answer_panel

with page(
    "Schemes", "What would a scheme cost farms in work and feed, who could not comply, and what payment would cover it?"
):
    schemes = all_schemes()
    chosen = choose_scheme(schemes)
    scheme_card(chosen, schemes[chosen])
    answer_panel(*ask(schemes[chosen], schemes))
