"""A Jupyter server on this machine, and its pages in a browser."""

import json
import os
import re
import subprocess
import sys
import urllib.request
import uuid
from pathlib import Path
from typing import Any, Self

from playwright.sync_api import Locator, Page, expect

from support import PATIENCE, wait_until, write_notebook

expect.set_options(timeout=PATIENCE * 1000)

NUMBERED = re.compile(r"\[\d+\]")
OPTIONS = [
    "--no-browser",
    "--ip=127.0.0.1",
    "--LabApp.expose_app_in_browser=True",
    "--JupyterNotebookApp.expose_app_in_browser=True",
    # These three would otherwise look things up on the internet.
    "--LabApp.news_url=",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
SETTINGS: dict[str, dict[str, Any]] = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "apputils-extension/themes": {"adaptive-theme": True},
    "notebook-extension/tracker": {"windowingMode": "none"},
}


class Server:
    """Runs `command`, which must serve `folder`. Its settings and log are kept in `home`."""

    def __init__(self, command: list[str], folder: Path, home: Path, patience: float = PATIENCE, **env: str) -> None:
        self.folder = folder
        for plugin, values in SETTINGS.items():
            path = home / "config/lab/user-settings/@jupyterlab" / f"{plugin}.jupyterlab-settings"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(values))
        env = {**os.environ, "JUPYTER_CONFIG_DIR": str(home / "config"), "JUPYTER_RUNTIME_DIR": str(home), **env}
        log = home / "server.log"
        with log.open("w") as output:
            self.process = subprocess.Popen([*command, *OPTIONS], env=env, stdout=output, stderr=output)
        try:
            wait_until(
                lambda: "is running at" in log.read_text() or self.process.poll() is not None, "Jupyter", patience
            )
            assert self.process.poll() is None, log.read_text()
            written = home / f"jpserver-{self.process.pid}.json"
            wait_until(lambda: written.exists() and written.read_text().endswith("}"), "the server's address")
            details = json.loads(written.read_text())
        except BaseException:
            self.__exit__()
            raise
        self.url, self.token = details["url"], details["token"]

    @classmethod
    def of_this_python(cls, folder: Path, home: Path) -> Self:
        # nbgrader, which other tests need, would add its own menus and panels.
        disabled = home / "config/labconfig/page_config.json"
        disabled.parent.mkdir(parents=True)
        disabled.write_text(json.dumps({"disabledExtensions": {"@jupyter/nbgrader": True}}))
        return cls([sys.executable, "-m", "jupyterlab", "--allow-root", f"--ServerApp.root_dir={folder}"], folder, home)

    def get(self, route: str) -> Any:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"{self.url}{route}?token={self.token}") as response:
            return json.load(response)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.terminate()
        try:
            self.process.wait(PATIENCE)
        except subprocess.TimeoutExpired:
            self.process.kill()


class Lab:
    """One page. `front_end` is `lab` or `notebook`; the theme follows `page.emulate_media`."""

    def __init__(self, server: Server, page: Page, front_end: str = "lab") -> None:
        self.server, self.page, self.front_end = server, page, front_end

    def open(self, name: str) -> None:
        """Opens a file of the server's folder, in a workspace of its own, and waits for its kernel."""
        is_notebook = name.endswith(".ipynb")
        if self.front_end == "lab":
            route = f"lab/workspaces/{uuid.uuid4().hex}/tree"
        else:
            route = "notebooks" if is_notebook else "edit"
        self.page.goto(f"{self.server.url}{route}/{name}?token={self.server.token}")
        expect(self.page.locator(".jp-Notebook .jp-Cell" if is_notebook else ".jp-FileEditor").first).to_be_visible()
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)
        if is_notebook:
            self.wait_for_idle()

    def new_notebook(self, *cells: str, name: str | None = None) -> Path:
        path = write_notebook(self.server.folder / (name or f"{uuid.uuid4().hex}.ipynb"), *(cells or [""]))
        self.open(path.name)
        return path

    def cell(self, index: int) -> Locator:
        return self.page.locator(".jp-Notebook .jp-Cell").nth(index)

    def editor(self, index: int = 0) -> Locator:
        return self.cell(index).locator(".cm-content")

    def output(self, index: int = 0) -> Locator:
        return self.cell(index).locator(".jp-OutputArea")

    def type_and_run(self, source: str, index: int = 0) -> Locator:
        """Types key by key, presses Shift-Enter, and returns the cell's output once it has finished."""
        self.editor(index).click()
        self.page.keyboard.type(source)
        self.page.keyboard.press("Shift+Enter")
        self.wait_for_cell(index)
        return self.output(index)

    def run_all(self) -> None:
        self.command("notebook:run-all-cells")

    def start_all(self) -> None:
        """Like `run_all`, but does not wait, and the cells may fail."""
        self.page.evaluate("() => { window.jupyterapp.commands.execute('notebook:run-all-cells').catch(() => {}); }")

    def command(self, name: str) -> None:
        """Runs one of the application's commands to its end."""
        self.page.evaluate("async name => { await window.jupyterapp.commands.execute(name); }", name)

    def wait_for_cell(self, index: int) -> None:
        self.cell(index).locator(".jp-InputPrompt", has_text=NUMBERED).wait_for()

    def wait_for_idle(self) -> None:
        kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
        self.page.wait_for_function(f"() => {kernel}?.status === 'idle' && {kernel}.connectionStatus === 'connected'")
