#!/usr/bin/python3
"""Records Debian's GL programs with every checkpoint, and holds each replay to `diff --strict`.

Needs a display, mesa-utils, glmark2-x11, glmark2-es2-x11 and xscreensaver-gl.
"""

import argparse
import re
import subprocess
import sys
from pathlib import Path

import capture

HACKS = Path("/usr/libexec/xscreensaver")
USUAL_HACKS = ["gears", "glplanet", "sproingies", "hypertorus"]

# The scenes' other ways of drawing, beside their defaults.
VARIANTS = {
    "buffer-subdata": "buffer:update-method=subdata:interleave=true",
    "build-client-arrays": "build:use-vbo=false",
    "desktop-shadow": "desktop:effect=shadow",
    "texture-mipmap": "texture:texture-filter=mipmap",
}


def programs(hacks: list[str]) -> dict[str, list[str]]:
    found = {"glxgears": ["glxgears"], "es2gears": ["es2gears_x11"]}
    for glmark in ("glmark2", "glmark2-es2"):
        listing = subprocess.run([glmark, "-l"], capture_output=True, text=True, check=True).stdout
        scenes = {name: name for name in re.findall(r"^\[Scene\] (\S+)", listing, re.MULTILINE)}
        for name, scene in (scenes | VARIANTS).items():
            found[f"{glmark}-{name}"] = [glmark, "--size", "320x240", "-b", scene]
    for hack in hacks:
        found[f"xscreensaver-{hack}"] = [str(HACKS / hack), "-window", "-geometry", "320x240"]
    return found


def fault(trace: Path, command: list[str], options: argparse.Namespace) -> str:
    if not (options.reuse and trace.exists()):
        run = capture.record(trace, ["--checkpoints", "all", "--frames", options.frames], command)
        if run is None or run.returncode != 0 or f" {options.frames} swap" not in run.stderr:
            return "not recorded: " + (capture.last_line(run.stderr) if run else "too slow")
    return "" if options.no_replay else capture.replay_fault(trace)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="the folder for the traces")
    parser.add_argument("--frames", default="5")
    parser.add_argument("--hacks", nargs="*", default=USUAL_HACKS, help="xscreensaver's programs")
    parser.add_argument("--only", default="", help="a pattern for the names of the programs to run")
    parser.add_argument("--reuse", action="store_true", help="keep traces that are there already")
    parser.add_argument("--no-replay", action="store_true")
    options = parser.parse_args()
    chosen = {k: v for k, v in programs(options.hacks).items() if re.search(options.only, k)}
    failures = 0
    for name, command in chosen.items():
        reason = fault(options.out / f"{name}.gltape", command, options)
        failures += bool(reason)
        print(f"{name}: {reason or 'ok'}", flush=True)
    print(f"{len(chosen) - failures} of {len(chosen)} ok")
    return 1 if failures or not chosen else 0


if __name__ == "__main__":
    sys.exit(main())
