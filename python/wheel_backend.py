"""Builds the wheel for pip (PEP 517): the module, the C library and a Java runtime. It needs no other package."""

import base64
import hashlib
import re
import shutil
import subprocess
import sysconfig
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


class UnsupportedOperation(Exception):
    """By this name, a front end knows to go straight to the wheel."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("the source distribution is the git repository")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    version = re.findall(r"<version>(.*)</version>", (ROOT / "pom.xml").read_text(encoding="utf-8"))[0]
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    name = f"phasefix-{version}-{tag}.whl"
    with tempfile.TemporaryDirectory() as scratch:
        tree = Path(scratch)
        shutil.copytree(ROOT / "python" / "phasefix", tree / "phasefix", ignore=shutil.ignore_patterns("__pycache__"))
        subprocess.run([ROOT / "scripts" / "build-c.sh", "--runtime", tree / "phasefix"], check=True)
        info = tree / f"phasefix-{version}.dist-info"
        info.mkdir()
        shutil.copy(ROOT / "LICENSE", info)
        (info / "WHEEL").write_text(f"Wheel-Version: 1.0\nGenerator: phasefix\nRoot-Is-Purelib: false\nTag: {tag}\n")
        (info / "METADATA").write_text(
            f"Metadata-Version: 2.1\nName: phasefix\nVersion: {version}\n"
            "Summary: RTK ambiguity resolution, the Kalman update and an RTK engine\n"
            "License: BSD-2-Clause\nRequires-Python: >=3.9\nRequires-Dist: numpy>=1.21\n"
        )
        _pack(tree, f"{info.name}/RECORD", Path(wheel_directory, name))
    return name


def _pack(tree: Path, record_name: str, target: Path) -> None:
    """A wheel has no links, so a linked file goes in as a copy."""
    record = []
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as wheel:
        for path in sorted(path for path in tree.rglob("*") if path.is_file()):
            content = path.read_bytes()
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            record.append(f"{path.relative_to(tree)},sha256={digest},{len(content)}\n")
            wheel.write(path, path.relative_to(tree))
        wheel.writestr(record_name, "".join(record) + f"{record_name},,\n")
