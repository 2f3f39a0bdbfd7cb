"""Whatever goes wrong around it, the kernel keeps working, or ends cleanly where it should."""

import contextlib
import json
import resource
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil
import pytest
import zmq
from jupyter_client.connect import write_connection_file
from jupyter_client.session import DELIM, Session
from support import BLOW_UP, PATIENCE, wait_until
from support.kernel import Kernel

MEGABYTE = 1 << 20


@contextlib.contextmanager
def another_client(kernel, **options):
    client = kernel.another_client(**options)
    try:
        yield client
    finally:
        client.channels.stop_channels()


def is_defined(kernel, name):
    return kernel.execute(f"{name};").status == "ok"


class TestLoad:
    def test_output_at_the_very_first_request(self, kernelspec, tmp_path):
        for _ in range(10):
            with Kernel(tmp_path) as kernel:
                assert kernel.execute('print("first")').printed == "first\n"

    def test_2000_queued_requests_are_answered_in_order(self, kernel):
        requests = [kernel.send("execute_request", code=f"print({number})") for number in range(2000)]
        answers = [kernel.answer(request) for request in requests]
        assert [answer.printed for answer in answers] == [f"{number}\n" for number in range(2000)]

    def test_a_50_megabyte_cell_is_refused(self, kernel):
        answer = kernel.execute("x = 1\n" * (50 * MEGABYTE // 6))
        assert answer.status == "error" and len(json.dumps([message["content"] for message in answer.published])) < 5000
        assert not is_defined(kernel, "x")
        kernel.assert_working()

    def test_10000_cells_leave_memory_and_descriptors_flat(self, kernel):
        def run_cells(count):
            for batch in range(count // 100):
                cells = [f"M = minimize(/(a|b)*a^{{{number % 7}}}/); print({batch})" for number in range(100)]
                requests = [kernel.send("execute_request", code=cell) for cell in cells]
                assert {kernel.answer(request).printed for request in requests} == {f"{batch}\n"}
            return kernel.process.memory_info().rss, kernel.process.num_fds()

        memory, descriptors = run_cells(1000)
        later_memory, later_descriptors = run_cells(9000)
        assert later_memory - memory < MEGABYTE and later_descriptors == descriptors

    def test_100_kernels_at_once(self, kernelspec, tmp_path):
        _, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
        resource.setrlimit(resource.RLIMIT_NOFILE, (min(4096, ceiling), ceiling))
        with contextlib.ExitStack() as stack:
            kernels = []
            for number in range(100):
                kernels.append(stack.enter_context(Kernel(tmp_path)))
                # Each is bound before the next picks its ports, as Jupyter's launcher does not reserve them.
                kernels[-1].execute(f"mine = {number};")
            requests = [kernel.send("execute_request", code="thompson(/a|b/); print(mine)") for kernel in kernels]
            printed = [kernel.answer(request).printed for kernel, request in zip(kernels, requests, strict=True)]
        assert printed == [f"{number}\n" for number in range(100)]


class TestClients:
    def test_two_clients_share_variables_and_get_their_own_replies(self, kernel):
        with another_client(kernel) as other:
            requests = [
                (client, client.send("execute_request", code=code))
                for client, code in [(kernel, "a = 1;"), (other, "b = 2;"), (kernel, "print(3)"), (other, "print(4)")]
            ]
            assert [client.answer(request).printed for client, request in requests] == ["", "", "3\n", "4\n"]
            request = other.send("execute_request", code="print(a, b)")
            assert kernel.published_until_idle(request)[-1]["content"]["text"] == "1 2\n"

    def test_a_client_that_stops_reading_holds_nobody_up(self, kernel):
        line = "a" * 200_000
        with zmq.Context() as context, context.socket(zmq.SUB) as stalled:
            stalled.rcvhwm, stalled.rcvbuf, stalled.linger = 1, 4096, 0
            stalled.subscribe(b"")
            stalled.connect(f"tcp://127.0.0.1:{kernel.manager.iopub_port}")
            wait_until(lambda: kernel.ask("kernel_info_request") and stalled.poll(0), "the subscription")
            for _ in range(150):
                assert kernel.execute(f"# {line}").contents("execute_input")[0]["code"].endswith(line)
            kernel.assert_working()

    def test_a_client_that_reconnects_is_served_and_leaks_nothing(self, kernel):
        kernel.execute("kept = 5;")
        with another_client(kernel):
            pass
        wait_until(lambda: len(kernel.process.net_connections()) <= 5 + 5, "the first client to be forgotten")
        descriptors = kernel.process.num_fds()
        for _ in range(5):
            with another_client(kernel, session=Session(session="the same identity")) as client:
                assert client.execute("print(kept)").printed == "5\n"
        wait_until(lambda: kernel.process.num_fds() <= descriptors, "the connections to close")

    def test_a_client_may_leave_before_its_reply(self, kernel):
        with another_client(kernel) as leaver:
            leaver.next_published(leaver.send("execute_request", code=BLOW_UP, stop_on_error=False))
        kernel.manager.interrupt_kernel()
        kernel.assert_working()


class TestLifeAndDeath:
    def test_an_interrupt_when_idle_does_not_stop_the_next_cell(self, kernel):
        assert kernel.ask("interrupt_request", "control").status == "ok"
        assert kernel.execute("print(size(determinize(/(a|b)*a(a|b)^{12}/)) > 8000)").printed == "true\n"

    def test_a_restart_during_work_forgets_the_variables(self, kernel):
        kernel.execute("old = 1;")
        first = kernel.manager.provisioner.process
        kernel.next_published(kernel.send("execute_request", code=BLOW_UP))
        kernel.manager.restart_kernel()
        kernel.channels.wait_for_ready(timeout=PATIENCE)
        assert first.poll() == 0
        assert not is_defined(kernel, "old")
        kernel.assert_working()

    @pytest.mark.parametrize("wrapper", [[], ["sh", "-c", '"$@"; true', "wrapper"]], ids=["direct", "wrapped"])
    def test_the_kernel_ends_with_its_parent(self, binary, tmp_path, wrapper):
        path, _ = write_connection_file(str(tmp_path / "connection.json"), ip="127.0.0.1")
        launch = "import sys, jupyter_client; jupyter_client.launch_kernel(sys.argv[1:]).wait()"
        with subprocess.Popen([sys.executable, "-c", launch, *wrapper, binary, "kernel", "-f", path]) as parent:

            def listening():
                family = psutil.Process(parent.pid).children(recursive=True)
                return [child for child in family if child.name() == binary.name and child.net_connections()]

            try:
                wait_until(listening, "the kernel to start")
                [orphan] = listening()
            finally:
                parent.kill()

        def has_ended():
            with contextlib.suppress(psutil.NoSuchProcess):
                return orphan.status() == psutil.STATUS_ZOMBIE
            return True

        wait_until(has_ended, "the kernel to end")

    def test_a_port_in_use_is_named(self, cli, tmp_path):
        with socket.create_server(("127.0.0.1", 0)) as taken:
            port = taken.getsockname()[1]
            path, _ = write_connection_file(str(tmp_path / "connection.json"), ip="127.0.0.1", hb_port=port)
            assert f"cannot listen on 127.0.0.1:{port}" in cli("kernel", "-f", path, status=1).stderr

    @pytest.mark.parametrize(
        ("damage", "cause"),
        [
            (lambda text: "", "EOF"),
            (lambda text: text[:40], "EOF"),
            (lambda text: text.replace("shell_port", "other"), "shell_port"),
            (lambda text: text.replace('"key"', '"other"'), "key"),
            (lambda text: text.replace('"tcp"', '"pigeon"'), "pigeon"),
            (lambda text: text.replace("sha256", "md5"), "hmac-md5"),
        ],
    )
    def test_a_broken_connection_file_is_explained(self, cli, tmp_path, damage, cause):
        path = tmp_path / "connection.json"
        write_connection_file(str(path), ip="127.0.0.1", key=b"secret")
        path.write_text(damage(path.read_text()))
        message = cli("kernel", "-f", path, status=1).stderr
        assert "connection.json" in message and cause in message

    def test_ipc_survives_a_kill_and_tidies_up(self, kernelspec, tmp_path):
        # A socket's path must be short, which pytest's folders are not.
        with tempfile.TemporaryDirectory() as folder, Kernel(tmp_path, transport="ipc", ip=f"{folder}/k") as kernel:
            kernel.assert_working()
            kernel.process.kill()
            kernel.manager.provisioner.process.wait(PATIENCE)
            assert len(list(Path(folder).iterdir())) == 5
            command = kernel.manager.format_kernel_cmd()
            with subprocess.Popen(command) as second:
                try:
                    with another_client(kernel) as client:
                        client.assert_working()
                finally:
                    second.terminate()
            assert (second.returncode, list(Path(folder).iterdir())) == (0, [])


class TestBadMessages:
    @staticmethod
    def send_frames(kernel, frames):
        kernel.channels.shell_channel.socket.send_multipart(frames)

    @staticmethod
    def frames_of(session, code):
        return session.serialize(session.msg("execute_request", {"code": code}))

    @pytest.mark.parametrize("key", [b"not the key", b""])
    def test_a_wrong_signature_is_never_executed(self, kernel, key):
        self.send_frames(kernel, self.frames_of(Session(key=key), "forged = 1"))
        assert not is_defined(kernel, "forged")

    def test_a_replayed_message_is_never_executed(self, kernel):
        frames = self.frames_of(kernel.channels.session, "x = 1;")
        self.send_frames(kernel, frames)
        kernel.execute("x = 2;")
        self.send_frames(kernel, frames)
        self.send_frames(kernel, [frames[0], frames[1].upper(), *frames[2:]])
        assert kernel.execute("print(x)").printed == "2\n"

    def test_an_empty_key_turns_signing_off(self, kernelspec, tmp_path):
        with Kernel(tmp_path, session=Session(key=b"")) as kernel:
            assert json.loads(Path(kernel.manager.connection_file).read_text())["key"] == ""
            kernel.assert_working()

    def test_malformed_frames_are_ignored(self, kernel):
        def signed(*parts):
            return [DELIM, kernel.channels.session.sign(parts), *parts]

        for frames in [
            [b""],
            [b"no delimiter", b"{}"],
            [DELIM],
            self.frames_of(kernel.channels.session, "cut = 1")[:-1],
            signed(b"not JSON", b"{}", b"{}", b"{}"),
            signed(b"\xff\xfe", b"{}", b"{}", b"{}"),
            signed(b"[" * 100_000, b"{}", b"{}", b"{}"),
            signed(b'{"msg_id": "no type"}', b"{}", b"{}", b"{}"),
        ]:
            self.send_frames(kernel, frames)
            kernel.channels.control_channel.socket.send_multipart(frames)
        assert kernel.ask("kernel_info_request", "control").status == "ok"
        assert not is_defined(kernel, "cut")

    def test_a_caller_that_does_not_speak_zeromq_is_ignored(self, kernel):
        kernel.assert_working()
        for port in kernel.manager.ports:
            with socket.create_connection(("127.0.0.1", port)) as caller:
                caller.sendall(b"GET / HTTP/1.1\r\n" * 10)
        kernel.assert_working()

    @pytest.mark.parametrize("channel", ["shell", "control"])
    def test_an_unknown_type_is_answered(self, kernel, channel):
        assert "teleport_request" in kernel.ask("teleport_request", channel).reply["evalue"]
        assert kernel.published_until_idle(kernel.send("rumour", channel)) == []

    @pytest.mark.parametrize("kind", ["execute", "complete", "inspect", "is_complete", "history", "comm_info"])
    def test_optional_fields_may_be_missing_or_null(self, kernel, kind):
        nulls = dict.fromkeys(["silent", "user_expressions", "cursor_pos", "n", "stop_on_error"])
        for content in [{}, {"code": "1", "from_the_future": True, **nulls}, {"code": "1", "cursor_pos": 99}]:
            assert kernel.ask(f"{kind}_request", **content).status in ("ok", "complete")

    def test_a_field_of_the_wrong_type_is_an_error_reply(self, kernel):
        assert kernel.ask("execute_request", code=7).reply["ename"] == "BadRequest"
        kernel.assert_working()
