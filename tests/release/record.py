#!/usr/bin/env python3
"""Records what a released lazyheap answers, for release_test.py to hold later versions to.

    tests/release/record.py PATH-OF-THE-RELEASED-PROGRAM

The files in answers/ and stored/ come from commit c0d736c. A record that exists is never written
again, so to pin a later release, add cases below and run this with that release's program.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from running import HERE, folder_with_programs, run

LOOK = [":state", ":live", ":compare"]
TOUR = [
    ":anf", ":summary length", ":grammar append", ":flow", ":flow independent x y", ":flow grammar 12",
    ":step 24", ":state", ":stack", ":heap all", ":print z", ":force y", ":live z", ":why z", ":why @1",
    ":why @3", ":compare", ":gc lgc", ":print x", ":why @1", ":back", ":gc trim", ":goto 10", ":next",
    ":finish", ":break length", ":break", ":continue", ":delete", ":trace 3", ":run", ":stats", ":reset",
    ":minheap", ":bench 40", ":profile", ":rule", ":rule IF-CLO", ":set", ":set refine off", ":reload",
]
FILES = [
    ":step 24", ":dot", ":dot heap.dot", ":svg heap.svg rgc", ":export heap.png", ":export heap.json",
    ":export page.html 0 5", ":export slides/ 2 4", ":dfa z z.svg", ":compare views.svg",
    ":flow graph flow.svg", ":stats figures.csv", ":profile profile.svg", ":watch live.html", ":watch off",
    ":save session.txt", ":help step", ":samples", ":quit",
]
TYPED = [
    "(define (twice x) (+ x x))", "(twice 21)", "(define y 5) y (twice y)", ":start (twice (* 6 7))", ":s 2",
    ":p x", ":n", ":b", ":c", ":r", "(car 5)", ":nonsense", ":set gc none", ":live absent", ":l append.scm",
]

# By name: the options, and the lines that are piped to `lazyheap --json`.
SESSIONS = {
    "tour": (["append.scm"], TOUR),
    "files": (["append.scm"], FILES),
    "typed": ([], TYPED),
    "append": (["append.scm"], [":trace", ":goto 24", *LOOK]),
    "append-all-thunks": (["--set", "thunks=all", "append.scm"], [":trace", ":goto 30", *LOOK]),
    "append-small-heap": (["--heap", "12", "append.scm"], [":trace", ":heap"]),
    "branch": (["branch.scm"], [":step 8", *LOOK, ":step", *LOOK, ":trace"]),
    "cycle": (["cycle.scm"], [":step", ":print lights", ":trace 30", ":run"]),
    "functions": (["functions.scm"], [":state", ":trace", ":goto 100", *LOOK, ":flow"]),
    "functions-by-name": (["--set", "strategy=name", "functions.scm"], [":trace 80", *LOOK, ":run"]),
    "functions-by-value": (["--set", "strategy=value", "functions.scm"], [":trace 80", ":heap", ":run"]),
    "last": (["--set", "blackhole=off", "last.scm"], [":step 60", *LOOK, ":minheap trim"]),
    "loop": (["loop.scm"], [":trace", ":state"]),
    "naive": (["append.scm"], [":step 24", ":gc naive", ":run"]),
    "paper": (["paper.scm"], [":anf", ":trace"]),
}

# The arguments of whole runs, of which the output and the exit status are kept.
RUNS = [
    *(["run", path.name] for path in sorted((HERE / "programs").glob("*.scm"))),
    *(["run", "--gc", collector, "prefix.scm"] for collector in ("rgc", "trim", "mixed", "lgc", "ideal")),
    ["run", "--gc", "lgc", "--heap", "13", "prefix.scm"],
    ["run", "--gc", "trim", "--heap", "13", "prefix.scm"],
    ["run", "--gc", "naive", "--set", "minefield=on", "append.scm"],
    ["run", "--set", "strategy=value", "--set", "max-steps=1k", "strategies.scm"],
    ["run", "--set", "max-tokens=5", "append.scm"],
    ["run", "--stats", "sharing.scm"],
    ["run", "append"],
    ["run", "absent.scm"],
    ["run"],
    ["--no-such-option"],
    ["--set", "no-such-setting=1"],
    ["append.scm", "-c", ":run"],
    ["append.scm", "-c", "(+ 1 2)", "-c", ":nonsense", "-c", "(+ 3 4)"],
    ["append.scm", "-c", ":set gc naive", "-c", ":set minefield on", "-c", ":run"],
]
JSON_RUNS = [["run", "--json", name] for name in ("output.scm", "fails.scm", "warns.scm", "unclosed.scm")]

# What a lecturer stores: a session, and snapshots of the state that it leads to.
LECTURE = [
    ":set refine off", ":load append.scm", "(define (double x)\n  (+ x x))", ":step 24", ":break length",
    ":gc lgc", ":continue", ":back 2", ":save lecture.txt",
]
SNAPSHOTS = {
    "lecture.json": [":source lecture.txt", ":export lecture.json"],
    "functions.json": [":load functions.scm", ":step 100", ":export functions.json trim"],
}


def write_once(path, records):
    if not path.exists():
        lines = (json.dumps(record, ensure_ascii=False, separators=(",", ":")) + "\n" for record in records)
        path.write_text("".join(lines), encoding="utf-8")


def record(lazyheap, folder):
    for name, (options, lines) in SESSIONS.items():
        status, output = run(lazyheap, folder, ["--json", *options], lines)
        exchanges = [{"typed": line, "reply": json.loads(reply)}
                     for line, reply in zip(lines, output.splitlines(), strict=True)]
        write_once(HERE / "answers" / f"{name}.session.jsonl", [{"options": options, "status": status}, *exchanges])
    for name, cases in (("runs", RUNS), ("json-runs", JSON_RUNS)):
        results = ((arguments, *run(lazyheap, folder, arguments)) for arguments in cases)
        write_once(HERE / "answers" / f"{name}.jsonl",
                   [{"arguments": arguments, "status": status, "output": output}
                    for arguments, status, output in results])
    for lines in (LECTURE, *SNAPSHOTS.values()):
        subprocess.run([lazyheap], input="\n".join(lines).encode(), cwd=folder, check=True, capture_output=True)
    for name in ("lecture.txt", *SNAPSHOTS):
        if not (HERE / "stored" / name).exists():
            (HERE / "stored" / name).write_bytes((folder / name).read_bytes())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        record(Path(sys.argv[1]).absolute(), folder_with_programs(Path(scratch)))
