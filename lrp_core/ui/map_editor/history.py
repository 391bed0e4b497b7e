"""One tab's editing of one farm: which commands have been carried out, and what can be undone."""

import logging
from collections import deque
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple
from uuid import uuid4

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.log import see_log
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.farm import Farm
from lrp_core.ui.map_editor.aerial import AerialChoice, tiles_of
from lrp_core.ui.map_editor.commands import carry_out

UNDO_STEPS = 100
_log = logging.getLogger(__name__)


class UndoStep(NamedTuple):
    """Only the keys of the farm that an edit changed, so that undo leaves other pages' edits alone."""

    before: dict[str, Any]
    after: dict[str, Any]


class EditHistory:
    """The browser numbers its commands and repeats them until they are answered; each is carried out once."""

    def __init__(self) -> None:
        self.id = uuid4().hex
        self.done = 0
        self.answers: deque[dict[str, Any]] = deque(maxlen=20)
        self.undoable: deque[UndoStep] = deque(maxlen=UNDO_STEPS)
        self.redoable: deque[UndoStep] = deque()
        self.aerial: AerialChoice | None = None
        """A choice that has yet to be saved. It is no part of the farm, so undo never turns the view on."""

    def take(self, farm: Farm, commands: Sequence[tuple[int, Mapping[str, Any]]]) -> Farm:
        """The farm after the commands that are new. A refused one does not stop the rest."""
        for number, command in commands:
            if number <= self.done:
                continue
            try:
                farm, notes = self._edit(farm, command)
                self.answers.append({"number": number, "refused": False, "lines": list(notes)})
            except InputError as error:
                self._refuse(number, [str(mistake) for mistake in error.mistakes])
            except Exception:
                # Left unanswered, it would be sent again for ever and hold up every later edit.
                _log.exception("A page failed")
                self._refuse(number, [f"Something went wrong with that change. The map is as it was. {see_log()}"])
            self.done = number
        return farm

    def _refuse(self, number: int, lines: list[str]) -> None:
        self.answers.append({"number": number, "refused": True, "lines": lines})

    def _edit(self, farm: Farm, command: Mapping[str, Any]) -> Edit:
        if command["do"] == "undo":
            return Edit(_step_back(farm, self.undoable, self.redoable))
        if command["do"] == "redo":
            return Edit(_step_back(farm, self.redoable, self.undoable))
        if command["do"] == "aerial":
            choice = AerialChoice(**{key: value for key, value in command.items() if key != "do"})
            if choice.on:
                tiles_of(choice)
            self.aerial = choice
            return Edit(farm)
        edit = carry_out(farm, command)
        if after := {key: value for key, value in edit.farm if value != getattr(farm, key)}:
            self.undoable.append(UndoStep({key: getattr(farm, key) for key in after}, after))
            self.redoable.clear()
        return edit


def _step_back(farm: Farm, steps: deque[UndoStep], reversed_steps: deque[UndoStep]) -> Farm:
    if not steps:
        return farm
    step = steps.pop()
    try:
        untouched = all(getattr(farm, key) == value for key, value in step.after.items())
        earlier = farm.replace(**step.before) if untouched else None
    except InputError:
        earlier = None
    if earlier is None:
        steps.clear()
        what = "That step cannot be taken back, because the farm was since changed on another page."
        raise InputError(Mistake("The map", what, "Make the change by hand."))
    reversed_steps.append(UndoStep(step.after, step.before))
    return earlier
