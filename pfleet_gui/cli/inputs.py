"""From a file and the options to an instance with its settings."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..files.reading import read
from ..model.instance import Instance
from ..model.settings import Settings
from .options import add_settings_options, settings_changes
from .output import warn


def add_input_options(parser: ArgumentParser) -> None:
    add_settings_options(parser)


def read_problem(path: Path, options: Namespace) -> tuple[Instance, Settings]:
    instance = read(path)
    for warning in instance.warnings:
        warn(warning)
    return instance, Settings.for_instance(instance, **settings_changes(options))
