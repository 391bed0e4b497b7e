"""What the README and pyproject.toml tell other systems to install."""

import re
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[1]
INTEL_MAC = {"sys_platform": "darwin", "platform_machine": "x86_64"}


def allows(name, version, system):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    named = [each for each in map(Requirement, project["dependencies"]) if each.name == name]
    return all(version in each.specifier for each in named if not each.marker or each.marker.evaluate(system))


@pytest.mark.parametrize("change", [{"platform_machine": "arm64"}, {"sys_platform": "linux"}])
def test_only_an_intel_mac_is_held_to_the_last_numba_with_a_wheel_for_it(change):
    assert allows("numba", "0.62.1", INTEL_MAC)
    assert not allows("numba", "0.63.0", INTEL_MAC)
    assert allows("numba", "0.63.0", INTEL_MAC | change)


def test_a_scipy_whose_shortest_paths_refuse_64_bit_indexes_is_not_allowed():
    assert not allows("scipy", "1.14.1", {})


def test_the_readme_gives_each_command_for_powershell_5_too():
    """It has no `&&`."""
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    commands = re.findall(r"^python3 .*", readme, flags=re.M)
    assert len(commands) == 2
    for command in commands:
        first, *rest = command.replace("python3", "py").replace(".venv/bin/", ".venv\\Scripts\\").split(" && ")
        assert "; ".join([first, *(f"if ($?) {{ {step} }}" for step in rest)]) in readme.splitlines()
