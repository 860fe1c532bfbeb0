"""Runs `manzua` without the modules and functions that Python lacks on Windows.

This is no Windows: a library that chooses by `sys.platform` still takes its Linux branch.
"""

import os
import signal
import sys

MODULES = ("fcntl", "grp", "pty", "pwd", "resource", "syslog", "termios", "tty")
NAMES = {
    os: ("fork", "getpgid", "killpg", "setsid", "chown", "fchmod", "mkfifo"),
    signal: ("SIGHUP", "SIGKILL", "SIGALRM", "SIGUSR1", "SIGCHLD", "SIGPIPE", "alarm"),
}

if __name__ == "__main__":
    sys.modules.update(dict.fromkeys(MODULES))  # Importing one of them now fails.
    for module, names in NAMES.items():
        for name in names:
            delattr(module, name)

    from monitoring.cli import main

    main()
