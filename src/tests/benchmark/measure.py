"""Runs commands and takes their time and memory."""

import contextlib
import re
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
GLTAPE = ROOT / "src/dist/target/gltape/bin/gltape"
Command = list[object]


def run(command: Command) -> str:
    """The command's output; a failure ends the benchmark."""
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, errors="replace", timeout=900)
    if done.returncode:
        sys.exit(f"{' '.join(words)} exited {done.returncode}:\n{done.stderr[-2000:]}")
    return done.stdout


def seconds(command: Command) -> float:
    start = time.perf_counter()
    run(command)
    return time.perf_counter() - start


def number_before(unit: str, output: str) -> float:
    return float(re.findall(rf"([\d.]+) {unit}", output)[0])


def in_turn(repeats: int, *measures: Callable[[], float]) -> list[float]:
    """The median of the first, and the others by their median ratio to it within a round.

    A shared machine's speed drifts, and only runs that follow each other meet the same speed.
    """
    rounds = [[measure() for measure in measures] for _ in range(repeats)]
    base = statistics.median(figures[0] for figures in rounds)
    return [
        base * statistics.median(figures[side] / figures[0] for figures in rounds)
        for side in range(len(measures))
    ]


def _family(pid: int) -> list[int]:
    children = [
        int(child)
        for task in Path(f"/proc/{pid}/task").glob("*/children")
        for child in task.read_text().split()
    ]
    return [pid] + [member for child in children for member in _family(child)]


@contextlib.contextmanager
def watching_memory(pid: int) -> Iterator[list[float]]:
    """Yields a list that ends up with the peak megabytes of the JVMs at or below the process."""
    peak, done = [0.0], threading.Event()

    def watch() -> None:
        while not done.wait(0.05):
            with contextlib.suppress(OSError):  # A process ended while it was being read.
                states = [Path(f"/proc/{member}/status").read_text() for member in _family(pid)]
                jvms = "".join(state for state in states if state.startswith("Name:\tjava"))
                resident = sum(map(int, re.findall(r"VmRSS:\s+(\d+)", jvms)))
                peak[0] = max(peak[0], resident / 1024)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield peak
    finally:
        done.set()
        watcher.join()


def megabytes(command: Command) -> float:
    words = [str(word) for word in command]
    with subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        with watching_memory(process.pid) as peak:
            if process.wait():
                sys.exit(f"{' '.join(words)} exited {process.returncode}")
    return peak[0]


@contextlib.contextmanager
def replay_host(cache: Path) -> Iterator[tuple[str, int]]:
    """Yields the address and process id of a replay host on loopback."""
    command = [str(GLTAPE), "serve", "--listen", "127.0.0.1:0", "--state-dir", str(cache)]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as host:
        try:
            assert host.stdout
            yield "gltape://" + host.stdout.readline().split()[-1], host.pid
        finally:
            host.terminate()
