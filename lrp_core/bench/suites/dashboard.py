"""How long the server takes to save an edit and draw a page again. The browser's own drawing is not counted."""

import logging
import os
import tempfile
import time
from statistics import median
from unittest.mock import patch

from lrp_core.bench.farms import suckler_farm
from lrp_core.bench.measure import Measure
from lrp_core.farm.farm import Farm
from lrp_core.resources import dashboard_folder, sample_farm
from lrp_core.workspace import Workspace

_PAGES = ("1_Map", "2_Farm", "3_Herd", "4_Policies")


def run(quick: bool) -> list[Measure]:
    large = suckler_farm(5)
    fields = len(large.fields())
    return [
        Measure(f"{page.split('_')[1]} page after an edit, {name}", _redraw(farm, page, 1 if quick else 5), "s", target)
        for name, farm, target in (("150 head", sample_farm("suckler"), 0.5), (f"{fields} fields", large, 1.5))
        for page in _PAGES
    ]


def _redraw(farm: Farm, page: str, edits: int) -> float:
    from streamlit.testing.v1 import AppTest

    # With no server, Streamlit warns at every run that there is none.
    logging.getLogger("streamlit.runtime.scriptrunner_utils.script_run_context").disabled = True
    with tempfile.TemporaryDirectory() as home, patch.dict(os.environ, LRP_HOME=home):
        workspace = Workspace()
        saved = workspace.add(farm)
        tab = AppTest.from_file(str(dashboard_folder() / "app.py"), default_timeout=120)
        tab.switch_page(f"pages/{page}.py").run()
        seconds = []
        for _ in range(edits):
            # AppTest cannot type in a table, so the edit is saved here, and the page reads it as it would on arrival.
            tab.session_state["_page"] = None
            began = time.perf_counter()
            first, *others = saved.farm.locations
            edited = first.model_copy(update={"care": first.care + 0.001})
            saved = workspace.save(saved, saved.farm.replace(locations=(edited, *others)))
            tab.run()
            seconds.append(time.perf_counter() - began)
            if tab.exception or tab.error or tab.title[0].value not in page or tab.session_state["_tab"].saved != saved:
                raise RuntimeError(f"The page {page} did not draw the edited farm.")
    return median(seconds)
