"""The tables and forms that change a farm."""
