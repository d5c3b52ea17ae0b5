import logging
import os

import pytest
from hypothesis import HealthCheck, settings

from pfleet_gui.ui.application import prepare_application

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def no_dropped_offers(caplog):
    """A solver's invalid plan or false bound is logged and dropped. In a test, that is a failure."""
    yield
    records = caplog.get_records("call")
    assert not [
        r.getMessage() for r in records if r.levelno >= logging.WARNING and r.name.startswith("pfleet")
    ]


@pytest.fixture(scope="session")
def qapp():
    return prepare_application()
