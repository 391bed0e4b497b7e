"""A tab with no browser: the same websocket session, without the cost of drawing it."""

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from tests.browser.driving import PATIENCE_SECONDS


class Tab:
    def __init__(self, server, secret=None):
        self._query = f"workspace={secret}" if secret else ""
        address = f"ws://127.0.0.1:{server.port}/_stcore/stream"
        self._connection = connect(
            address, max_size=None, open_timeout=PATIENCE_SECONDS, proxy=None, ping_interval=None
        )

    def __enter__(self):
        self._socket = self._connection.__enter__()
        return self

    def __exit__(self, *failure):
        self._connection.__exit__(*failure)

    def elements(self, address=""):
        """Draw the page at this address, such as "Herd_size"."""
        request = BackMsg(rerun_script={"page_name": address, "query_string": self._query})
        self._socket.send(request.SerializeToString())
        drawn = []
        while True:
            message = ForwardMsg.FromString(self._socket.recv(PATIENCE_SECONDS))
            drawn.append(message.delta.new_element)
            if message.HasField("script_finished") and message.script_finished == ForwardMsg.FINISHED_SUCCESSFULLY:
                return drawn

    def figures(self):
        """Draw the Plan page, and return its figures by label."""
        return {each.metric.label: each.metric.body for each in self.elements() if each.metric.label}
