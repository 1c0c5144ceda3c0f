"""Playing a plan out on the map: the time bar, the moving signs, and the running totals."""
