"""The pieces that a farm is made of, and the words and errors that every layer shares."""
