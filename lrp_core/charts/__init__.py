"""Pure functions from farms and plans to Plotly figures."""
