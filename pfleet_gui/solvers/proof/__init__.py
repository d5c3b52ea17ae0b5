"""Lower bounds and proofs on HiGHS: a route formulation for short routes, an edge one for long."""
