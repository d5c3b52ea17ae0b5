"""The sizes of zone, in customers, for which each kind of proof is worth its time."""

from collections.abc import Sequence

MOST_FOR_ROUTES = 200
MOST_FOR_EDGES = 350
_OFTEN_PROVEN = 85


def first_share(sizes: Sequence[int]) -> float:
    """A proof that is cut short starts anew, so the first turn is only for those that are easy."""
    return 0.15 if _OFTEN_PROVEN < max(sizes) <= MOST_FOR_ROUTES else 0.08


def search_share(sizes: Sequence[int]) -> float:
    return 0.07 if max(sizes) <= _OFTEN_PROVEN else 0.6 if max(sizes) <= MOST_FOR_ROUTES else 1.0


def second_share(sizes: Sequence[int]) -> float:
    return 1.0 if max(sizes) <= _OFTEN_PROVEN else 0.8 if max(sizes) <= MOST_FOR_ROUTES else 0.1
