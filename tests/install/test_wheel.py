"""The wheel, installed away from the checkout, with no Node on the PATH. Its dependencies are those of the tests."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path
from urllib.parse import urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import openpyxl
from cases import EXPECTED_SHEETS, ROOT, WORKSHEETS

from fmeakit import __version__

SHEET = "planted-faults.xlsx"


def built_wheel(folder):
    """From a copy that is marked as an unpacked sdist, which comes with its page built."""
    assert (ROOT / "src/fmeakit/server/bundle/index.html").exists(), "build the page first, with `make web`"
    shutil.copytree(ROOT / "src", folder / "src", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "hatch_build.py", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    (folder / "PKG-INFO").write_text(
        f"Metadata-Version: 2.4\nName: fmeakit\nVersion: {__version__}\n", encoding="ascii"
    )
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel"], cwd=folder, check=True)
    return next((folder / "dist").glob("*.whl"))


def installed(wheel, folder):
    """Gives the folder of its programs. A folder that a .pth file names has its own .pth files ignored."""
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    pip = [sys.executable, "-m", "pip", "--python", shutil.which("python", path=paths["scripts"])]
    subprocess.run([*pip, "install", "--no-deps", "--no-index", wheel], check=True)
    borrowed = "\n".join({sysconfig.get_path("purelib"), sysconfig.get_path("platlib")})
    Path(paths["purelib"], "dependencies.pth").write_text(borrowed, encoding="utf-8")
    return paths["scripts"]


def test_wheel_analyses_reports_and_serves(tmp_path):
    scripts = installed(built_wheel(tmp_path / "source"), tmp_path / "env")
    shutil.rmtree(tmp_path / "source")
    shutil.copy(WORKSHEETS / SHEET, tmp_path)
    environment = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "FMEAKIT"))}
    how = {"cwd": tmp_path, "env": environment | {"PATH": scripts}, "encoding": "utf-8"}
    python, fmeakit = (shutil.which(name, path=scripts) for name in ("python", "fmeakit"))

    def output(*command):
        return subprocess.check_output(command, timeout=120, **how)

    assert Path(output(python, "-c", "import fmeakit; print(fmeakit.__file__)").strip()).is_relative_to(tmp_path)
    total = EXPECTED_SHEETS[SHEET]["total_rpn"]
    assert json.loads(output(fmeakit, "analyze", SHEET, "--json"))["summary"]["total_rpn"] == total
    for name in ("report.html", "report.xlsx"):
        output(fmeakit, "report", SHEET, "-o", name)
    assert f"{total:,}" in (tmp_path / "report.html").read_text(encoding="utf-8")
    book = openpyxl.load_workbook(tmp_path / "report.xlsx", data_only=True)
    assert any(total in row for page in book for row in page.values)

    serve = [fmeakit, "serve", SHEET, "--port", "0", "--no-browser", "--database", "sqlite:///studies.db"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, **how) as server:
        try:
            link = server.stdout.readline().strip()
            assert link.startswith("http://127.0.0.1:")
            browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())

            def fetch(path):
                with browser.open(urljoin(link, path), timeout=60) as answer:
                    return answer.headers.get_content_type(), answer.read().decode()

            script = re.search(r'<script[^>]* src="(/[^"]+)"', fetch("")[1])[1]
            assert "javascript" in fetch(script)[0]
            assert len(json.loads(fetch("/api/studies")[1])) == 1
        finally:
            server.terminate()
