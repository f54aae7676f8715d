"""Builds libqcldpc into the package. That takes Go, make and a C compiler; the wheel needs none of them."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
# A source distribution carries the Go module, and its version, in a folder of its own.
BUNDLE = HERE / "module"
MODULE = BUNDLE if BUNDLE.is_dir() else HERE.parent.parent
RELEASE = (BUNDLE / "VERSION").read_text() if BUNDLE.is_dir() else os.environ.get("QCLDPC_VERSION", "v0.0.0")


class BuildWithLibrary(build_py):
    def run(self) -> None:
        if sys.platform != "linux":
            raise SystemExit("qcldpc's C library, and so this package, builds only on Linux")
        if missing := [tool for tool in ("go", "make") if not shutil.which(tool)]:
            raise SystemExit(f"building qcldpc needs {' and '.join(missing)} on the PATH")
        super().run()
        package = (HERE / "src" if self.editable_mode else Path(self.build_lib)) / "qcldpc"
        with tempfile.TemporaryDirectory() as build:
            goals = ["shared", "notices", f"BUILD={build}", f"VERSION={RELEASE}"]
            subprocess.run(["make", "-C", str(MODULE / "bindings" / "c"), *goals], check=True)
            for name in ("libqcldpc.so", "NOTICES"):
                shutil.copy(Path(build, name), package)


class SourceWithModule(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        unwanted = shutil.ignore_patterns(".*", "python", "build", "dist", "docs", "testdata", "*_test.go")
        shutil.copytree(MODULE, Path(base_dir, BUNDLE.name), ignore=unwanted)
        Path(base_dir, BUNDLE.name, "VERSION").write_text(RELEASE)


setup(
    # Python knows pre-releases by a few words; any other suffix becomes a local version.
    version=re.sub(r"-(?!(alpha|beta|rc)\.?\d*$)", "+", RELEASE.removeprefix("v"), count=1),
    cmdclass={"build_py": BuildWithLibrary, "sdist": SourceWithModule},
    # ctypes ties the wheel to a platform, but to no version of Python.
    options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}},
)
