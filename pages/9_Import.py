import streamlit as st

from lrp_core.ui.importing.downloads import download_panel
from lrp_core.ui.importing.upload import upload_panel
from lrp_core.ui.page import page, plain_errors

with page("Import and export", "Bring in your fields, herd or trip hours from a file, or take the farm elsewhere."):
    upload, download = st.tabs(["Import", "Export"])
    with upload:
        upload_panel()
    with download, plain_errors():
        download_panel()
