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


def pytest_collection_modifyitems(items):
    """The browser's tests are the longest. Put first, they keep one worker busy while the other takes the rest."""
    items.sort(key=lambda item: item.path.parent.name != "browser")
