"""The paper's two-phase heuristic (TPDH), with no local search added."""
