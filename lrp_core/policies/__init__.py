"""The farm's rules, one file each. To add one, write its file and name it in `AnyPolicy`."""

from typing import Annotated, get_args

from pydantic import Field

from lrp_core.policies.base import Policy
from lrp_core.policies.confine import Confine
from lrp_core.policies.housing import Housing
from lrp_core.policies.limit import Limit
from lrp_core.policies.linear import Linear
from lrp_core.policies.no_moves import NoMoves
from lrp_core.policies.pair import Pair
from lrp_core.policies.rotation import Rotation
from lrp_core.policies.separate import Separate
from lrp_core.policies.set_aside import SetAside

AnyPolicy = Annotated[
    Rotation | SetAside | Housing | Separate | Confine | Pair | NoMoves | Limit | Linear,
    Field(discriminator="type"),
]
POLICY_TYPES: tuple[type[Policy], ...] = get_args(get_args(AnyPolicy)[0])
