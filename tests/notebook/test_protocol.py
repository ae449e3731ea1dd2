"""The requests other than for execution, and what guards the kernel."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import zmq
from jupyter_client.session import Session

PATIENCE = 60


def test_completion_counts_code_points(kernel):
    code = 'print "𝔽é"; ideal_e + 1'
    reply = kernel.reply(kernel.client.complete(code, code.index(" +")))
    assert reply["matches"] == ["ideal_eq"]
    assert code[reply["cursor_start"] : reply["cursor_end"]] == "ideal_e"


def test_completion_knows_names_options_and_files(kernel):
    Path("système.gbs").touch()
    kernel.shown("αβγ = 1")
    for code, completed in [
        ("1 + αβ", "1 + αβγ"),
        ("gb(I, method=text", "gb(I, method=textbook"),
        ('# é\nload "sys', '# é\nload "système.gbs'),
    ]:
        reply = kernel.reply(kernel.client.complete(code))
        assert [code[: reply["cursor_start"]] + match for match in reply["matches"]] == [completed]


@pytest.mark.parametrize(
    ("code", "opening"),
    [
        ("n|f(x, I)", "nf(f, I"),
        ("nf(lt(x), (1 + |", "nf(f, I"),
        ("gb I\nnf 1, |", "nf(f, I"),
        ('print "𝔽"; nf(x, I|)', "⟨x³ − 2xy, x²y − 2y² + x⟩"),
        ("x|", "x is in the ring QQ[x, y] deglex"),
        ("rese|t", "reset\n"),
        ("gb I\nnothing|", None),
    ],
)
def test_inspection_gives_help_or_a_value_and_changes_nothing(kernel, code, opening):
    kernel.shown("5")
    reply = kernel.reply(kernel.client.inspect(code.replace("|", ""), code.index("|")))
    assert reply["found"] == (opening is not None)
    assert opening is None or reply["data"]["text/plain"].startswith(opening)
    assert kernel.printed("print ans") == "5\n"


def test_an_entry_is_whole_when_nothing_is_left_open(kernel):
    for code, status in [("gb I", "complete"), ("<x,", "incomplete"), ("for f in I do", "incomplete")]:
        assert kernel.reply(kernel.client.is_complete(code))["status"] == status
    assert kernel.reply(kernel.client.is_complete("(" * 100_000))["status"] == "complete"


def test_history(kernel):
    for code in ["gb I", "dim I", "gb I"]:
        kernel.shown(code)

    def numbers(**request):
        return [number for _, number, _ in kernel.reply(kernel.client.history(**request))["history"]]

    assert kernel.reply(kernel.client.history(hist_access_type="tail", n=1))["history"] == [[1, 4, "gb I"]]
    assert numbers(hist_access_type="range", start=2, stop=4) == [2, 3]
    assert numbers(hist_access_type="range", session=-1) == []
    assert numbers(hist_access_type="search", pattern="g?*") == [2, 4]
    assert numbers(hist_access_type="search", pattern="g?*", unique=True) == [4]
    assert "3  dim I" in kernel.printed("history")


def send(kernel, kind, content):
    message = kernel.client.session.msg(kind, content)
    kernel.client.shell_channel.send(message)
    return message["msg_id"]


def test_there_are_no_comms_and_a_bad_request_gets_an_error(kernel):
    assert kernel.reply(kernel.client.comm_info())["comms"] == {}
    [closed] = kernel.outputs(send(kernel, "comm_open", {"comm_id": "c", "target_name": "t", "data": {}}))
    assert (closed["type"], closed["comm_id"]) == ("comm_close", "c")
    assert kernel.reply(send(kernel, "execute_request", {"code": 1}))["status"] == "error"
    assert kernel.reply(send(kernel, "unheard_of_request", {}))["status"] == "error"


def test_a_wrongly_signed_or_repeated_message_is_dropped(kernel):
    def frames(session):
        return session.serialize(session.msg("execute_request", {"code": "n = n + 1"}))

    kernel.shown("n = 0")
    socket = kernel.client.shell_channel.socket
    right = frames(kernel.client.session)
    socket.send_multipart(right)
    kernel.client.get_shell_msg(timeout=PATIENCE)
    altered = frames(kernel.client.session)[:-1] + [b'{"code": "n = 100"}']
    for wrong in [right, frames(Session(key=b"another")), frames(Session(key=b"")), altered, right[:3], [b""]]:
        socket.send_multipart(wrong)
    assert kernel.printed("print n") == "1\n"


def test_it_listens_only_where_its_connection_file_says(kernel):
    process = Path("/proc", str(kernel.manager.provisioner.pid))
    own = {os.readlink(link) for link in (process / "fd").iterdir()}
    listening = set()
    for table in (process / "net").glob("tcp*"):
        for row in map(str.split, table.read_text().splitlines()[1:]):
            if row[3] == "0A" and f"socket:[{row[9]}]" in own:
                listening.add(row[1])
    # The table writes 127.0.0.1 backwards, in hexadecimal.
    assert listening == {f"0100007F:{port:04X}" for port in kernel.manager.ports}


@pytest.mark.parametrize("transport", ["tcp", "ipc"])
def test_a_restart_forgets_the_bindings(start, transport):
    kernel = start(transport=transport)
    kernel.shown("a = 1")
    kernel.manager.restart_kernel()
    kernel.client.wait_for_ready(timeout=PATIENCE)
    assert kernel.run("a")[0]["evalue"] == "unknown name `a`"


def test_the_heart_beats_and_shutdown_is_heard_while_a_cell_runs(kernel):
    next(kernel.outputs(kernel.client.execute("print 1; for i in 1..10^6 do for j in 1..10^6 do k = j end end")))
    with kernel.manager.connect_hb() as heart:
        heart.setsockopt(zmq.RCVTIMEO, 1000 * PATIENCE)
        heart.send(b"beat")
        assert heart.recv() == b"beat"
    kernel.client.shutdown(restart=True)
    assert kernel.client.get_control_msg(timeout=PATIENCE)["content"] == {"status": "ok", "restart": True}
    assert kernel.manager.provisioner.process.wait(PATIENCE) == 0


def test_the_kernel_ends_when_jupyter_dies():
    script = (
        "import os, jupyter_client.manager\n"
        "started = jupyter_client.manager.start_new_kernel(kernel_name='gbs')\n"
        "os._exit(0)"
    )
    # The kernel shares the pipe, so this returns only when it has ended too.
    subprocess.run([sys.executable, "-c", script], stdout=subprocess.PIPE, timeout=PATIENCE, check=True)


def test_a_bad_connection_file_is_refused(gbs):
    Path("c.json").write_text('{"key": ""}')
    run = gbs("--kernel", "c.json")
    assert run.returncode == 2 and "c.json: `key` is missing or empty" in run.stderr


@pytest.mark.parametrize(
    ("variables", "folder"),
    [
        ({}, ".local/share/jupyter"),
        ({"VIRTUAL_ENV": "venv"}, "venv/share/jupyter"),
        ({"CONDA_PREFIX": "conda", "CONDA_DEFAULT_ENV": "algebra"}, "conda/share/jupyter"),
        ({"CONDA_PREFIX": "conda", "CONDA_DEFAULT_ENV": "base"}, ".local/share/jupyter"),
        ({"JUPYTER_DATA_DIR": "data", "VIRTUAL_ENV": "venv"}, "data"),
    ],
)
def test_install_kernel_picks_the_folder(gbs, variables, folder):
    assert folder in gbs("--install-kernel", **variables).stdout
    [written] = Path().rglob("kernel.json")
    assert written == Path(folder, "kernels/gbs/kernel.json")
    assert Path(json.loads(written.read_text())["argv"][0]) == Path(sys.prefix, "bin/gbs").resolve()


def test_jupyter_starts_the_kernel_that_was_installed(gbs, start, monkeypatch):
    monkeypatch.setenv("JUPYTER_PREFER_ENV_PATH", "0")
    gbs("--install-kernel")
    kernel = start()
    assert Path(kernel.manager.kernel_spec.resource_dir).is_relative_to(Path.home())
    assert kernel.printed("print 6*7") == "42\n"
