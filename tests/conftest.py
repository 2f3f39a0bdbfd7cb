"""Fixtures for the end-to-end tests, which drive the built binary as its users do."""

import os
import shutil
from collections.abc import Generator, Iterator
from pathlib import Path

import pytest
from playwright.sync_api import Browser, Page, sync_playwright
from support import ROOT, TARGET, Cli
from support.kernel import Kernel
from support.lab import Lab, Server

CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome")


def pytest_runtest_setup(item: pytest.Item) -> None:
    for marker in item.iter_markers("needs"):
        for program in marker.args:
            if not shutil.which(program):
                pytest.skip(f"{program} is not installed")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    # The corpus is not part of the project, so even CI may lack it.
    needs_corpus = "corpus" in getattr(item, "fixturenames", ())
    if report.skipped and os.environ.get("AUTOMATA_NO_SKIPS") == "1" and not needs_corpus:
        report.outcome, report.longrepr = "failed", f"no test may be skipped: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def binary() -> Path:
    path = Path(os.environ.get("AUTOMATA_BIN", TARGET / "release" / "automata")).resolve()
    assert path.is_file(), f"{path} is not built; tests/run builds it"
    return path


@pytest.fixture
def cli(binary: Path, tmp_path: Path) -> Cli:
    """`cli("run", "x.automata")` runs the binary in the test's temporary folder."""
    return Cli(binary, tmp_path)


@pytest.fixture(scope="session")
def corpus() -> Path:
    """The folder of outside cases and JFLAP files beside the checkout, or wherever AUTOMATA_SHARED says."""
    path = Path(os.environ.get("AUTOMATA_SHARED", ROOT.parent / "shared")).resolve()
    if not path.is_dir() and "AUTOMATA_SHARED" not in os.environ:
        pytest.skip("there is no corpus at ../shared; AUTOMATA_SHARED may name another place")
    return path


@pytest.fixture(scope="session")
def kernelspec(binary: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Path]:
    """Installs the kernel in a temporary prefix, and points Jupyter, here and in subprocesses, at that alone."""
    prefix = tmp_path_factory.mktemp("prefix")
    Cli(binary, prefix)("install", "--prefix", prefix)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", str(prefix / "share" / "jupyter"))
        for variable in ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"):
            patch.setenv(variable, str(prefix / variable.lower()))
        yield prefix / "share" / "jupyter" / "kernels" / "automata"


@pytest.fixture
def kernel(kernelspec: Path, tmp_path: Path) -> Iterator[Kernel]:
    """A fresh kernel, working in the test's temporary folder."""
    with Kernel(tmp_path) as started:
        yield started


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    chromium = next(filter(None, map(shutil.which, CHROMIUM_NAMES)), None)
    if chromium is None:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])
        yield launched
        launched.close()


@pytest.fixture
def page(browser: Browser) -> Iterator[Page]:
    with browser.new_context(viewport={"width": 1280, "height": 1000}) as context:
        context.set_default_timeout(60_000)
        yield context.new_page()


@pytest.fixture(scope="session")
def server(browser: Browser, kernelspec: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Server]:
    """One Jupyter server, with both JupyterLab and Notebook 7, on an empty folder."""
    with Server.of_this_python(tmp_path_factory.mktemp("served"), tmp_path_factory.mktemp("server")) as started:
        yield started


@pytest.fixture
def lab(server: Server, page: Page) -> Lab:
    return Lab(server, page)
