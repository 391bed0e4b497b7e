"""What a farm really did and measured, set against its plans."""
