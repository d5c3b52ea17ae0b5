"""The .pfleet project: a whole day as one JSON file. docs/project-format.md describes it."""

from .reading import open_project
from .spelling import PROJECT_SUFFIX
from .writing import save_project

__all__ = ["PROJECT_SUFFIX", "open_project", "save_project"]
