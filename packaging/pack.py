"""Puts built binaries into wheels, npm packages and archives: pack.py FOLDER PLATFORM=BINARY...

The first binary must be one that runs on this machine.
"""

import io
import json
import os
import stat
import sys
import tarfile
import time
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

import licences
from project import MANIFEST, NAME, PLATFORMS, ROOT, VERSION, Platform
from wheel.wheelfile import WheelFile

MAX_BINARY_BYTES = 70_000_000
TIME = int(os.environ.get("SOURCE_DATE_EPOCH", time.time()))
SUMMARY = (ROOT / "packaging/README.md").read_bytes()
OWN_LICENCE = (ROOT / "LICENSE").read_bytes()


class File(NamedTuple):
    content: bytes
    is_program: bool = False

    @property
    def mode(self) -> int:
        return 0o755 if self.is_program else 0o644


Files = dict[str, File]


def within(folder: str, files: Files) -> Files:
    return {f"{folder}/{name}": file for name, file in files.items()}


def write_tar(path: Path, files: Files) -> None:
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        for name, file in files.items():
            entry = tarfile.TarInfo(name)
            entry.size, entry.mode, entry.mtime = len(file.content), file.mode, TIME
            archive.addfile(entry, io.BytesIO(file.content))


def fill_zip(archive: zipfile.ZipFile, files: Files) -> None:
    with archive:
        for name, file in files.items():
            entry = zipfile.ZipInfo(name, time.gmtime(TIME)[:6])
            entry.external_attr = (stat.S_IFREG | file.mode) << 16
            archive.writestr(entry, file.content, zipfile.ZIP_DEFLATED)


def write_archive(folder: Path, platform: Platform, files: Files) -> None:
    stem = f"{NAME}-{VERSION}-{platform.name.replace('win32', 'windows').replace('darwin', 'macos')}"
    files = within(stem, {**files, "README.md": File(SUMMARY)})
    if platform.system == "win32":
        fill_zip(zipfile.ZipFile(folder / f"{stem}.zip", "w"), files)
    else:
        write_tar(folder / f"{stem}.tar.gz", files)


def write_wheel(folder: Path, platform: Platform, binary: File, notices: Files) -> None:
    """The binary is the wheel's script, so no Python runs when it is used."""
    tag = f"py3-none-{platform.wheel_tag}"
    fields = [
        "Metadata-Version: 2.4",
        f"Name: {NAME}",
        f"Version: {VERSION}",
        f"Summary: {MANIFEST['description']}",
        f"Keywords: {','.join(MANIFEST['keywords'])}",
        *(f"License-File: {name}" for name in notices),
        "Description-Content-Type: text/markdown",
    ]
    about = {
        "METADATA": File("\n".join([*fields, "", ""]).encode() + SUMMARY),
        "WHEEL": File(f"Wheel-Version: 1.0\nGenerator: {NAME}\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()),
        **within("licenses", notices),
    }
    stem = f"{NAME}-{VERSION}"
    files = {f"{stem}.data/scripts/{platform.program}": binary, **within(f"{stem}.dist-info", about)}
    fill_zip(WheelFile(folder / f"{stem}-{tag}.whl", "w"), files)


def write_npm(folder: Path, name: str, fields: dict[str, Any], files: Files) -> None:
    manifest = {"name": name, "version": VERSION, "description": MANIFEST["description"], **fields}
    files = {"package.json": File(json.dumps(manifest, indent=2).encode()), **files}
    write_tar(folder / f"{name}-{VERSION}.tgz", within("package", files))


def write_npm_binary(folder: Path, platform: Platform, files: Files) -> None:
    fields = {
        "license": "SEE LICENSE IN LICENCES.txt",
        "os": [platform.system],
        "cpu": [platform.processor],
        **({"libc": ["glibc"]} if platform.system == "linux" else {}),
        "preferUnplugged": True,
    }
    write_npm(folder, f"{NAME}-{platform.name}", fields, files)


def write_npm_launcher(folder: Path) -> None:
    """npm installs the one optional package that fits the machine, so there is no install script."""
    fields = {
        "license": "MIT",
        "keywords": MANIFEST["keywords"],
        "type": "module",
        "bin": {NAME: "launcher.js"},
        "engines": {"node": ">=18"},
        "optionalDependencies": {f"{NAME}-{platform.name}": VERSION for platform in PLATFORMS},
    }
    launcher = File((ROOT / "packaging/launcher.js").read_bytes(), is_program=True)
    files = {"launcher.js": launcher, "LICENSE": File(OWN_LICENCE), "README.md": File(SUMMARY)}
    write_npm(folder, NAME, fields, files)


def pack(folder: Path, binaries: dict[Platform, Path]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    runnable = next(iter(binaries.values()))
    for platform, path in binaries.items():
        binary = File(path.read_bytes(), is_program=True)
        if len(binary.content) > MAX_BINARY_BYTES:
            sys.exit(f"{path} has {len(binary.content):,} bytes, and may have {MAX_BINARY_BYTES:,}")
        others = licences.text(runnable, platform.rust_target).encode()
        notices = {"LICENSE": File(OWN_LICENCE), "LICENCES.txt": File(others)}
        write_wheel(folder, platform, binary, notices)
        write_archive(folder, platform, {platform.program: binary, **notices})
        write_npm_binary(folder, platform, {platform.program: binary, **notices})
    write_npm_launcher(folder)


def main() -> None:
    known = {platform.name: platform for platform in PLATFORMS}
    pairs = [argument.partition("=") for argument in sys.argv[2:]]
    if not pairs or any(name not in known for name, _, _ in pairs):
        sys.exit(f"{__doc__}The platforms are {', '.join(known)}.")
    pack(Path(sys.argv[1]), {known[name]: Path(path).resolve() for name, _, path in pairs})


if __name__ == "__main__":
    main()
