"""Time gbs beside the best peer on a folder of systems, and check that the answers agree.

    race.py GBS survey TASK FOLDER [NAME ...]

Tasks: prime, rational, lex-prime, lex, solve, primes, betti, syzygies, lift. The folder holds files NAME.ms in msolve's
format, expanded and with whole coefficients; each task sets its own characteristic. Without names, every file is taken.

Each figure is the processor time of one whole process on one thread. A run that passes the cap ($CAP seconds, 10 by
default) counts as the cap. The mean takes the cases where one side needs 0.1 s or more.
"""

import ast
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean
from typing import Any, NamedTuple

import race
import systems

CAP = int(os.environ.get("CAP", "10"))
MSOLVE = os.environ.get("MSOLVE", "msolve")
FLOOR = 0.1


class Peer(NamedTuple):
    name: str
    command: list[str]
    agrees: Callable[[Any, str], bool]  # given gbs's JSON value and the text of peer.out


class Contest(NamedTuple):
    script: str
    peers: list[Peer]


class Result(NamedTuple):
    name: str
    ours: float | None
    theirs: float | None
    is_wrong: bool

    @property
    def ratio(self) -> float:
        return (self.theirs or CAP) / (self.ours or CAP)

    @property
    def is_timed(self) -> bool:
        return bool(self.ours or self.theirs) and max(self.ours or CAP, self.theirs or CAP) >= FLOOR


def read(file: Path, characteristic: int) -> systems.System:
    variables, _, body = file.read_text().split("\n", 2)
    polynomials = [f.strip() for f in body.split(",")]
    if characteristic:  # msolve does not reduce long coefficients
        polynomials = [re.sub(r"(?<![\w^])\d+", lambda c: str(int(c[0]) % characteristic), f) for f in polynomials]
    return systems.System(variables.split(","), polynomials)


def singular(name: str, ring: str, program: str, agrees: Callable[[Any, str], bool]) -> Peer:
    Path(f"{name}.sing").write_text(f'{ring}{program}\nwrite(":w peer.out", answer);\nquit;\n')
    return Peer(name, ["Singular", "-q", f"{name}.sing"], agrees)


def msolve(system: systems.System, characteristic: int, flags: str, agrees: Callable[[Any, str], bool]) -> Peer:
    Path("in.ms").write_text(systems.for_msolve(system, characteristic))
    return Peer("msolve", [MSOLVE, "-f", "in.ms", "-o", "peer.out", *flags.split()], agrees)


def basis(file: Path, characteristic: int, order: str) -> Contest:
    def agrees(ours: list[str], text: str) -> bool:
        body = text.partition("[")[2].partition("]")[0] if "[" in text else text
        return race.same_basis(ours, [f.strip() for f in body.split(",")], characteristic)

    system = read(file, characteristic)
    ring = systems.for_singular(system, characteristic, order)
    if order == "lex":
        programs = {"stdfglm": "stdfglm(I)", "groebner": "interred(groebner(I))", "std": "std(I)"}
        peers = []
    else:
        programs = {"std": "std(I)"}
        peers = [msolve(system, characteristic, "-g 2 -l 44" if characteristic else "-g 2", agrees)]
    peers += [singular(peer, ring, f"string answer = string({call});", agrees) for peer, call in programs.items()]
    return Contest(systems.for_gbs(system, characteristic, order) + "gb I", peers)


def solve(file: Path) -> Contest:
    def agrees(ours: dict[str, Any], text: str) -> bool:
        found = ast.literal_eval(re.sub(r" ?/ ?[\d^]+|:", "", text))
        return len(ours.get("real", [])) == (len(found[1][1]) if found[0] == 0 else 0)

    system = read(file, 0)
    return Contest(systems.for_gbs(system, 0) + "solve(I, complex=false)", [msolve(system, 0, "", agrees)])


def primes(file: Path) -> Contest:
    def agrees(ours: list[list[str]], text: str) -> bool:
        theirs = [prime.split(",") for prime in text.split() if prime != "1"]
        return len(ours) == len(theirs) and all(any(race.same_basis(p, q, 0, 99) for q in theirs) for p in ours)

    system = read(file, 0)
    ring = 'LIB "primdec.lib";\n' + systems.for_singular(system, 0)
    listing = (
        "option(redSB); option(redTail); string answer; int k;\n"
        "for (k = 1; k <= size(L); k++) { answer = answer + string(std(L[k])) + newline; }"
    )
    peers = [singular(call, ring, f"list L = {call}(I);\n{listing}", agrees) for call in ("minAssGTZ", "minAssChar")]
    return Contest(systems.for_gbs(system, 0) + "[gb(P) for P in minimal_primes(I)]", peers)


def betti(file: Path) -> Contest:
    """Each generator is homogenised, so that any system serves."""

    def agrees(ours: list[str], text: str) -> bool:
        return ours == [total for total in re.findall(r"\d+", text) if total != "0"]

    variables, polynomials = read(file, 32003)
    spare = next(name for name in (f"h{k}" for k in range(len(variables) + 1)) if name not in variables)
    names, listed = ", ".join([*variables, spare]), ", ".join(polynomials)
    ring = systems.for_singular(systems.System([*variables, spare], polynomials), 32003)
    totals = (
        f"intmat B = betti(fres(std(homog(I, {spare})), 0), 1); intvec ones = 1:nrows(B);\n"
        "string answer = string(transpose(B) * ones);"
    )
    Path("in.m2").write_text(
        f"R = ZZ/32003[{names}]; B = minimalBetti ideal apply({{{listed}}}, f -> homogenize(f, {spare}));\n"
        "totals = apply(1 + pdim B, i -> sum(select(keys B, k -> k#0 == i), k -> B#k));\n"
        '"peer.out" << toString totals << close;\n'
    )
    peers = [singular("fres", ring, totals, agrees), Peer("Macaulay2", ["M2", "--script", "in.m2"], agrees)]
    script = f"ring GF(32003)[{names}]\nbetti([homogenize(f, {spare}) for f in [{listed}]]).total"
    return Contest(script, peers)


def relations(file: Path, command: str) -> Contest:
    """The syzygies of the generators, or the cofactors of the last element of the reduced basis. Neither is unique, so
    only their existence is compared; the tests compare the modules."""
    system = read(file, 32003)
    ours, theirs = {
        "syzygies": ("len(syzygies(I))", "size(syz(I))"),
        "lift": ("G = gb(I); len(lift(G[len(G)], I))", "nrows(lift(I, G[size(G)]))"),
    }[command]
    basis = "ideal G = std(I);" if command == "lift" else ""
    program = f"{basis} string answer = string({theirs});"
    peer = singular("Singular", systems.for_singular(system, 32003), program, lambda value, _: value != "0")
    return Contest(systems.for_gbs(system, 32003) + ours, [peer])


TASKS: dict[str, Callable[[Path], Contest]] = {
    "prime": lambda file: basis(file, race.PRIME, "degrevlex"),
    "rational": lambda file: basis(file, 0, "degrevlex"),
    "lex-prime": lambda file: basis(file, 32003, "lex"),
    "lex": lambda file: basis(file, 0, "lex"),
    "solve": solve,
    "primes": primes,
    "betti": betti,
    "syzygies": lambda file: relations(file, "syzygies"),
    "lift": lambda file: relations(file, "lift"),
}


class Cost(NamedTuple):
    seconds: float
    megabytes: int


def measure(command: list[str], output: str, cap: float) -> Cost | None:
    """None if the command fails or passes the cap. GNU time forks afresh, so this script's memory is not counted."""
    limited = ["prlimit", f"--cpu={int(cap) + 1}", "--core=0", *command]
    with open(output, "w") as sink:
        quiet = subprocess.DEVNULL
        timed = ["time", "-f", "%M", "-o", "peak", *limited]
        child = subprocess.Popen(timed, stdin=quiet, stdout=sink, stderr=quiet)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = status
    used = max(usage.ru_utime + usage.ru_stime, 0.001)
    return Cost(used, round(int(Path("peak").read_text()) / 1024)) if status == 0 and used < cap else None


def contest(gbs: str, task: str, file: Path) -> Result:
    script, peers = TASKS[task](file)
    Path("in.gbs").write_text(script + "\n")
    ours = measure([gbs, "--json", "--threads", "1", "in.gbs"], "out.json", CAP)
    best, winner, is_wrong, msolve_memory = None, "-", False, "-"
    for peer in peers:
        Path("peer.out").write_text("")
        cost = measure(peer.command, os.devnull, best or CAP)
        answer = Path("peer.out").read_text().strip()
        if cost and answer not in ("", "0"):  # Singular goes on after an error, as when stdfglm does not apply
            best, winner = cost.seconds, peer.name
            if peer.name == "msolve":
                msolve_memory = str(cost.megabytes)
            if ours:
                value = json.loads(Path("out.json").read_text().splitlines()[-1])["value"]
                is_wrong |= not peer.agrees(value, answer)
    result = Result(file.stem, ours.seconds if ours else None, best, is_wrong)
    own, other = (f"{time:.3f}" if time else "no end" for time in (result.ours, best))
    ratio = "THE ANSWERS DIFFER" if is_wrong else f"{result.ratio:.2f}"
    memory = ours.megabytes if ours else "-"
    print(f"| {file.stem} | {own} | {winner} | {other} | {ratio} | {memory} | {msolve_memory} |", flush=True)
    return result


def run(gbs: str, task: str, folder: Path, names: list[str]) -> list[Result]:
    files = [folder / f"{name}.ms" for name in names] or sorted(folder.glob("*.ms"))
    if not files or not all(file.is_file() for file in files):
        sys.exit(f"{folder} does not hold those .ms files")
    gbs, home = os.path.abspath(gbs), os.getcwd()
    print("| System | gbs, s | Peer | Peer, s | Ratio | gbs, MB | msolve, MB |\n|---|--:|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        try:
            return [contest(gbs, task, file) for file in files]
        finally:
            os.chdir(home)


def summary(results: list[Result]) -> str:
    timed = [result for result in results if result.is_timed]
    ratios = [result.ratio for result in timed] or [1.0]
    return (
        f"{len(timed)} timed: geometric mean {geometric_mean(ratios):.2f}, worst {min(ratios):.2f}, "
        f"{sum(ratio < 1 for ratio in ratios)} behind, {sum(not result.ours for result in timed)} unfinished, "
        f"{sum(result.is_wrong for result in results)} differ"
    )


def main(gbs: str, arguments: list[str]) -> int:
    """The exit code: 1 if an answer differs."""
    if len(arguments) < 2 or arguments[0] not in TASKS:
        sys.exit(__doc__)
    task, folder, *names = arguments
    outcome = run(gbs, task, Path(folder).resolve(), names)
    print(f"{task}: {summary(outcome)}")
    return int(any(result.is_wrong for result in outcome))
