"""The open routing libraries, each as a function from a zone to stop orders."""

import math
from datetime import timedelta
from typing import NamedTuple

import numpy as np


class Zone(NamedTuple):
    """Whole numbers, with the depot first. `longest` limits a tour's distance."""

    points: np.ndarray
    distance: np.ndarray
    demand: list[int]
    capacity: int
    fixed_cost: int
    longest: float

    @property
    def vehicles(self) -> int:
        return math.ceil(1.3 * sum(self.demand) / self.capacity) + 3


def pyvrp(zone: Zone, seconds: float, seed: int) -> list[list[int]]:
    import pyvrp as library
    from pyvrp.stop import MaxRuntime

    limit = {} if math.isinf(zone.longest) else {"max_distance": int(zone.longest)}
    data = library.ProblemData(
        [library.Location(x, y) for x, y in zone.points.tolist()],
        [library.Client(node, delivery=[demand]) for node, demand in enumerate(zone.demand) if node],
        [library.Depot(0)],
        [library.VehicleType(len(zone.demand) - 1, [zone.capacity], fixed_cost=zone.fixed_cost, **limit)],
        [zone.distance],
        [np.zeros_like(zone.distance)],
    )
    best = library.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False).best
    return [[stop.idx + 1 for stop in route if stop.is_client()] for route in best.routes()]


def hgs(zone: Zone, seconds: float, seed: int) -> list[list[int]]:
    import hygese

    x, y = (zone.points - zone.points.min(axis=0)).T
    data = {
        "x_coordinates": x.copy(),
        "y_coordinates": y.copy(),
        "demands": zone.demand,
        "vehicle_capacity": zone.capacity,
    }
    solver = hygese.Solver(hygese.AlgorithmParameters(timeLimit=seconds, seed=seed), verbose=False)
    return solver.solve_cvrp(data).routes


def ortools(zone: Zone, seconds: float, seed: int) -> list[list[int]]:
    """It takes no seed, so each core begins with another construction."""
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    manager = pywrapcp.RoutingIndexManager(len(zone.demand), zone.vehicles, 0)
    model = pywrapcp.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(zone.distance.tolist()))
    model.AddDimension(model.RegisterUnaryTransitVector(zone.demand), 0, zone.capacity, True, "load")
    options, first = pywrapcp.DefaultRoutingSearchParameters(), routing_enums_pb2.FirstSolutionStrategy
    options.first_solution_strategy = (first.SAVINGS, first.PARALLEL_SAVINGS)[seed % 2]
    options.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    options.time_limit.FromMilliseconds(round(1000 * seconds))
    solution, orders = model.SolveWithParameters(options), []
    for vehicle in range(zone.vehicles if solution else 0):
        orders.append([])
        index = model.Start(vehicle)
        while not model.IsEnd(index := solution.Value(model.NextVar(index))):
            orders[-1].append(manager.IndexToNode(index))
    return orders


def vroom(zone: Zone, seconds: float, threads: int) -> list[list[int]]:
    import vroom as library

    problem = library.Input()
    problem.set_durations_matrix("car", zone.distance)
    problem.add_vehicle(
        [library.Vehicle(number, 0, 0, capacity=[zone.capacity]) for number in range(zone.vehicles)]
    )
    problem.add_job(
        [library.Job(node, node, delivery=[demand]) for node, demand in enumerate(zone.demand) if node]
    )
    steps = problem.solve(5, threads, timedelta(seconds=seconds)).routes
    return [
        route["id"].astype(int).tolist() for _, route in steps[steps["type"] == "job"].groupby("vehicle_id")
    ]
