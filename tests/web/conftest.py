"""A headless Chromium, found on the PATH, and a server for it."""

import re
import shutil
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        pytest.skip("chromium is not on the PATH")
    with playwright.sync_playwright() as driver:
        chromium = driver.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])
        yield chromium
        chromium.close()


@pytest.fixture
def visit(browser, tmp_path):
    """Opens HTML from a file. The test fails if the page logs an error, shows a dialog or asks for anything else."""
    file, pages, complaints = tmp_path / "report.html", [], []

    def visit(html, **options):
        file.write_text(html, encoding="utf-8")
        page = browser.new_page(offline=True, **{"viewport": {"width": 1366, "height": 768}, **options})
        pages.append(page)
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(error.message))
        page.on("dialog", lambda dialog: (complaints.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url == file.as_uri() or complaints.append(request.url))
        page.goto(file.as_uri())
        return page

    yield visit
    for page in pages:
        page.close()
    assert not complaints


@pytest.fixture
def serve(store):
    """Starts `rulealign serve` on the store, and gives the process and its address."""
    pytest.importorskip("fastapi")
    with ExitStack() as stack:

        def start(*flags):
            command = [Path(sys.executable).with_name("rulealign"), "serve", store.path, "--port", "0", *flags]
            process = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
            stack.callback(process.kill)
            return process, re.search(r"http://\S+", process.stdout.readline())[0]

        yield start
