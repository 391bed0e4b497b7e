import json
import math

import pytest

from lrp_core.bench.rivals import Outcome, rivals
from lrp_core.bench.tight import verdict
from lrp_core.cli import main
from lrp_core.resources import sample_paths


def test_a_file_is_measured_as_the_tight_farms_are_beside_each_rival(capsys):
    assert main(["bench", str(sample_paths()["example_rotation"]), "--suite", "tight", "--quick", "--json"]) == 0
    [suite] = json.loads(capsys.readouterr().out)["suites"].values()
    _, beside = suite["tables"]
    assert [measure["what"] for measure in suite["measures"]] == ["example_rotation.json: proof"]
    assert beside["header"][3::2] == list(rivals())
    assert all(cell.startswith("29.00, proven") for cell in beside["rows"][0][3::2])
    assert ("OR-Tools is not installed" in beside["title"]) == ("CP-SAT" not in rivals())


@pytest.mark.parametrize(
    ("ours", "theirs", "expected"),
    [
        ((100, False, 8), (110, False, 8), "won, hours 1.10"),
        ((100, False, 8), (90, False, 8), "lost, hours 0.90"),
        ((100, False, 8), (math.inf, False, 8), "won"),
        ((math.inf, False, 8), (100, False, 8), "lost"),
        ((math.inf, False, 8), (math.inf, False, 8), "drawn"),
        ((100, False, 5), (100, True, 4), "lost, on proof"),
        ((100, True, 2), (100, True, 1), "lost, time 0.50"),
        ((100, True, 2), (100, True, 2.2), "drawn"),
        ((100, False, 8), (math.inf, False, 0, "too large to build"), ""),
    ],
)
def test_losses_are_told_as_wins_are(ours, theirs, expected):
    assert "".join(verdict(Outcome(*ours), Outcome(*theirs))) == expected
