"""What the map says about the customer or the route under the pointer."""

from ...model.wording import counted, figure
from ...model.zones import depot_distances
from .scene import Scene


def describe_node(scene: Scene, node: int) -> str:
    day, place = scene.day, scene.day.instance.places[node]
    if not node:
        return f"Depot {place.label}"
    distance = depot_distances(day.instance, day.settings)[node]
    lines = [
        place.label if place.name else f"Customer {place.id}",
        f"Demand {figure(place.demand, 4)}",
        f"{figure(distance)} from the depot"
        + (": nearby" if scene.nearby[node] else ": distant") * (not day.settings.is_free),
    ]
    if node in scene.out_of_reach:
        lines.append("No ordinary vehicle can serve it within the shelf life")
    if (plan := day.plan) is not None and (index := plan.route_of.get(node)) is not None:
        route = plan.routes[index]
        order = route.nodes.index(node)
        lines.append(
            f"Stop {order + 1} of {plan.labels[index]}, arrives at {figure(route.visits[order].arrival)}"
        )
    return "\n".join(lines)


def describe_route(scene: Scene, index: int) -> str:
    assert scene.routes is not None
    plan = scene.routes.plan
    route = plan.routes[index]
    return (
        f"{plan.labels[index]}: {route.vehicle}, {counted(len(route.nodes), 'stop')}\n"
        f"Load {figure(route.load)} / {figure(plan.settings.fleet(route.vehicle).capacity)}\n"
        f"Time {plan.time_text(route)}"
    )
