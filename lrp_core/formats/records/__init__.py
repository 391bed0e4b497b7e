"""Read what a farm did and measured: diaries of moves, farm walks and growth."""
