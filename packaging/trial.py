"""Installs the packages in a folder as a user would, and uses each: trial.py FOLDER

Everything happens outside the checkout, with no network and no Rust on the path.
"""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import unittest
import urllib.request
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from project import NAME, PLATFORMS, VERSION

PATIENCE = 120
IS_WINDOWS = sys.platform == "win32"
PROCESSOR = subprocess.check_output(["node", "--print", "process.arch"], text=True).strip()
PLATFORM = next(it for it in PLATFORMS if it.name == f"{sys.platform}-{PROCESSOR}")


def environment_without_rust(scratch: Path) -> dict[str, str]:
    """A folder that has Rust among other programs is replaced by links to the others."""
    folders = []
    for number, folder in enumerate(map(Path, os.get_exec_path())):
        if not shutil.which("cargo", path=folder):
            folders.append(folder)
        elif not IS_WINDOWS:
            links = scratch / f"path-{number}"
            links.mkdir()
            for program in folder.iterdir():
                if not program.name.startswith(("cargo", "rust")):
                    (links / program.name).symlink_to(program)
            folders.append(links)
    return {**os.environ, "PATH": os.pathsep.join(map(str, folders))}


class Installed:
    """What every package must do. A subclass installs one."""

    dist: Path
    folder: Path
    environment: dict[str, str]
    program: Path

    @classmethod
    def install(cls) -> Path:
        raise NotImplementedError

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory(prefix="my talks ")))
        cls.environment = environment_without_rust(cls.folder)
        cls.program = cls.install()
        cls.call(cls.program, "new", "talk").check_returncode()

    @classmethod
    def call(cls, *command: str | Path, typed: str = "") -> subprocess.CompletedProcess[str]:
        options = {"cwd": cls.folder, "env": cls.environment, "timeout": PATIENCE, "encoding": "utf-8"}
        return subprocess.run(command, input=typed, stdout=subprocess.PIPE, **options)

    @contextmanager
    def running(self, *arguments: str) -> Iterator[subprocess.Popen[str]]:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
        with subprocess.Popen([self.program, *arguments], cwd=self.folder, env=self.environment, **pipes) as process:
            try:
                yield process
            finally:
                if IS_WINDOWS:
                    subprocess.run(["taskkill", "/f", "/t", "/pid", str(process.pid)], capture_output=True)
                process.terminate()

    @contextmanager
    def serving(self) -> Iterator[tuple[subprocess.Popen[str], str]]:
        with self.running("serve", "talk.slides", "--port", "0", "--no-open") as server:
            addresses = (re.search(r"http://\S+", line) for line in server.stdout)
            yield server, next(filter(None, addresses))[0]

    def test_it_needs_no_rust(self) -> None:
        self.assertIsNone(shutil.which("cargo", path=self.environment["PATH"]))
        self.assertEqual(self.call(self.program, "--version").stdout.strip(), f"{NAME} {VERSION}")

    def test_it_carries_the_licences(self) -> None:
        licences = next(self.folder.rglob("LICENCES.txt")).read_text(encoding="utf-8")
        for words in ["The slidewright authors", "SIL OPEN FONT LICENSE", "Tokio Contributors", "Oniguruma"]:
            self.assertIn(words, licences)

    def test_it_serves(self) -> None:
        with self.serving() as (_, address):
            self.assertIn('<script id="deck"', fetch(address))

    def test_it_exports(self) -> None:
        for file in ["talk.pdf", "talk.pptx"]:
            self.call(self.program, "export", "talk.slides", "-o", file).check_returncode()
        self.assertTrue((self.folder / "talk.pdf").read_bytes().startswith(b"%PDF"))
        with zipfile.ZipFile(self.folder / "talk.pptx") as powerpoint:
            self.assertIn("ppt/slides/slide2.xml", powerpoint.namelist())

    def test_exit_codes_come_through(self) -> None:
        self.assertEqual(self.call(self.program, "check", "missing.slides").returncode, 1)
        self.assertEqual(self.call(self.program, "--no-such-flag").returncode, 2)

    def test_mcp_answers_on_standard_input(self) -> None:
        client = {"name": "trial", "version": "1"}
        params = {"protocolVersion": "2025-06-18", "capabilities": {}, "clientInfo": client}
        with self.running("mcp", ".") as server:
            request = {"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": params}
            print(json.dumps(request), file=server.stdin, flush=True)
            self.assertEqual(json.loads(server.stdout.readline())["result"]["serverInfo"]["name"], NAME)
            print(json.dumps({"jsonrpc": "2.0", "method": "notifications/initialized"}), file=server.stdin)
            server.stdin.close()
            self.assertEqual(server.wait(PATIENCE), 0)

    # Windows has no signals: its console tells every process by itself.
    if not IS_WINDOWS:

        def test_a_signal_ends_the_server(self) -> None:
            for number in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]:
                with self.subTest(number), self.serving() as (server, address):
                    fetch(address)
                    server.send_signal(number)
                    self.assertEqual(server.wait(PATIENCE), -number)
                    self.assertRaises(OSError, fetch, address)


def fetch(address: str) -> str:
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(address, timeout=PATIENCE) as response:
        return response.read().decode()


class Wheel(Installed, unittest.TestCase):
    @classmethod
    def install(cls) -> Path:
        cls.call(sys.executable, "-m", "venv", "venv").check_returncode()
        programs = cls.folder / "venv" / ("Scripts" if IS_WINDOWS else "bin")
        cls.call(programs / "pip", "install", "--no-index", "--find-links", cls.dist, NAME).check_returncode()
        return programs / PLATFORM.program


class Npm(Installed, unittest.TestCase):
    @classmethod
    def install(cls) -> Path:
        packages = [cls.dist / f"{name}-{VERSION}.tgz" for name in [NAME, f"{NAME}-{PLATFORM.name}"]]
        flags = ["--offline", "--ignore-scripts", "--no-audit", "--no-fund", "--prefix", "."]
        cls.call(shutil.which("npm"), "install", *flags, *packages).check_returncode()
        return cls.folder / "node_modules/.bin" / (f"{NAME}.cmd" if IS_WINDOWS else NAME)


if __name__ == "__main__":
    Installed.dist = Path(sys.argv.pop(1)).resolve()
    # A job in the background starts with some signals ignored, and its children would inherit that.
    for ignored in [] if IS_WINDOWS else [signal.SIGINT, signal.SIGHUP]:
        signal.signal(ignored, signal.SIG_DFL)
    unittest.main()
