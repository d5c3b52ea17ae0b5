"""Make a plan."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..files.reading import read
from ..files.result_json import result_as_json
from ..files.route_csv import write_route_csv
from ..model.errors import OutputError
from ..model.kind import Kind
from ..model.result import Result, Status
from ..model.settings import Settings
from ..model.wording import figure
from ..solvers.solve import solve
from .options import (
    add_json_option,
    add_settings_options,
    add_solver_options,
    settings_changes,
    solver_keywords,
)
from .output import Exit, announce_compiling, say, say_json, say_table, show_progress, stop_on_interrupt, warn


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    add_json_option(parser)
    parser.add_argument("--csv", metavar="PATH", help="write the route sheets")
    add_settings_options(parser)
    add_solver_options(parser)


def run(options: Namespace) -> int:
    instance = read(options.file)
    settings = Settings.for_instance(instance, **settings_changes(options))
    if options.csv and Path(options.csv).resolve() == Path(options.file).resolve():
        raise OutputError("this is the input file, and it would be overwritten", options.csv)
    for warning in filter(None, [*instance.warnings, settings.note]):
        warn(warning)
    announce_compiling([options.method])
    with stop_on_interrupt() as stop:
        result = solve(instance, settings, stop=stop, on_progress=_show_progress, **solver_keywords(options))
    if options.json:
        say_json(result_as_json(result))
    else:
        _say_summary(result)
    if result.plan is None:
        return Exit.IMPOSSIBLE if result.status is Status.INFEASIBLE else Exit.NONE_FOUND
    if options.csv:
        write_route_csv(result.plan, options.csv)
    return Exit.DONE


def _show_progress(result: Result) -> None:
    if result.plan is not None:
        show_progress(
            f"{result.seconds:.1f} s: {figure(result.plan.cost)}, {result.verdict}. Ctrl+C keeps it."
        )


def _say_summary(result: Result) -> None:
    title = f"{result.instance.name} at r = {figure(result.settings.radius)}"
    if (plan := result.plan) is None:
        say(f"{title}: {result.verdict}")
        for problem in result.problems:
            say(problem.message)
            for remedy in problem.remedies:
                say(f"  - {remedy.label}")
        return
    say(f"{title}: cost {figure(plan.cost)}, {result.verdict} ({result.method}, {result.seconds:.2f} s)")
    vehicles = " and ".join(f"{plan.vehicles(kind)} {kind}" for kind in Kind)
    say(
        f"Vehicles: {vehicles}. Fixed cost {figure(plan.fixed_cost)}, distance cost {figure(plan.distance_cost)}."
    )
    if result.saving_text:
        say(f"{result.saving_text}.")
    rows = [
        (
            label,
            f"{figure(route.load)} / {figure(plan.settings.fleet(route.vehicle).capacity)}",
            figure(route.distance),
            plan.time_text(route),
            figure(route.cost),
            " ".join(route.stops),
        )
        for label, route in zip(plan.labels, plan.routes, strict=True)
    ]
    say()
    say_table(("Route", "Load", "Distance", "Time", "Cost", "Stops"), rows, text_columns=(0, 5))
