#!/usr/bin/python3
"""Records a random sample of piglit's test programs, and replays each.

A program counts if it passes here unrecorded, within the time limit, with one of the command lines
of piglit's `opengl` profile. It must then pass while recorded, and `diff --strict` of the recording
against gpu should find nothing. Needs a display and Debian's piglit.
"""

import argparse
import ast
import gzip
import json
import os
import random
import subprocess
import sys
import sysconfig
from pathlib import Path
from xml.etree import ElementTree

import capture

PIGLIT = Path("/usr/lib") / str(sysconfig.get_config_var("MULTIARCH")) / "piglit"
REPLAY_GOAL = 0.97


def candidates(seed: int, window: bool) -> list[list[str]]:
    """One command line for each program, in a random order."""
    lines: dict[str, list[list[str]]] = {}
    with gzip.open(PIGLIT / "tests/opengl.xml.gz") as profile:
        for test in ElementTree.parse(profile).iterfind("Test[@type='gl']"):
            facts = {option.get("name"): option.get("value", "") for option in test}
            name, *arguments = ast.literal_eval(facts["command"])
            offscreen = ["-fbo"] if facts.get("run_concurrent") == "True" and not window else []
            lines.setdefault(name, []).append([name, *arguments, "-auto", *offscreen])
    chance = random.Random(seed)
    names = sorted(name for name in lines if (PIGLIT / "bin" / name).exists())
    chance.shuffle(names)
    return [chance.choice(lines[name]) for name in names]


def passed(run: subprocess.CompletedProcess[str] | None) -> bool:
    return run is not None and run.returncode == 0 and '{"result": "pass" }' in run.stdout


def sample(options: argparse.Namespace) -> list[list[str]]:
    """Finding the programs that pass takes long, so the list is kept beside the traces."""
    kept = options.out / f"sample-{options.seed}-{options.count}.json"
    if kept.exists():
        return list(json.loads(kept.read_text()))
    chosen: list[list[str]] = []
    for command in candidates(options.seed, options.window):
        if len(chosen) < options.count and passed(capture.run(command, options.seconds)):
            chosen.append(command)
    kept.write_text(json.dumps(chosen))
    return chosen


def faults(command: list[str], options: argparse.Namespace) -> tuple[str, str]:
    """What went wrong while recording, and what in the replay."""
    trace = options.out / f"{command[0]}.gltape"
    recording = ""
    if not (options.reuse and trace.exists()):
        run = capture.record(trace, ["--checkpoints", "all"], command)
        if not passed(run):
            recording = capture.last_line(run.stdout) if run else "too slow"
    return recording, "" if options.no_replay else capture.replay_fault(trace)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=lambda name: Path(name).resolve(), help="a folder for traces")
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=5, help="the limit for an unrecorded run")
    parser.add_argument("--window", action="store_true", help="never pass -fbo")
    parser.add_argument("--only", nargs="*", help="the programs of the sample to run")
    parser.add_argument("--reuse", action="store_true", help="keep traces that are there already")
    parser.add_argument("--no-replay", action="store_true")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    os.chdir(PIGLIT)
    os.environ["PATH"] = f"{PIGLIT / 'bin'}:{os.environ['PATH']}"
    os.environ["PIGLIT_SOURCE_DIR"] = str(PIGLIT)
    commands = [c for c in sample(options) if options.only is None or c[0] in options.only]
    disturbed = different = 0
    for command in commands:
        recording, replay = faults(command, options)
        disturbed += bool(recording)
        different += bool(replay)
        for stage, reason in (("recording", recording), ("replay", replay)):
            if reason:
                print(f"{' '.join(command)}: {stage}: {reason}", flush=True)
    total = len(commands)
    if not options.reuse:
        print(f"{total - disturbed} of {total} pass while recorded")
    if not options.no_replay:
        print(f"{total - different} of {total} replay with the recorded results")
    return 0 if total and not disturbed and total - different >= REPLAY_GOAL * total else 1


if __name__ == "__main__":
    sys.exit(main())
