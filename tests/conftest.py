import pytest

from lrp_core.solver.search.compiled import wait_until_compiled


@pytest.fixture(scope="session", autouse=True)
def _compiled_search():
    """Compile once, up front, so that no test depends on which ran before it."""
    wait_until_compiled()
