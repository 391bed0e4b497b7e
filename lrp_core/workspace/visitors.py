"""A private workspace for each visitor to a dashboard that serves other machines."""

import hashlib
import secrets
import threading
from pathlib import Path

from lrp_core.basics.home import home_folder
from lrp_core.workspace.database import FILE_NAME, prepare

HOSTING = threading.Event()
"""Set by `lrp --host`, for the life of the process."""


def new_visitor() -> str:
    """Make a workspace, and return the secret that opens it."""
    secret = secrets.token_hex(16)
    prepare(folder_of(secret) / FILE_NAME)
    return secret


def is_known(secret: str) -> bool:
    """Only secrets made here are, so nobody can choose one that is easy to guess."""
    return folder_of(secret).is_dir()


def folder_of(secret: str) -> Path:
    """Named by a hash, so that no text from a link reaches a path, and no path gives a link away."""
    return home_folder() / "visitors" / hashlib.sha256(secret.encode(errors="replace")).hexdigest()[:32]
