"""Progress and Stop for long work that has no partial result."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from threading import Thread
from typing import TypeVar

from ..model.errors import Stopped

Outcome = TypeVar("Outcome")


@dataclass(frozen=True)
class Watch:
    stop: Callable[[], bool] = lambda: False
    say: Callable[[str], None] = lambda text: None

    def check(self) -> None:
        if self.stop():
            raise Stopped("Stopped.")

    def wait_for(self, blocking: Callable[[], Outcome]) -> Outcome:
        """A call that cannot be interrupted is left to end by itself."""
        future: Future[Outcome] = Future()

        def call() -> None:
            try:
                future.set_result(blocking())
            except Exception as error:
                future.set_exception(error)

        self.check()
        Thread(target=call, daemon=True).start()
        while not wait([future], 0.05).done:
            self.check()
        return future.result()
