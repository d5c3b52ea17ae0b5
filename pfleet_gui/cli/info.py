"""Show what was read from a file."""

import math
from argparse import ArgumentParser, Namespace

from ..files.reading import read
from ..files.result_json import number
from ..model.kind import Kind
from ..model.settings import Settings
from ..model.wording import counted, figure
from ..model.zones import mean_distance, summarise_zone
from .options import add_json_option, add_settings_options, settings_changes
from .output import Exit, say, say_json, warn


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    add_json_option(parser)
    add_settings_options(parser)


def run(options: Namespace) -> int:
    instance = read(options.file)
    stand_in = {"capacity": math.inf} if instance.capacity is None else {}
    settings = Settings.for_instance(instance, **(stand_in | settings_changes(options)))
    zones = {kind: summarise_zone(instance, settings, kind) for kind in Kind}
    r0 = mean_distance(instance, settings)
    warnings = list(filter(None, [*instance.warnings, settings.note]))
    for warning in warnings:
        warn(warning)
    if options.json:
        say_json(
            {
                "name": instance.name,
                "customers": len(instance.customers),
                "total_demand": number(instance.total_demand),
                "capacity": number(instance.capacity),
                "vehicles": instance.vehicles,
                "r0": number(r0),
                "radius": number(settings.radius),
                "nearby": zones[Kind.ORDINARY].customers,
                "distant": zones[Kind.REFRIGERATED].customers,
                "coordinates": instance.coordinates.value,
                "rounding": settings.rounding.value,
                "warnings": warnings,
            }
        )
        return Exit.DONE

    say(
        f"{instance.name}: {counted(len(instance.customers), 'customer')}, demand {figure(instance.total_demand, 4)}"
    )
    say(f"Capacity: {'not given' if instance.capacity is None else figure(instance.capacity, 4)}")
    say(f"Vehicles of each kind: {'unlimited' if instance.vehicles is None else instance.vehicles}")
    say(f"Distances: {settings.rounding.description}")
    say(f"Radius: {figure(settings.radius)} (r0 = {figure(r0)})")
    for title, (kind, zone) in zip(("Nearby", "Distant"), zones.items(), strict=True):
        needed = counted(zone.least_vehicles, f"{kind} vehicle")
        say(
            f"{title}: {counted(zone.customers, 'customer')}, demand {figure(zone.demand, 4)}, at least {needed}"
        )
    return Exit.DONE
