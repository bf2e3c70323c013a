"""What every process that fieldapp starts has in common."""

import multiprocessing
import os
import threading


def end_with_parent() -> None:
    """End this spawned process as soon as its parent is gone, even if that was killed outright."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
