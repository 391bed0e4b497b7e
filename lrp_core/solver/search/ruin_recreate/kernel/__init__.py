"""The search's inner loop. Steps count from 1 here, so that step 0 can hold start positions."""
