"""Named changes to a farm, and the questions that are built on them."""
