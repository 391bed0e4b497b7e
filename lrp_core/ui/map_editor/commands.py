"""What the browser may ask for. Each command checks its own arguments and returns an `Edit`."""

import base64
from collections.abc import Callable, Mapping
from typing import Any

from pydantic import ValidationError, validate_call

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.farm.editing import drawing, paddocks, tracing
from lrp_core.farm.editing.edits import Edit, delete_locations
from lrp_core.farm.farm import Farm
from lrp_core.holding.layout import Gate, Picture, Track
from lrp_core.holding.location import Point
from lrp_core.ui.map_editor import aerial


def carry_out(farm: Farm, command: Mapping[str, Any]) -> Edit:
    """`command["do"]` names a command; the other keys are its arguments."""
    arguments = dict(command)
    try:
        return _COMMANDS[arguments.pop("do")](farm, **arguments)
    except ValidationError as error:
        what = f"That change cannot be kept. {error.errors()[0]['msg'].rstrip('.')}."
        raise InputError(Mistake("The map", what, "Check it and try again.")) from None


def _delete(farm: Farm, name: str) -> Edit:
    edit = delete_locations(farm, [name])
    return Edit(edit.farm, (f"{name} was deleted. Undo brings it back.", *edit.notes))


def _gate(farm: Farm, was: Gate | None, now: Gate | None) -> Edit:
    return _with_layout(farm, gates=_swapped(farm.layout.gates, was, now))


def _track(farm: Farm, was: Track | None, now: Track | None) -> Edit:
    return _with_layout(farm, tracks=_swapped(farm.layout.tracks, was, now))


def _swapped(links: tuple[Any, ...], was: Any, now: Any) -> tuple[Any, ...]:
    """Links are found by value, since an undo that is still on its way may shift their places."""
    if was is not None and was not in links:
        raise InputError(Mistake("The map", "That gate or track is no longer there.", "Choose another."))
    index = len(links) if was is None else links.index(was)
    return (*links[:index], *([now] if now else []), *links[index + 1 :])


def _add_picture(farm: Farm, source: str, content: str, centre: Point, span_m: float) -> Edit:
    return _with_layout(farm, picture=tracing.read_picture(base64.b64decode(content), source, centre, span_m))


def _scale_picture(farm: Farm, one: Point, other: Point, metres: float) -> Edit:
    edit = _with_layout(farm, picture=tracing.scaled(_picture_of(farm), one, other, metres))
    return Edit(edit.farm, ("The picture is to scale. Now trace your fields over it.",))


def _move_picture(farm: Farm, top_left: Point) -> Edit:
    return _with_layout(farm, picture=_picture_of(farm).model_copy(update={"top_left": top_left}))


def _remove_picture(farm: Farm) -> Edit:
    return _with_layout(farm, picture=None)


def _picture_of(farm: Farm) -> Picture:
    if farm.layout.picture is None:
        raise InputError(Mistake("The map", "It has no picture.", "Choose a picture first."))
    return farm.layout.picture


def _with_layout(farm: Farm, **changes: Any) -> Edit:
    return Edit(farm.replace(layout=farm.layout.model_copy(update=changes)))


_COMMANDS: dict[str, Callable[..., Edit]] = {
    "draw": validate_call(drawing.draw_location),
    "reshape": validate_call(drawing.reshape),
    "place": validate_call(drawing.place),
    "rename": validate_call(drawing.rename),
    "capacity": validate_call(drawing.set_capacity),
    "delete": validate_call(_delete),
    "fence": validate_call(paddocks.split_by_fence),
    "split": validate_call(paddocks.split_equally),
    "gate": validate_call(_gate),
    "track": validate_call(_track),
    "add_picture": validate_call(_add_picture),
    "scale_picture": validate_call(_scale_picture),
    "move_picture": validate_call(_move_picture),
    "remove_picture": validate_call(_remove_picture),
    "locate": validate_call(aerial.locate),
    "slide": validate_call(aerial.slide),
}
