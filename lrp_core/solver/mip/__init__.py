"""The integer programme over cohorts. docs/model.md ties each family of rows to the paper."""
