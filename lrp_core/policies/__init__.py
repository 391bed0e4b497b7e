"""The farm's rules, one file each. To add one, import it here: the forms offer them in this order."""

# ruff: noqa: F401, I001
from typing import TYPE_CHECKING, Annotated, Union

from pydantic import Field

from lrp_core.policies.base import Policy
from lrp_core.policies.rotation import Rotation
from lrp_core.policies.set_aside import SetAside
from lrp_core.policies.housing import Housing
from lrp_core.policies.separate import Separate
from lrp_core.policies.together import Together
from lrp_core.policies.confine import Confine
from lrp_core.policies.pair import Pair
from lrp_core.policies.no_moves import NoMoves
from lrp_core.policies.limit import Limit
from lrp_core.policies.rest_and_stay import RestAndStay
from lrp_core.policies.floating_closure import FloatingClosure
from lrp_core.policies.stocking_cap import StockingCap
from lrp_core.policies.isolation import Isolation
from lrp_core.policies.hours_cap import HoursCap
from lrp_core.policies.nitrogen import Nitrogen
from lrp_core.policies.linear import Linear

POLICY_TYPES: tuple[type[Policy], ...] = tuple(
    each for each in globals().values() if isinstance(each, type) and Policy in each.__mro__[1:]
)

if TYPE_CHECKING:
    AnyPolicy = Policy
else:
    AnyPolicy = Annotated[Union[POLICY_TYPES], Field(discriminator="type")]  # noqa: UP007
