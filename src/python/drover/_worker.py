"""Long calls into the library, in a way that Ctrl-C can stop.

Python raises KeyboardInterrupt only in the main thread, and only while that runs Python code. So
the call runs in a thread of its own, and the caller waits for it in short steps.
"""

from __future__ import annotations

import threading
from typing import Callable, TypeVar

T = TypeVar("T")

SECONDS_BETWEEN_LOOKS = 0.2

# A cancelled call gets this long to return. A few passes over a large model cannot be stopped, and
# the caller does not wait for those: the thread ends them alone, and then frees what it holds.
SECONDS_TO_STOP = 0.5


def run(
    work: Callable[[], T],
    cancel: Callable[[], object] | None = None,
    while_waiting: Callable[[], object] | None = None,
) -> T:
    """Return what `work` returns, or raise what it raises.

    `while_waiting` is called in the caller's thread, a few times a second. If that or a signal
    raises an exception, the work is cancelled and the exception goes on to the caller.
    """
    results: list[T] = []
    failures: list[BaseException] = []
    is_done = threading.Event()

    def work_and_report() -> None:
        try:
            results.append(work())
        except BaseException as failure:
            failures.append(failure)
        finally:
            is_done.set()

    try:
        threading.Thread(target=work_and_report, name="drover", daemon=True).start()
        while not is_done.wait(SECONDS_BETWEEN_LOOKS):
            if while_waiting is not None:
                while_waiting()
    except BaseException:
        if cancel is not None:
            cancel()
            is_done.wait(SECONDS_TO_STOP)
        # A notebook keeps the last traceback, and with it whatever this frame holds.
        results.clear()
        raise
    if failures:
        raise failures.pop()
    return results.pop()
