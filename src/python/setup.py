"""Builds libdrover and drover-check from the sources around this folder, for a wheel.

It runs the project's own build on a copy of those sources, so any build in the checkout stays.
"""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parents[2]

SOURCE_FILES = ["autogen.sh", "configure.ac", "Makefile.am"]
SOURCE_FOLDERS = ["cert", "checker", "doc", "src", "tests", "viz"]
# What an earlier build in the source tree may have left among those.
NOT_SOURCES = shutil.ignore_patterns("*.o", "*.lo", "*.t", ".deps", ".libs", ".dirstamp", "build")

# Each program has its possible names and its Debian package.
PROGRAMS = [
    (shlex.split(os.environ.get("CC", ""))[:1] or ["cc", "gcc", "clang"], "gcc"),
    (["make"], "make"),
    (["autoreconf"], "autoconf"),
    (["automake"], "automake"),
    (["libtoolize", "glibtoolize"], "libtool"),
    (["pkg-config"], "pkg-config"),
]
# Each library has what pkg-config is asked for, its name for people, and its Debian package.
LIBRARIES = [
    ("glib-2.0 >= 2.68", "the headers of GLib 2.68 or later", "libglib2.0-dev"),
    ("libcgraph libgvc", "the headers of Graphviz", "libgraphviz-dev"),
]


def project_version() -> str:
    configuration = ROOT / "configure.ac"
    text = configuration.read_text() if configuration.exists() else ""
    found = re.search(r"AC_INIT\(\[Drover\], \[([^]]+)\]", text)
    if not found:
        raise SystemExit(
            "drover-population needs Drover's C sources, two folders above its own. Install it "
            "from a whole checkout: pip install CHECKOUT/src/python"
        )
    return found.group(1)


def has_library(query: str) -> bool:
    if not shutil.which("pkg-config"):
        return False
    return subprocess.call(["pkg-config", "--exists", query]) == 0


def check_system() -> None:
    missing = {
        names[0]: package
        for names, package in PROGRAMS
        if not any(shutil.which(name) for name in names)
    }
    missing.update({name: package for query, name, package in LIBRARIES if not has_library(query)})
    if missing:
        raise SystemExit(
            f"\nDrover cannot be built without {', '.join(missing)}.\n"
            f"On Debian or Ubuntu: sudo apt-get install {' '.join(missing.values())}\n"
            "For other systems, see the heading Systems in Drover's README."
        )


def build_in(folder: Path) -> None:
    for name in SOURCE_FILES:
        shutil.copy(ROOT / name, folder)
    for name in SOURCE_FOLDERS:
        shutil.copytree(ROOT / name, folder / name, ignore=NOT_SOURCES)
    configure = ["./configure", "--quiet", "--disable-dependency-tracking", "PYTHON=no"]
    configure.append("CFLAGS=" + os.environ.get("CFLAGS", "-O2"))
    make = ["make", "-s", f"-j{os.cpu_count() or 1}", "libdrover.la", "drover-check"]
    for command in (["sh", "autogen.sh"], configure, make):
        if subprocess.call(command, cwd=folder) != 0:
            raise SystemExit(f"\nDrover's build has failed at: {' '.join(command)}")


class BuildWithMake(build_ext):  # type: ignore[misc]
    """Puts the library and the checker beside the package's modules, where those look for them."""

    def run(self) -> None:
        check_system()
        # An editable install imports the package from its sources.
        package = Path("drover") if self.inplace else Path(self.build_lib, "drover")
        package.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            build_in(folder)
            library = folder / ".libs" / "libdrover.so"
            if not library.exists():
                library = library.with_suffix(".dylib")
            shutil.copy(library, package / "libdrover.so")
            shutil.copy(folder / "drover-check", package)


# The extension has no sources of its own. It makes setuptools run the step above, and mark the
# wheel as one for this platform.
setup(
    version=project_version(),
    ext_modules=[Extension("drover.libdrover", sources=[])],
    cmdclass={"build_ext": BuildWithMake},
)
