#!/usr/bin/python3
"""Records a random sample of piglit's shader tests on llvmpipe, and replays each on spec.

The sample is of the execution tests for GLSL 1.10 to 3.30 and ES 1.00 and 3.00 that have only
vertex and fragment shaders, probe pixels, and pass here. On spec each must read back what it read
when recorded, within its tolerance. Needs a display, a JDK and Debian's piglit.
"""

import argparse
import os
import random
import re
import subprocess
import sys
from pathlib import Path

import capture
from piglit_capture_sweep import PIGLIT, passed

VERSIONS = ("1.10", "1.20", "1.30", "1.40", "1.50", "3.30", "es-1.00", "es-3.00")
ROOT = capture.GLTAPE.parent
JUDGE = ROOT / "src/tests/src/test/java/dev/gltape/internal/e2e/ProbeComparison.java"
DEFAULT_TOLERANCE = 0.01
GOAL = 0.95


def candidates(options: argparse.Namespace) -> list[Path]:
    trees = ["tests"] if options.handwritten else ["tests", "generated_tests"]
    tests = sorted(
        test
        for tree in trees
        for version in VERSIONS
        for test in (PIGLIT / tree / f"spec/glsl-{version}/execution").rglob("*.shader_test")
    )
    random.Random(options.seed).shuffle(tests)
    return [test for test in tests if in_scope(test.read_text(errors="replace"))]


def in_scope(text: str) -> bool:
    other_stage = re.search(r"^\[(geometry|tessellation|compute)", text, re.MULTILINE)
    return not other_stage and bool(re.search(r"^\s*(relative )?probe ", text, re.MULTILINE))


def command(test: Path) -> list[str]:
    es = re.search(r"^GL ES >= (\d)", test.read_text(errors="replace"), re.MULTILINE)
    runner = f"shader_runner_gles{es[1]}" if es else "shader_runner"
    return [str(PIGLIT / "bin" / runner), str(test), "-auto", "-fbo"]


def tolerance(test: Path) -> float:
    """The strictest that the test sets for any component at any time."""
    lines = re.findall(r"^tolerance (.*)", test.read_text(errors="replace"), re.MULTILINE)
    return min((float(word) for line in lines for word in line.split()), default=DEFAULT_TOLERANCE)


def recording(test: Path, out: Path) -> Path | None:
    """The trace of a test that passes. Traces and failures are kept, for later runs to reuse."""
    name = "-".join(test.relative_to(PIGLIT).with_suffix("").parts[2:])
    trace, failed = out / f"{name}.gltape", out / f"{name}.failed"
    if not trace.exists() and not failed.exists():
        if not passed(capture.record(trace, ["--checkpoints", "none"], command(test))):
            trace.unlink(missing_ok=True)
            failed.touch()
    return trace if trace.exists() else None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=lambda name: Path(name).resolve(), help="a folder for traces")
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--handwritten", action="store_true", help="leave out generated tests")
    parser.add_argument("--no-replay", action="store_true")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    os.environ.update(GALLIUM_DRIVER="llvmpipe", PIGLIT_SOURCE_DIR=str(PIGLIT))
    jobs: list[str] = []
    for test in candidates(options):
        if len(jobs) < options.count and (trace := recording(test, options.out)):
            jobs.append(f"{tolerance(test)} {trace}\n")
    if options.no_replay:
        return 0
    libraries = str(ROOT / "src/dist/target/gltape/lib/*")
    judged = subprocess.run(
        ["java", "-cp", libraries, str(JUDGE)],
        input="".join(jobs),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    same = len(jobs) - len(judged.stdout.splitlines())
    print(f"{judged.stdout}{same} of {len(jobs)} read back the same values on spec")
    return 0 if jobs and same >= GOAL * len(jobs) else 1


if __name__ == "__main__":
    sys.exit(main())
