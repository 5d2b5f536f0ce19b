"""What the capture sweeps share: running a program plainly, recorded, and replayed."""

import json
import os
import signal
import subprocess
from pathlib import Path

GLTAPE = Path(os.environ.get("GLTAPE") or Path(__file__).resolve().parents[3] / "gltape")


def run(command: list[str], seconds: float) -> subprocess.CompletedProcess[str] | None:
    """Returns None if the command had to be ended, with all that it started."""
    with subprocess.Popen(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        errors="replace",
        start_new_session=True,
    ) as process:
        try:
            out, err = process.communicate(timeout=seconds)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return None
    return subprocess.CompletedProcess(command, process.returncode, out, err)


def record(
    trace: Path, options: list[str], command: list[str]
) -> subprocess.CompletedProcess[str] | None:
    trace.parent.mkdir(parents=True, exist_ok=True)
    return run([str(GLTAPE), "record", "-o", str(trace), *options, "--", *command], 300)


def replay_fault(trace: Path) -> str:
    """Why the replay on gpu is not exactly what was recorded; empty if it is."""
    diff = run([str(GLTAPE), "diff", "--strict", "--json", "--a", "recorded", str(trace)], 300)
    if diff is None:
        return "the replay took too long"
    if diff.returncode == 1:
        finding = json.loads(diff.stdout)
        first = finding["first"]
        return f"{finding['verdict']} at {first['call']} {first['function']}: {finding['reason']}"
    return last_line(diff.stderr) if diff.returncode else ""


def last_line(text: str) -> str:
    return (text.strip().splitlines() or ["no message"])[-1]
