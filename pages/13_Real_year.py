"""What the farm really did, beside a plan of the same year."""

from lrp_core.ui.page import page
from lrp_core.ui.records.comparing import show_real_year
from lrp_core.ui.records.diary_form import ask_for_diary

with page("Real year", "Would a plan beat what you do now? Both are costed with the same hours and the same grass."):
    if real := ask_for_diary():
        show_real_year(real)
