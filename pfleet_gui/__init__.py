"""Plan the delivery of perishable goods with ordinary and refrigerated vehicles.

What this module exports is public and keeps working in later releases; the rest of the package is not.
"""

from .files.reading import read
from .files.result_json import result_as_json
from .files.route_csv import write_route_csv
from .model.errors import InputError, OutputError, PfleetError, SettingsError
from .model.evaluate import evaluate
from .model.instance import Instance, Place
from .model.kind import Kind
from .model.measures import EmissionFactors, Measures
from .model.plan import Plan, Route, Tour, Violation, Visit
from .model.result import Problem, Remedy, Result, Status
from .model.settings import Assignment, Fleet, Settings, ShelfLifeUntil
from .model.travel import Rounding
from .solvers.solve import solve
from .solvers.tpdh.parameters import TpdhParameters
from .studies.cost_curve import cost_curve
from .studies.curve import CurvePoint

__version__ = "0.1.0"

__all__ = [
    "Assignment",
    "CurvePoint",
    "EmissionFactors",
    "Fleet",
    "InputError",
    "Instance",
    "Kind",
    "Measures",
    "OutputError",
    "PfleetError",
    "Place",
    "Plan",
    "Problem",
    "Remedy",
    "Result",
    "Rounding",
    "Route",
    "Settings",
    "SettingsError",
    "ShelfLifeUntil",
    "Status",
    "Tour",
    "TpdhParameters",
    "Violation",
    "Visit",
    "cost_curve",
    "evaluate",
    "read",
    "result_as_json",
    "solve",
    "write_route_csv",
]
