import numpy as np
import pytest

from lrp_core.basics.errors import InputError
from lrp_core.farm.editing.resizing import head_of, smallest_herd, with_herd_size
from tests.made_farms import small_farm

HERD = [
    {"name": "Calves", "count": 7, "units": 0.4},
    {"name": "Cows", "count": 7, "tags": ["mothers"]},
    {"name": "Bull", "count": 1},
    {"name": "Steers", "count": 5},
]
FARM = small_farm(herd=HERD, policies=[{"type": "pair", "mothers": "Cows", "young": "Calves", "enabled": False}])


def counts(head, groups=None):
    return [group.count for group in with_herd_size(FARM, head, groups).herd]


def test_the_whole_herd_grows_in_proportion():
    assert with_herd_size(FARM, head_of(FARM)) == FARM
    assert counts(60) == [21, 21, 3, 15]


def test_every_size_is_met_and_no_group_shrinks_as_the_herd_grows():
    table = np.array([counts(head) for head in range(4, 90)])
    assert table.sum(axis=1).tolist() == list(range(4, 90))
    assert (np.diff(table, axis=0) >= 0).all()
    assert (table[:, 0] <= table[:, 1]).all()


@pytest.mark.parametrize("chosen", ["Cows", "mothers", "Calves"])
def test_young_follow_their_mothers_and_other_groups_stay(chosen):
    assert counts(31, [chosen]) == [12, 13, 1, 5]
    assert smallest_herd(FARM, [chosen]) == 8


@pytest.mark.parametrize(("head", "groups", "cure"), [(3, None, "Use 4 to"), (30, ["Cow"], 'Did you mean "Cows"')])
def test_a_size_or_group_that_cannot_be_used_is_refused(head, groups, cure):
    with pytest.raises(InputError, match=cure):
        with_herd_size(FARM, head, groups)
