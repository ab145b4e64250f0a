"""Fixtures for what a test may lack. Outside CI the test skips and says why; in CI a skip fails."""

import os
import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest
from hypothesis import settings
from support import corpus_of

import rulealign
from rulealign.applications.concordance.indexing import index_corpus
from rulealign.applications.concordance.store.file import Store
from rulealign.sample import SAMPLE_FILES, read_sample

settings.register_profile("seeded", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"a skip fails in CI: {report.longrepr[2]}"
    return report


@pytest.fixture(autouse=True)
def own_folders(tmp_path, monkeypatch):
    monkeypatch.setenv("RULEALIGN_CACHE", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)


def _folder(variable):
    if not os.environ.get(variable) or not Path(os.environ[variable]).is_dir():
        pytest.skip(f"{variable} names no folder; see docs/development.md")
    return Path(os.environ[variable])


@pytest.fixture(scope="session")
def data():
    return _folder("RULEALIGN_DATA")


@pytest.fixture(scope="session")
def stanza_dir():
    if not find_spec("stanza"):
        pytest.skip("stanza is not installed")
    return _folder("RULEALIGN_STANZA_DIR")


@pytest.fixture(scope="session")
def swipl():
    if not (shutil.which("swipl") and find_spec("pyswip")):
        pytest.skip("SWI-Prolog or pyswip is not installed")
    return shutil.which("swipl")


@pytest.fixture(params=["builtin", "prolog"])
def engine(request):
    if request.param == "prolog":
        request.getfixturevalue("swipl")
    return request.param


@pytest.fixture(scope="session")
def sample():
    return read_sample()


@pytest.fixture(scope="session")
def paper_model(sample):
    return rulealign.learn(sample, method="paper")


@pytest.fixture(scope="session")
def weighted_model(sample):
    return rulealign.learn(sample)


@pytest.fixture(scope="session")
def hansard(data):
    """The 447 test pairs, then 1,000 training pairs."""
    folder = data / "hlt2003"
    train = rulealign.read_corpus(folder / "train.en.conllu.gz", folder / "train.fr.conllu.gz")
    return rulealign.read_corpus(folder / "test.en.conllu", folder / "test.fr.conllu") + train[:1000]


@pytest.fixture(scope="session")
def sample_store(tmp_path_factory, weighted_model):
    path = tmp_path_factory.mktemp("stores") / "sample.db"
    index_corpus(corpus_of(*SAMPLE_FILES), path, weighted_model, 1)
    return path


@pytest.fixture
def store(sample_store):
    """A copy, which may be changed."""
    return Store(shutil.copy(sample_store, "store.db"))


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
