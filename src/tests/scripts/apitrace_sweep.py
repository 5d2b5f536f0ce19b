#!/usr/bin/python3
"""Records Debian's GL programs with apitrace, and compares gltape's replay with apitrace's own.

Every frame but the first, which glretrace draws before its window has its size, must have the same
pixels. Needs a display, apitrace, ImageMagick and the programs of program_sweep.py.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import capture
import program_sweep


def api_of(name: str) -> str:
    return "egl" if "es2" in name or name.startswith("xscreensaver") else "gl"


def frames_in(trace: Path) -> int:
    dump = capture.run(["apitrace", "dump", "--grep=SwapBuffers$", str(trace)], 300)
    return dump.stdout.count("SwapBuffers(") if dump else 0


def record(trace: Path, api: str, command: list[str], frames: int) -> bool:
    """apitrace cannot stop at a frame, so the program runs for a while and the trace is trimmed."""
    whole = trace.with_suffix(".whole")
    for seconds in (1, 3, 10, 60):
        tracer = ["apitrace", "trace", "--api", api, "-o", str(whole)]
        capture.run([*tracer, "timeout", str(seconds), *command], seconds + 60)
        # The last swap may be one that the program was ended in.
        if whole.exists() and frames_in(whole) > frames:
            trim = ["apitrace", "trim", f"--frames=0-{frames - 1}", "-o", str(trace), str(whole)]
            capture.run(trim, 300)
            break
    whole.unlink(missing_ok=True)
    return trace.exists()


def signatures(folder: Path) -> list[str]:
    """A hash of the size and RGB values of each picture, in order."""
    pictures = sorted(str(path) for path in folder.glob("*.png"))
    if not pictures:
        return []
    identify = ["convert", *pictures, "-alpha", "off", "-format", "%wx%h:%#\n", "info:"]
    return subprocess.run(identify, capture_output=True, text=True, check=True).stdout.split()


def fault(trace: Path, api: str) -> str:
    with tempfile.TemporaryDirectory() as ours, tempfile.TemporaryDirectory() as theirs:
        run = capture.run([str(capture.GLTAPE), "replay", str(trace), "--png", ours], 300)
        if run is None or run.returncode != 0:
            return capture.last_line(run.stderr) if run else "the replay took too long"
        retrace = "eglretrace" if api == "egl" else "glretrace"
        capture.run([retrace, "-b", "-s", f"{theirs}/", str(trace)], 300)
        actual, expected = signatures(Path(ours)), signatures(Path(theirs))
    if len(actual) != len(expected) or len(expected) < 2:
        return f"{len(actual)} frames, and {len(expected)} from {retrace}"
    differing = [frame for frame in range(1, len(expected)) if actual[frame] != expected[frame]]
    return f"frames {differing} differ" if differing else ""


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="the folder for the traces; those there are kept")
    parser.add_argument("--frames", type=int, default=5)
    parser.add_argument("--hacks", nargs="*", default=program_sweep.USUAL_HACKS)
    parser.add_argument("--only", default="", help="a pattern for the names of the programs to run")
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    programs = program_sweep.programs(options.hacks)
    chosen = {name: command for name, command in programs.items() if re.search(options.only, name)}
    failures = 0
    for name, command in chosen.items():
        trace = options.out / f"{name}.trace"
        recorded = trace.exists() or record(trace, api_of(name), command, options.frames)
        reason = fault(trace, api_of(name)) if recorded else "not recorded"
        failures += bool(reason)
        print(f"{name}: {reason or 'ok'}", flush=True)
    print(f"{len(chosen) - failures} of {len(chosen)} ok")
    return 1 if failures or not chosen else 0


if __name__ == "__main__":
    sys.exit(main())
