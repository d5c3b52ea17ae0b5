"""Many solves at once: the cost curve, and the paper's sensitivity and comparison."""
