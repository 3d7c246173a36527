"""Builds the Python package: the loader, and the extension as `make` makes it."""
import json
import os
import pathlib
import shutil
import subprocess

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


class BuildWithMake(build_ext):
    def run(self) -> None:
        subprocess.run(["make", f"-j{os.cpu_count() or 1}",
                        f"BUILD={self.build_temp}"], check=True)
        package = pathlib.Path(self.build_lib, "sqlite_set_partitions")
        package.mkdir(parents=True, exist_ok=True)
        for library in pathlib.Path(self.build_temp).glob("set_partitions.*"):
            shutil.copy(library, package)


setup(
    version=json.loads(pathlib.Path("package.json").read_text())["version"],
    # It is no Python module, but naming it marks the wheel as this platform's.
    ext_modules=[Extension("sqlite_set_partitions.set_partitions", [])],
    cmdclass={"build_ext": BuildWithMake},
)
