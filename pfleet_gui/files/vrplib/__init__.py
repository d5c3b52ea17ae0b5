"""The formats of the routing literature: VRPLIB/TSPLIB, Solomon, and their solutions."""
