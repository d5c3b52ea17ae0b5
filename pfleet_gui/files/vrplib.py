"""Read VRPLIB/TSPLIB files of type EUC_2D."""

import re
from collections.abc import Iterator

from ..model.errors import InputError
from ..model.instance import MOST_CUSTOMERS, Instance, Place
from ..model.travel import Rounding
from .vrplib_sections import Line, Parts, Section, split_parts

_SECTIONS = {"NODE_COORD_SECTION", "DEMAND_SECTION", "DEPOT_SECTION"}
_KEYS = {"NAME", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES", "EDGE_WEIGHT_TYPE"}
_HARMLESS_KEYS = {"NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "EDGE_WEIGHT_FORMAT", "BEST_KNOWN", "AUTHOR"}
_RULE_KEYS = ("DISTANCE", "SERVICE_TIME", "MAX_", "DEPOTS", "RELOAD", "PICKUP", "SCALE")
_TRUCKS = re.compile(r"no\.?\s+of\s+trucks\s*:\s*(\d{1,9})", re.IGNORECASE)


def parse_vrplib(text: str, fallback_name: str) -> Instance:
    if re.search(r"^\s*CUST\s*NO\.", text[:2000], re.MULTILINE | re.IGNORECASE):
        raise InputError("Solomon files are not supported; give a VRPLIB file of type EUC_2D")
    parts = split_parts(text)
    if not parts.keys and not parts.sections:
        raise InputError("the file is empty")
    warnings = list(_check_form(parts))
    size = _dimension(parts)
    coordinates = _rows(_section(parts, "NODE_COORD_SECTION"), ("x", "y"), size)
    demands = _rows(_section(parts, "DEMAND_SECTION"), ("the demand",), len(coordinates))
    if strangers := [node for node in demands if node not in coordinates]:
        raise InputError(f"node {strangers[0]} has no coordinates", row=demands[strangers[0]][0].number)

    places = {node: _place(node, coordinates[node], demands[node]) for node in coordinates}
    depot = places.pop(_depot(parts, list(places), warnings))
    if depot.demand:
        warnings.append(f"The depot has a demand of {depot.demand:g}, which is not delivered.")
    words = (word for line, _ in coordinates.values() for word in line.text.split()[1:3])
    return Instance(
        name=parts.keys["NAME"].text or fallback_name if "NAME" in parts.keys else fallback_name,
        depot=depot,
        customers=tuple(places.values()),
        capacity=_capacity(parts),
        vehicles=_vehicles(parts),
        rounding=Rounding.NONE if any("." in word for word in words) else Rounding.NEAREST,
        warnings=tuple(warnings),
    )


def _check_form(parts: Parts) -> Iterator[str]:
    """Refuse by name whatever would change the problem, and warn of other keys that are not used."""
    for key, supported in (("EDGE_WEIGHT_TYPE", "EUC_2D"), ("TYPE", "CVRP")):
        line = parts.keys.get(key)
        if line and line.text.upper() != supported and (key, line.text.upper()) != ("TYPE", "VRP"):
            raise InputError(f"{key} {line.text} is not supported, only {supported}", row=line.number)
    for section in parts.sections.values():
        if section.name not in _SECTIONS:
            raise InputError(f"{section.name} is not supported", row=section.number)
    for key, line in parts.keys.items():
        if any(rule in key for rule in _RULE_KEYS):
            raise InputError(f"{key} is not supported", row=line.number)
        if key not in _KEYS | _HARMLESS_KEYS:
            yield f"Line {line.number}: {key} is not a VRPLIB key that pfleet knows, and was not used."
    if "EDGE_WEIGHT_TYPE" not in parts.keys:
        yield "The file has no EDGE_WEIGHT_TYPE; it was read as EUC_2D."


def _section(parts: Parts, name: str) -> Section:
    if name not in parts.sections:
        raise InputError(f"there is no {name}: the file is cut off, or is not a VRPLIB file")
    return parts.sections[name]


def _dimension(parts: Parts) -> int | None:
    if (line := parts.keys.get("DIMENSION")) is None:
        return None
    size = line.whole(line.text, "DIMENSION")
    if not 1 <= size <= MOST_CUSTOMERS + 1:
        limit = f"a depot and up to {MOST_CUSTOMERS:,} customers"
        raise InputError(f"DIMENSION is {size:,}; pfleet plans for {limit}", row=line.number)
    return size


def _rows(
    section: Section, columns: tuple[str, ...], size: int | None
) -> dict[int, tuple[Line, list[float]]]:
    """A section's figures by node."""
    if not section.lines or len(section.lines) > MOST_CUSTOMERS + 1:
        raise InputError(
            f"{section.name} must list from 1 to {MOST_CUSTOMERS + 1:,} nodes", row=section.number
        )
    rows: dict[int, tuple[Line, list[float]]] = {}
    for line in section.lines:
        first, *words = line.text.split()
        node = line.whole(first, "the node number")
        if len(words) != len(columns):
            expected = f"a node number, then {' and '.join(columns)}"
            raise InputError(f"expected {expected}, not “{line.text[:40]}”", row=line.number)
        if node in rows:
            raise InputError(f"node {node} is already on line {rows[node][0].number}", row=line.number)
        pairs = zip(words, columns, strict=True)
        rows[node] = line, [line.value(word, f"{what} of node {node}") for word, what in pairs]
    if size is not None and len(rows) != size:
        raise InputError(f"{section.name} lists {len(rows)} nodes, not {size}", row=section.number)
    return rows


def _place(node: int, position: tuple[Line, list[float]], order: tuple[Line, list[float]]) -> Place:
    (x, y), (line, (demand,)) = position[1], order
    if demand < 0:
        raise InputError(
            f"the demand of node {node} is {demand:g}; pickups are not supported", row=line.number
        )
    return Place(str(node), x, y, demand)


def _depot(parts: Parts, nodes: list[int], warnings: list[str]) -> int:
    section = parts.sections.get("DEPOT_SECTION")
    if section is None:
        warnings.append(f"The file has no DEPOT_SECTION; its first node, {nodes[0]}, is taken as the depot.")
        return nodes[0]
    numbers = [line.whole(word, "the depot") for line in section.lines for word in line.text.split()]
    depots = [number for number in numbers if number != -1]
    if len(depots) != 1:
        cause = "several depots are not supported" if depots else "DEPOT_SECTION names no depot"
        raise InputError(cause, row=section.number)
    if depots[0] not in nodes:
        raise InputError(f"the depot, node {depots[0]}, has no coordinates", row=section.lines[0].number)
    return depots[0]


def _capacity(parts: Parts) -> float | None:
    if (line := parts.keys.get("CAPACITY")) is None:
        return None
    if (capacity := line.value(line.text, "CAPACITY")) < 1e-6:
        raise InputError(f"CAPACITY is {line.text}; it must be above 0", row=line.number)
    return capacity


def _vehicles(parts: Parts) -> int | None:
    if (line := parts.keys.get("VEHICLES")) is None:
        return int(match[1]) if (match := _TRUCKS.search(parts.comment)) else None
    if (vehicles := line.whole(line.text, "VEHICLES")) < 0:
        raise InputError(f"VEHICLES is {line.text}; it cannot be negative", row=line.number)
    return vehicles
