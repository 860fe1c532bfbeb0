"""Python loads this into every process of a system under test."""

import fcntl
import os
import sys

if "FAULTS_FOLDER" in os.environ:
    # The lock is held until this process and all that it forked have ended, which tells the tests who is alive.
    _lock = os.open(f"{os.environ['FAULTS_FOLDER']}/processes/{os.getpid()}", os.O_CREAT | os.O_WRONLY)
    fcntl.flock(_lock, fcntl.LOCK_SH)
    os.write(_lock, " ".join(sys.orig_argv).encode())

    if "worker" in sys.orig_argv:
        from celery import signals

        @signals.worker_init.connect
        def _inject(**_):
            from tests.faults import injected

            injected.install()
