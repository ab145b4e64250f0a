"""A running workbench server, and a browser on it."""

import re
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest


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


@pytest.fixture
def tab(browser, serve):
    """Opens a page, as an annotator if one is named. The test fails if a script fails or another site is asked."""
    expect = pytest.importorskip("playwright.sync_api").expect
    expect.set_options(timeout=60_000)
    address, complaints = serve()[1], []
    context = browser.new_context(viewport={"width": 1280, "height": 800})

    def open_tab(path, name=None):
        page = context.new_page()
        page.on("pageerror", lambda error: complaints.append(error.message))
        page.on("console", lambda message: "Failed to load" in message.text or complaints.append(message.text))
        page.on("request", lambda request: request.url.startswith(address) or complaints.append(request.url))
        page.goto(address + path)
        if name:
            expect(page.locator("#picture svg")).to_be_visible()
            page.fill("#annotator", name)
            page.keyboard.press("Enter")
            expect(page.locator("#editor")).to_be_focused()
        return page

    yield open_tab
    context.close()
    assert not complaints
