from lrp_core.ui.new_farm import ask_questions
from lrp_core.ui.page import page

with page("New farm", "Each question has a usual answer filled in. You can change anything later, on the other pages."):
    ask_questions()
