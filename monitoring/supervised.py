"""A command as a child of `manzua serve`. It ends with its parent, even one that is killed outright."""

import os
import signal
import threading

from monitoring.cli import main


def _end_with_parent() -> None:
    """Standard input is a pipe that only the parent holds open, and never writes to."""
    os.read(0, 1)
    os.killpg(os.getpid(), signal.SIGKILL)


if __name__ == "__main__":
    threading.Thread(target=_end_with_parent, daemon=True).start()
    main()
