"""Where an instance's travel figures are to come from. The window and the command line share this."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..files.reading import with_matrices
from ..model.errors import InputError
from ..model.instance import Instance
from ..roads.survey import with_streets
from ..roads.watch import Watch


class TravelSources(NamedTuple):
    distances: Path | None = None
    durations: Path | None = None
    osm: Path | None = None
    osrm: str | None = None

    def applied_to(self, instance: Instance, watch: Watch) -> Instance:
        if not (self.distances or self.durations):
            has_streets = self.osm is not None or self.osrm is not None
            return (
                with_streets(instance, osm=self.osm, osrm=self.osrm, stop=watch.stop, on_progress=watch.say)
                if has_streets
                else instance
            )
        if self.osm or self.osrm:
            raise InputError("travel comes from streets or from matrices, not both")
        # A matrix takes the place of the streets, and is not mixed with them.
        return with_matrices(
            without_travel(instance) if instance.roads else instance, self.distances, self.durations
        )


def without_travel(instance: Instance) -> Instance:
    return replace(instance, distances=None, durations=None, roads=None)
