"""Builds the Python package: the loader, and the extension as `make` makes it."""
import json
import os
import pathlib
import shutil
import subprocess
import sys

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


class BuildWithMake(build_ext):
    """Setuptools puts the file where a wheel or an editable install needs it."""

    def get_ext_filename(self, fullname: str) -> str:
        suffix = {"darwin": "dylib", "win32": "dll"}.get(sys.platform, "so")
        return f"{os.path.join(*fullname.split('.'))}.{suffix}"

    def build_extension(self, ext: Extension) -> None:
        subprocess.run(["make", f"-j{os.cpu_count() or 1}",
                        f"BUILD={self.build_temp}"], check=True)
        library = pathlib.Path(self.get_ext_fullpath(ext.name))
        library.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(pathlib.Path(self.build_temp, library.name), library)


setup(
    version=json.loads(pathlib.Path("package.json").read_text())["version"],
    # It is no Python module, but naming it marks the wheel as this platform's.
    ext_modules=[Extension("sqlite_set_partitions.set_partitions", [])],
    cmdclass={"build_ext": BuildWithMake},
)
