"""What an instance keeps of a street network, beside its matrices."""

from dataclasses import dataclass, field

from .numbers import Floats

Position = tuple[float, float]
Leg = tuple[Position, Position]

# It stands in a matrix where there is no route. No plan may use such a leg.
NO_ROUTE = 1e9
CREDIT = "© OpenStreetMap contributors"


@dataclass(frozen=True, eq=False)
class Roads:
    """`source` is an extract's path or a server's URL, and `snaps` each node's distance to a road in metres.

    `shapes` holds the street geometry of the legs asked for so far, as (longitude, latitude). It is a cache
    that only grows, shared by the edits of an instance. `digest` tells an extract by its content.
    """

    source: str
    snaps: tuple[float, ...]
    shapes: dict[Leg, Floats] = field(default_factory=dict)
    digest: str = ""

    @property
    def is_server(self) -> bool:
        return self.source.startswith(("http://", "https://"))
