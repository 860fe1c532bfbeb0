"""The product's settings, in a data folder that is thrown away."""

import atexit
import gc
import os
import secrets
import shutil
import tempfile

gc.set_threshold(100_000)  # As the command does: sweeping the libraries' many objects is slow.
_folder = tempfile.mkdtemp(prefix="manzua-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ |= {
    "MANZUA_HOME": _folder,
    "MANZUA_SECRET_KEY": secrets.token_hex(32),
    "MANZUA_HTTPS": "0",
    "MANZUA_LANGUAGE": "en",
}

from monitoring.settings import *  # noqa: E402, F403
from monitoring.settings import API_LIMITS, DATABASES  # noqa: E402

# In a file, so that the servers which a test starts can open it too.
_is_sqlite = DATABASES["default"]["ENGINE"].endswith("sqlite3")
DATABASES["default"]["TEST"] = {"NAME": f"{_folder}/test.sqlite3" if _is_sqlite else f"test_manzua_{os.getpid()}"}
API_LIMITS = dict.fromkeys(API_LIMITS, (1000, 1))  # Or one test would use up the next one's allowance.
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Or every test client would first list all the static files.
