"""Two steps of "make install" that only the chosen Python can do.

installation.py folder PREFIX
    Prints where packages go, relative to PREFIX.
installation.py link DESTDIR PACKAGE LIBRARY CHECKER
    Links the installed package to the installed library and checker.
"""

from __future__ import annotations

import os
import site
import sys
import sysconfig
from pathlib import Path


def searched_folders() -> list[Path]:
    return [Path(folder) for folder in (*site.getsitepackages(), site.getusersitepackages())]


def packages_folder(prefix: Path) -> Path:
    """Prefer a folder that this Python searches. On Debian that is not the conventional one."""
    for folder in searched_folders():
        if folder.is_relative_to(prefix / "lib"):
            return folder.relative_to(prefix)
    return Path("lib", f"python{sysconfig.get_python_version()}", "site-packages")


def link(destdir: str, package: Path, library: Path, checker: Path) -> None:
    """The links are relative, so they also hold in a staged or a moved installation."""
    staged = Path(destdir + str(package))
    for name, file in (("libdrover.so", library), ("drover-check", checker)):
        (staged / name).unlink(missing_ok=True)
        relative = os.path.relpath(Path(destdir + str(file)).resolve(), staged.resolve())
        (staged / name).symlink_to(relative)
    if package.parent not in searched_folders():
        print(f"For {sys.executable} to find drover, add {package.parent} to PYTHONPATH.")


if __name__ == "__main__":
    if sys.argv[1] == "folder":
        print(packages_folder(Path(sys.argv[2])).as_posix())
    else:
        link(sys.argv[2], Path(sys.argv[3]), Path(sys.argv[4]), Path(sys.argv[5]))
