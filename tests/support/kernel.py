"""A running kernel, driven through jupyter_client."""

import uuid
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import psutil
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager
from jupyter_client.provisioning.local_provisioner import LocalProvisioner

from support import PATIENCE

Message = dict[str, Any]


@dataclass
class Answer:
    """A request's reply, and what was published between its `busy` and its `idle`."""

    reply: dict[str, Any]
    published: list[Message]

    @property
    def status(self) -> str:
        return str(self.reply["status"])

    @property
    def kinds(self) -> list[str]:
        return [message["msg_type"] for message in self.published]

    def contents(self, kind: str) -> list[dict[str, Any]]:
        return [message["content"] for message in self.published if message["msg_type"] == kind]

    @property
    def bundles(self) -> list[dict[str, Any]]:
        return [content["data"] for content in self.contents("display_data")]

    @property
    def printed(self) -> str:
        return "".join(content["text"] for content in self.contents("stream"))


class Client:
    def __init__(self, channels: BlockingKernelClient) -> None:
        self.channels = channels

    def send(self, kind: str, channel: str = "shell", /, **content: Any) -> str:
        """Sends exactly this content, and returns the message's id."""
        message = self.channels.session.msg(kind, content)
        # The ids that jupyter_client makes can clash with those of the manager's own messages.
        request = message["header"]["msg_id"] = uuid.uuid4().hex
        getattr(self.channels, f"{channel}_channel").send(message)
        return request

    def next_published(self, request: str) -> Message:
        while True:
            message = self.channels.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                return message

    def published_until_idle(self, request: str) -> list[Message]:
        published = []
        while (message := self.next_published(request))["content"].get("execution_state") != "idle":
            if message["msg_type"] != "status":
                published.append(message)
        return published

    def reply(self, request: str, channel: str = "shell") -> dict[str, Any]:
        while True:
            message = getattr(self.channels, f"get_{channel}_msg")(timeout=PATIENCE)
            if message["parent_header"]["msg_id"] == request:
                return dict(message["content"])

    def answer(self, request: str, channel: str = "shell") -> Answer:
        published = self.published_until_idle(request)
        return Answer(self.reply(request, channel), published)

    def ask(self, kind: str, channel: str = "shell", /, **content: Any) -> Answer:
        return self.answer(self.send(kind, channel, **content), channel)

    def execute(self, code: str, **options: Any) -> Answer:
        return self.ask("execute_request", code=code, **options)

    def assert_working(self) -> None:
        answer = self.execute("print(size(minimize(/(a|b)*abb/)))")
        assert answer.printed == "4\n", answer


class Kernel(Client):
    """Other keyword arguments configure the KernelManager. The client does not wait for the kernel to be ready."""

    def __init__(self, folder: Path, name: str = "automata", client_context: Any = None, **options: Any) -> None:
        self.manager = KernelManager(kernel_name=name, **options)
        self.manager.start_kernel(cwd=str(folder))
        super().__init__(self.manager.client(context=client_context or self.manager.context))
        self.channels.start_channels(hb=False)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.channels.stop_channels()
        self.manager.shutdown_kernel(now=True)

    @property
    def process(self) -> psutil.Process:
        assert isinstance(self.manager.provisioner, LocalProvisioner)
        return psutil.Process(self.manager.provisioner.pid)

    def another_client(self, **options: Any) -> Client:
        """A client of its own session, unless it is given one. The caller stops its channels."""
        channels = BlockingKernelClient(**options)
        channels.load_connection_info(self.manager.get_connection_info())
        channels.start_channels(hb=False)
        channels.wait_for_ready(timeout=PATIENCE)
        return Client(channels)
