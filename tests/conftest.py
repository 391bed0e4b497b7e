import pytest

from lrp_core.solver.search.compiled import wait_until_compiled


@pytest.fixture(scope="session", autouse=True)
def _scratch_home(tmp_path_factory):
    """Tests that crash a solver must not write in the log of whoever runs them."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LRP_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _compiled_search(_scratch_home):
    """Compile once, up front, so that no test depends on which ran before it."""
    wait_until_compiled()
