"""Takes away what Windows lacks. Python runs this at its start when this folder is on PYTHONPATH."""

import errno
import os
import pathlib
import sys
import warnings


def _no_link(*_arguments, **_options):
    raise OSError(errno.EPERM, "A required privilege is not held by the client")


def _no_mounts(_path):
    raise NotImplementedError("Path.is_mount() is unsupported on this system")


sys.modules["fcntl"] = None
for _name in ("fork", "forkpty"):
    vars(os).pop(_name, None)
os.symlink = _no_link
pathlib.Path.is_mount = _no_mounts
# Windows has msvcrt's locks in the place of fcntl's. Here filelock has neither.
warnings.filterwarnings("ignore", "only soft file lock")
