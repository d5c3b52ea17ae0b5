"""The compiled path searches of the route formulation."""
