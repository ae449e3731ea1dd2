"""These tests run in a virtual environment in which the wheel is installed. See `.ci/wheel`."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from jupyter_client import KernelManager

PATIENCE = 60


@pytest.fixture(autouse=True)
def environment(tmp_path, monkeypatch):
    """No kernel of the user's can stand in for the wheel's, and gbs is not on the PATH."""
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path))
    for name in list(os.environ):
        if name.startswith(("JUPYTER_", "XDG_", "CONDA_", "VIRTUAL_ENV")):
            monkeypatch.delenv(name)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def gbs():
    def run(*arguments, **variables):
        command = [Path(sys.prefix, "bin", "gbs"), *arguments]
        return subprocess.run(
            command, env=os.environ | variables, capture_output=True, text=True, timeout=PATIENCE, check=False
        )

    return run


class Kernel:
    """A running kernel and a client of it."""

    def __init__(self, arguments, **options):
        self.manager = KernelManager(kernel_name="gbs", **options)
        self.manager.start_kernel(extra_arguments=arguments)
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(timeout=PATIENCE)

    def close(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def reply(self, request):
        """The content of the next reply, which must be to this request."""
        message = self.client.get_shell_msg(timeout=PATIENCE)
        while message["msg_type"] == "kernel_info_reply":
            message = self.client.get_shell_msg(timeout=PATIENCE)
        assert message["parent_header"]["msg_id"] == request
        return message["content"]

    def outputs(self, request):
        """Each output of a request as it comes, with its type under "type"."""
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["content"].get("execution_state") == "idle":
                return
            if message["msg_type"] not in ("status", "execute_input"):
                yield message["content"] | {"type": message["msg_type"]}

    def run(self, code, **options):
        request = self.client.execute(code, **options)
        # On a slow machine any cell may show a line of progress.
        outputs = [output for output in self.outputs(request) if "transient" not in output]
        return self.reply(request), outputs

    def shown(self, code):
        """The outputs of a cell that succeeds."""
        reply, outputs = self.run(code)
        assert reply["status"] == "ok", reply
        return outputs

    def printed(self, code):
        return "".join(output["text"] for output in self.shown(code) if output.get("name") == "stdout")


@pytest.fixture
def start():
    kernels = []

    def start(*arguments, **options):
        kernels.append(Kernel(list(arguments), **options))
        return kernels[-1]

    yield start
    for kernel in kernels:
        kernel.close()


@pytest.fixture
def kernel(start):
    kernel = start()
    kernel.shown("ring QQ[x, y] deglex; I = <x^3 - 2xy, x^2y - 2y^2 + x>")
    return kernel
