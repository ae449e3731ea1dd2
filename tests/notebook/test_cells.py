"""What cells show. The ideal I and its basis are from Cox, Little and O'Shea, chapter 2, section 7."""

import re
from pathlib import Path
from xml.etree import ElementTree

import nbformat
import pytest
from nbclient import NotebookClient

ENDLESS = "for i in 1..10^6 do for j in 1..10^6 do k = j end end"
# One operation on enormous numbers, which never looks at the interrupt.
STUCK = "c = 3^10000000 / (5^7000000 + 2)"


def test_the_example_notebook_runs_and_shows_what_it_has_stored():
    path = Path(__file__).parents[2] / "examples" / "notebook.ipynb"
    stored = nbformat.read(path, as_version=4)
    fresh = NotebookClient(nbformat.read(path, as_version=4), timeout=60).execute()
    nbformat.validate(fresh)

    def texts(notebook):
        """The words of each cell's output. How a working is cut into displays depends on timing."""
        for cell in notebook.cells:
            outputs = cell.get("outputs", [])
            yield " ".join(output.get("text") or output.data["text/plain"] for output in outputs).split()

    assert list(texts(fresh)) == list(texts(stored))
    kinds = {kind for cell in fresh.cells for output in cell.get("outputs", []) for kind in output.get("data", {})}
    assert kinds == {"text/plain", "text/latex", "text/markdown", "image/svg+xml"}


def test_a_result_is_typeset_and_has_its_text(kernel):
    [result] = kernel.shown("gb I")
    assert (result["type"], result["execution_count"]) == ("execute_result", 2)
    assert result["data"]["text/plain"].endswith("{y² − 1/2·x, xy, x²}")
    for kind in ["text/latex", "text/markdown"]:
        assert r"y^{2} - \frac{1}{2}" in result["data"][kind]
        assert "reduced Gröbner basis" in result["data"][kind]


def test_a_table_is_a_table_and_a_picture_is_svg(kernel):
    [table] = kernel.shown("solve <x^2 + y^2 - 5, xy - 2>")
    assert "| $-2$ | $-1$ |" in table["data"]["text/markdown"]
    assert r"-2 & -1 \\" in table["data"]["text/latex"]
    [picture] = kernel.shown("staircase janet(I)")
    assert ElementTree.fromstring(picture["data"]["image/svg+xml"]).tag.endswith("svg")
    assert picture["data"]["text/plain"]


def test_modules_and_resolutions_are_typeset(kernel):
    """The Koszul complex of x and y."""
    outputs = kernel.shown("module([[y, -x]]); resolution <x, y>; betti <x, y>")
    module, resolution, betti = (output["data"]["text/markdown"] for output in outputs)
    assert module.startswith(r"$\text{module}([[y,") and "{-}x]" in module
    assert r"R\leftarrowR(-1)^{2}\leftarrowR(-2)\leftarrow0" in resolution.replace(" ", "")
    assert "| total | 1 | 2 | 1 |" in betti


def test_a_string_stays_text(kernel):
    [result] = kernel.shown(r'"<b>*a*</b> $\\alpha$ [c](d) | e"')
    markdown = re.sub("</?span>", "", result["data"]["text/markdown"])
    assert not set(markdown) & set("<>*$\\[]|")
    assert "\\alpha" not in result["data"]["text/latex"]


def test_the_plain_style_gives_text_alone(kernel):
    assert kernel.printed("option style = plain; x^2 y") == "x^2*y\n"


def test_notes_and_printed_text_keep_their_order(kernel):
    outputs = kernel.shown("print 1; print 2; def gb(f) = f; print 3")
    assert [name for output in outputs for name in [output["name"]] * output["text"].count("\n")] == [
        "stdout",
        "stdout",
        "stderr",
        "stdout",
    ]


def test_a_huge_result_is_abridged_and_print_is_not(kernel):
    [result] = kernel.shown("[(x + y + i)^30 for i in 1..30]")
    for text in result["data"].values():
        assert "abridged" in text and len(text) < 100_000
    assert "<code>print ans</code>" in result["data"]["text/markdown"]
    assert kernel.printed("print ans").count("x³⁰") == 30


def test_a_flood_of_results_takes_few_messages_and_loses_none(kernel):
    outputs = kernel.shown("for i in 1..5000 do i end")
    assert len(outputs) < 400
    text = " ".join(output.get("text") or output["data"]["text/plain"] for output in outputs)
    assert text.split() == [str(i) for i in range(1, 5001)]


def test_an_error_has_its_place_and_the_statements_before_it_stand(kernel):
    reply, outputs = kernel.run("a = 1\nb = x + z")
    assert (reply["status"], reply["evalue"]) == ("error", "unknown name `z`")
    assert "In[2]:2:9" in "".join(outputs[-1]["traceback"])
    assert kernel.printed("print a") == "1\n"


@pytest.mark.parametrize(("stops", "status"), [(True, "aborted"), (False, "ok")])
def test_an_error_skips_the_cells_that_wait_if_it_is_to(kernel, stops, status):
    first = kernel.client.execute("for i in 1..20000 do k = i end; assert false", stop_on_error=stops)
    second = kernel.client.execute("a = 1")
    assert kernel.reply(first)["ename"] == "AssertFailed"
    assert kernel.reply(second)["status"] == status
    assert kernel.run("a")[0]["status"] == ("error" if stops else "ok")


def test_a_cell_that_is_sent_after_an_error_is_never_skipped(kernel):
    for _ in range(10):
        assert kernel.reply(kernel.client.execute("assert false"))["status"] == "error"
        assert kernel.reply(kernel.client.execute("a = 1"))["status"] == "ok"


def test_a_silent_cell_shows_nothing_and_is_not_counted(kernel):
    reply, outputs = kernel.run("a = 6", silent=True, user_expressions={"good": "7a", "bad": "z"})
    assert (outputs, reply["execution_count"]) == ([], 1)
    assert reply["user_expressions"]["good"]["data"] == {"text/plain": "42"}
    assert reply["user_expressions"]["bad"]["status"] == "error"


@pytest.mark.parametrize("mode", ["message", "signal"])
@pytest.mark.parametrize("code", [ENDLESS, STUCK])
def test_output_comes_at_once_and_an_interrupt_keeps_the_bindings(kernel, mode, code):
    kernel.manager.kernel_spec.interrupt_mode = mode
    request = kernel.client.execute(f"a = 7; {code}")
    outputs = kernel.outputs(request)
    assert next(outputs)["data"]["text/plain"] == "a = 7"
    kernel.manager.interrupt_kernel()
    assert kernel.reply(request)["ename"] == "Interrupted"
    assert list(outputs)[-1]["type"] == "error"
    assert kernel.printed("print a, len(gb(I))") == "7 3\n"


def test_an_interrupt_while_idle_is_forgotten(kernel):
    client = kernel.client
    client.control_channel.send(client.session.msg("interrupt_request", {}))
    assert client.get_control_msg(timeout=60)["msg_type"] == "interrupt_reply"
    assert kernel.printed("for i in 1..20000 do k = i end; print k") == "20000\n"


def test_a_long_statement_shows_progress_until_it_ends(kernel):
    outputs = kernel.outputs(kernel.client.execute(ENDLESS))
    first = next(outputs)
    assert re.fullmatch(r"\d+\.\d s: working", first["data"]["text/plain"])
    kernel.manager.interrupt_kernel()
    *_, last, _error = outputs
    assert (last["transient"], last["data"]["text/plain"]) == (first["transient"], "")


def test_the_time_limit_stops_a_statement(kernel):
    assert kernel.run(f"option timeout = 0.2; {ENDLESS}")[0]["ename"] == "Limit"


def test_the_memory_limit_stops_a_statement_and_keeps_the_bindings(kernel):
    reply, _ = kernel.run("option memory = 100; L = [2^100000 + i for i in 1..100000]")
    assert reply["ename"] == "Limit" and "memory" in reply["evalue"]
    assert kernel.printed("print len(I)") == "2\n"


def test_files_are_beside_the_notebook_unless_there_is_a_sandbox(start):
    Path("own.gbs").write_text("a = 5")
    assert start().printed('load "own.gbs"; print a') == "5\n"
    confined = start("--sandbox")
    assert confined.run('load "own.gbs"')[0]["status"] == "error"
    assert confined.reply(confined.client.complete('load "ow'))["matches"] == []
