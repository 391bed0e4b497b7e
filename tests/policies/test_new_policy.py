"""The manual's steps for adding a policy are enough. They are followed on a copy of the package."""

import os
import shutil
import subprocess
import sys

import lrp_core
from lrp_core.analysis.fixes.verified import FixSearch
from lrp_core.analysis.schemes.wording import rule_sentence
from lrp_core.policies import POLICY_TYPES
from tests.analysis.schemes.riverside import SCHEME, evaluated, river_farm
from tests.test_docs import ROOT, blocks
from tests.ui.editing.test_policy_form import form, submit


def test_a_policy_is_one_file_and_one_line(tmp_path):
    module, line = blocks(ROOT / "docs" / "architecture.md", "py")
    policies = shutil.copytree(ROOT / "lrp_core", tmp_path / "lrp_core") / "policies"
    (policies / "empty_buildings.py").write_text(module, encoding="utf-8")
    listing = policies / "__init__.py"
    listing.write_text(listing.read_text().replace("\nPOLICY_TYPES:", f"{line}\nPOLICY_TYPES:"))
    # The copy borrows the search, which would otherwise be compiled anew.
    search = "lrp_core/solver/search"
    (tmp_path / search / "__init__.py").write_text(f"__path__ = [{str(ROOT / search)!r}]", encoding="utf-8")
    script = "from tests.policies.test_new_policy import use_the_new_policy as use; use()"
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (tmp_path, ROOT)))}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True)


def use_the_new_policy():
    shed, hill = {"name": "Bank", "kind": "building", "capacity": 10}, {"name": "Hill", "capacity": 10}
    farm = river_farm(locations=[shed, hill])
    rule = submit(form(POLICY_TYPES[-1], farm)).model_copy(update={"during": ((2, 3),)})
    assert rule.type == "empty_buildings"

    ruled = lrp_core.Farm.model_validate(farm.with_policies(rule).to_dict())
    assert lrp_core.solve(ruled, effort=1, cores=1).workload.total == 2
    assert "8 of Cows stand in Bank" in str(lrp_core.check(ruled, lrp_core.solve(farm, effort=1, cores=1)).faults)

    impossible = ruled.replace(locations=[shed, hill | {"capacity": [10, 0, 10, 10]}])
    fixes = FixSearch(impossible, lrp_core.solve(impossible, effort=1, cores=1), effort=1).wait()
    assert 'Drop 11 January to 17 January from the dates in the rule "Buildings empty".' in [
        fix.sentence for fix in fixes
    ]

    rule = rule.model_copy(update={"during": (("01-11", "01-24"),)})
    assert rule_sentence(rule) == "The buildings stand empty, 11 January to 24 January."
    assert evaluated([farm], SCHEME.replace(policies=[rule])).outcomes()[0].extra_hours == 2
