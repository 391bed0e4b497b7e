"""Handle each tab's messages one at a time, in the order that they were sent, and each to its end.

Left to itself, Streamlit cuts a run short when the next message comes or the tab closes, even inside a callback, and
lets a change of page replace a message that is still waiting. Each of those loses an edit or a click. It has no setting
for this, so three methods of its session are replaced. All three run on the server's one event loop.
"""

import logging
from collections import deque
from functools import cache
from typing import Any

from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.scriptrunner import get_script_run_ctx

_REPLACED = ("request_rerun", "request_script_stop", "_handle_scriptrunner_event_on_event_loop")
_CLICKS = ("trigger_value", "string_trigger_value", "json_trigger_value")
_waiting: dict[str, deque[ClientState]] = {}
"""By session, and only while a run of that session is in the way."""


@cache
def keep_messages_in_order() -> None:
    if not all(hasattr(AppSession, name) for name in (*_REPLACED, "page_script_hash")):
        logging.getLogger(__name__).warning("With this version of Streamlit, a very quick click may be missed.")
        return
    start_run, _, handle_event = (getattr(AppSession, name) for name in _REPLACED)

    def start_next(session: AppSession) -> None:
        messages = _waiting.get(session.id)
        while messages and session._scriptrunner is None:
            start_run(session, _on_page(messages.popleft(), session.page_script_hash))
        if not messages:
            _waiting.pop(session.id, None)

    def receive(session: AppSession, message: ClientState | None) -> None:
        if message is None:
            start_run(session, None)
        else:
            _add(_waiting.setdefault(session.id, deque()), message)
            start_next(session)

    def let_finish(session: AppSession) -> None:
        """No page waits for a solve, so a run soon ends by itself."""

    def after_event(session: AppSession, *details: Any, **named: Any) -> None:
        handle_event(session, *details, **named)
        start_next(session)

    for name, method in zip(_REPLACED, (receive, let_finish, after_event), strict=True):
        setattr(AppSession, name, method)


def is_outdated() -> bool:
    """Whether the user has already done something more, so that what this run draws will hardly be seen."""
    context = get_script_run_ctx(suppress_warning=True)
    return context is not None and any(not each.fragment_id for each in tuple(_waiting.get(context.session_id, ())))


def _add(messages: deque[ClientState], message: ClientState) -> None:
    if messages and message.is_auto_rerun:
        return  # Its timer will ask again.
    if messages and _says_no_more(messages[-1], message):
        messages.pop()
    messages.append(message)


def _says_no_more(earlier: ClientState, later: ClientState) -> bool:
    """A message holds every widget's value, so a run of quick edits needs only its last. A click is sent only once."""
    if not earlier.widget_states.widgets:
        return False  # A link.
    held = {widget.id for widget in later.widget_states.widgets}
    return (earlier.page_script_hash, earlier.fragment_id) == (later.page_script_hash, later.fragment_id) and all(
        widget.id in held and widget.WhichOneof("value") not in _CLICKS for widget in earlier.widget_states.widgets
    )


def _on_page(message: ClientState, page: str) -> ClientState:
    """An edit that trails a click on a link still names the page that was left. Only a link, which sends no widgets,
    may change the page."""
    if page and message.widget_states.widgets and not message.is_history_navigation:
        message.page_script_hash = page
    return message
