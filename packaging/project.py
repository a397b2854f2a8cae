"""What the packages say about the project, and the platforms that they are made for."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MANIFEST = tomllib.loads((ROOT / "Cargo.toml").read_text(encoding="utf-8"))["package"]
NAME, VERSION = MANIFEST["name"], MANIFEST["version"]


@dataclass(frozen=True)
class Platform:
    # The first two are as Node.js names them.
    system: str
    processor: str
    rust_target: str
    wheel_tag: str

    @property
    def name(self) -> str:
        return f"{self.system}-{self.processor}"

    @property
    def program(self) -> str:
        return f"{NAME}.exe" if self.system == "win32" else NAME


PLATFORMS = [
    Platform("linux", "x64", "x86_64-unknown-linux-gnu", "manylinux_2_17_x86_64"),
    Platform("win32", "x64", "x86_64-pc-windows-gnu", "win_amd64"),
    # The tags are the oldest systems that Rust builds for, unless it is told otherwise.
    Platform("darwin", "arm64", "aarch64-apple-darwin", "macosx_11_0_arm64"),
    Platform("darwin", "x64", "x86_64-apple-darwin", "macosx_10_12_x86_64"),
]
