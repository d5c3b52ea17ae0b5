"""Ruin and recreate with annealing.

The moves are those of Christiaens and Vanden Berghe, "Slack Induction by String Removals for Vehicle Routing
Problems" (2020). Here capacity may be exceeded at a price on the way, and large plans are split into regions.
"""
