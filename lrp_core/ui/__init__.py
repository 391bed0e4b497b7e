"""The dashboard's widgets and state: the only part of the package that imports Streamlit."""
