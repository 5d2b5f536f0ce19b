#!/usr/bin/python3
"""Records programs on llvmpipe, and says how alike their frames look on spec.

For each program it prints the share of lit pixels that differ by more than 10/255 in the worst
frame, and leaves a PNG of that frame: llvmpipe, spec, and the pixels that differ. Needs a display,
a JDK, mesa-utils and xscreensaver-gl.
"""

import argparse
import os
import re
import subprocess
import sys
from pathlib import Path

import capture
from program_sweep import programs

ROOT = capture.GLTAPE.parent
JUDGE = ROOT / "src/tests/src/test/java/dev/gltape/internal/e2e/Likeness.java"
MOST_DIFFERING_PERCENT = 5

# Some programs are known to differ; docs/spec.md says why.
LEAST_ALIKE = 0.8
HACKS = """
antmaze antspotlight atlantis atunnel blocktube boing bouncingcow boxed cage circuit crackberg
cubenetic cubestorm dangerball endgame engine flurry gears gflux glblur gleidescope glknots
glplanet glschool hypertorus jigglypuff lament lavalite menger mirrorblob moebius molecule morph3d
noof pipes polyhedra providence pulsar rubik sierpinski3d skytentacles spheremonics sproingies
stairs starwars stonerview superquadrics surfaces tronbit voronoi
""".split()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="a folder for traces, which later runs reuse")
    parser.add_argument("--frames", default="5")
    parser.add_argument("--hacks", nargs="*", default=HACKS, help="xscreensaver's programs")
    parser.add_argument("--only", default="glxgears|xscreensaver", help="a pattern for names")
    options = parser.parse_args()
    os.environ["GALLIUM_DRIVER"] = "llvmpipe"
    traces = []
    for name, command in programs(options.hacks).items():
        trace = options.out / f"{name}.gltape"
        if re.search(options.only, name):
            if not trace.exists():
                capture.record(trace, ["--checkpoints", "all", "--frames", options.frames], command)
            traces.append(str(trace))
    libraries = str(ROOT / "src/dist/target/gltape/lib/*")
    report = subprocess.run(
        ["java", "-cp", libraries, str(JUDGE), *traces], stdout=subprocess.PIPE, text=True, check=True
    ).stdout
    shares = [float(share) for share in re.findall(r" ([\d.]+)% of [1-9]", report)]
    alike = sum(share <= MOST_DIFFERING_PERCENT for share in shares)
    print(f"{report}{alike} of {len(traces)} look the same")
    return 0 if traces and " failed: " not in report and alike >= LEAST_ALIKE * len(traces) else 1


if __name__ == "__main__":
    sys.exit(main())
