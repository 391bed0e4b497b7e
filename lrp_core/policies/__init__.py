"""The farm's rules, one file each. To add one, write its file and name it in `AnyPolicy`."""

from typing import Annotated, get_args

from pydantic import Field

from lrp_core.policies.base import Policy
from lrp_core.policies.confine import Confine
from lrp_core.policies.floating_closure import FloatingClosure
from lrp_core.policies.hours_cap import HoursCap
from lrp_core.policies.housing import Housing
from lrp_core.policies.isolation import Isolation
from lrp_core.policies.limit import Limit
from lrp_core.policies.linear import Linear
from lrp_core.policies.nitrogen import Nitrogen
from lrp_core.policies.no_moves import NoMoves
from lrp_core.policies.pair import Pair
from lrp_core.policies.rest_and_stay import RestAndStay
from lrp_core.policies.rotation import Rotation
from lrp_core.policies.separate import Separate
from lrp_core.policies.set_aside import SetAside
from lrp_core.policies.stocking_cap import StockingCap

AnyPolicy = Annotated[
    Rotation
    | SetAside
    | Housing
    | Separate
    | Confine
    | Pair
    | NoMoves
    | Limit
    | RestAndStay
    | FloatingClosure
    | StockingCap
    | Isolation
    | HoursCap
    | Nitrogen
    | Linear,
    Field(discriminator="type"),
]
POLICY_TYPES: tuple[type[Policy], ...] = get_args(get_args(AnyPolicy)[0])
