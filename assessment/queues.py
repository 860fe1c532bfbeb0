"""Celery queues. Slow fits have their own, so that quick jobs never wait behind one."""

QUICK, SLOW = "quick", "slow"
