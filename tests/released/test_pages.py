"""Every page address of the release, opened by a visitor's old link, shows what the release stored."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from tests.browser.driving import PATIENCE_SECONDS, free_port, wait_until
from tests.released.promised import ROOT

LINK = "workspace=0123456789abcdef0123456789abcdef"
FOLDER_OF_LINK = "visitors/3eb1bd439947eb762998e566ccc2e099"
SHOWN = {
    "": ["3.6"],
    "Map": [],
    "Farm": [],
    "Herd": [],
    "Policies": ["Rest the grass"],
    "Herd_size": [],
    "Scenarios": ["Every change", "2 more head", "Keep 2 head of Bull", "Glebe", "by 10%", "Give up Holme"],
    "Schemes": ["Quiet meadows", "A made-up scheme"],
    "Learn": [],
    "Import": [],
    "My_farms": ["Sold farm"],
    "Yard": ["UK 001"],
}


@pytest.fixture(scope="module")
def port(tmp_path_factory):
    home, port = tmp_path_factory.mktemp("home"), free_port()
    (home / FOLDER_OF_LINK).mkdir(parents=True)
    shutil.copy(Path(__file__).with_name("stored") / "workspace.sqlite", home / FOLDER_OF_LINK)
    flags = ["--host", "127.0.0.1", "--port", str(port), "--no-browser", "--max-workers", "1", "--max-seconds", "60"]
    command, environment = [sys.executable, "-m", "lrp_core", *flags], os.environ | {"LRP_HOME": str(home)}
    with subprocess.Popen(command, cwd=ROOT, env=environment) as server:
        try:
            yield port
        finally:
            server.terminate()


def messages_of(port, address):
    """What a browser would be sent, without the cost of one."""

    def tab():
        try:
            return connect(f"ws://127.0.0.1:{port}/_stcore/stream", max_size=None, proxy=None, open_timeout=None)
        except ConnectionRefusedError:
            return None

    with wait_until(tab, "the dashboard listens") as socket:
        socket.send(BackMsg(rerun_script={"page_name": address, "query_string": LINK}).SerializeToString())
        while True:
            message = ForwardMsg.FromString(socket.recv(PATIENCE_SECONDS))
            if message.HasField("script_finished") and message.script_finished != message.FINISHED_EARLY_FOR_RERUN:
                return
            yield message


def test_every_address_opens_on_the_stored_farm(port):
    for address, words in SHOWN.items():
        messages = list(messages_of(port, address))
        assert not any(message.HasField("page_not_found") for message in messages), address
        elements = [message.delta.new_element for message in messages]
        failures = [each for each in elements if each.HasField("exception") or each.alert.format == each.alert.ERROR]
        assert not failures, address
        text = "".join(map(str, elements)).replace("\\", "")
        assert [word for word in ("Isaf", *words) if word not in text] == [], address
