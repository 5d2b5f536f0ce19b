#!/usr/bin/python3
"""Runs Jazzer on the GLSL compiler or on a trace reader, for some seconds.

The corpus grows in the given folder, and each finding is left there as TARGET-crash-* or
TARGET-timeout-*. Once it is mended, keep the file under src/tests/src/test/resources/fuzz/TARGET, where a
test replays it. Needs Maven, and for the seeds piglit, apitrace, glxgears and a display.
"""

import argparse
import gzip
import random
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import zstandard

import capture
from piglit_capture_sweep import PIGLIT

JAZZER_VERSION = "0.30.0"
ROOT = capture.GLTAPE.parent
SOURCES = ROOT / "src/tests/src/test/java/dev/gltape/internal/fuzz"
CLASSES = {
    "shader": "ShaderFuzzer",
    "file": "TraceFuzzer$File",
    "chunk": "TraceFuzzer$Chunk",
    "apitrace": "TraceFuzzer$Apitrace",
}
MAX_INPUT = 4096
ZSTD_MAGIC = b"\x28\xb5\x2f\xfd"


def shader_seeds() -> Iterator[bytes]:
    files = sorted(PIGLIT.glob("tests/spec/glsl-*/**/*.*"))
    for file in random.Random(1).sample(files, 1000):
        text = file.read_text(errors="replace") if file.is_file() else ""
        text = re.sub(r"/\*.*?\*/|//[^\n]*", "", text, flags=re.DOTALL)
        if file.suffix in (".vert", ".frag"):
            yield ("\0" * (file.suffix == ".frag") + text).encode()
        elif version := re.search(r"GLSL >= (\d)\.(\d\d)", text):
            directive = "" if "#version" in text else f"#version {version[1]}{version[2]}"
            shaders = re.findall(r"(?ms)^\[(?:vertex|fragment) shader\](.*?)(?=^\[)", text)
            yield "\0".join(directive + shader for shader in shaders).encode()


def chunk_seeds(work: Path) -> Iterator[bytes]:
    for text in sorted(ROOT.glob("traces/**/*.gls"))[::4]:
        binary = work / "seed.gltape"
        subprocess.run([capture.GLTAPE, "convert", text, binary], check=True)
        content = binary.read_bytes()
        frame = content[content.index(ZSTD_MAGIC) :]
        yield zstandard.ZstdDecompressor().decompressobj().decompress(frame)


def apitrace_seeds(work: Path) -> Iterator[bytes]:
    for api, program in (("gl", "glxgears"), ("egl", "es2gears_x11")):
        trace, packed = work / "seed.trace", work / "seed.gz"
        subprocess.run(["apitrace", "trace", "-a", api, "-o", trace, "timeout", "2", program])
        subprocess.run(["apitrace", "repack", "-z", trace, packed], check=True)
        yield gzip.decompress(packed.read_bytes())


def seeds(target: str, work: Path) -> Iterator[bytes]:
    if target == "shader":
        return shader_seeds()
    if target == "file":
        return (text.read_bytes() for text in sorted(ROOT.glob("traces/**/*.gls")))
    return chunk_seeds(work) if target == "chunk" else apitrace_seeds(work)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=CLASSES)
    parser.add_argument("work", type=lambda name: Path(name).resolve(), help="a folder to work in")
    parser.add_argument("--seconds", type=int, default=60)
    options = parser.parse_args()
    work, corpus = options.work, options.work / options.target
    if not corpus.exists():
        corpus.mkdir(parents=True)
        for number, seed in enumerate(seeds(options.target, work)):
            (corpus / f"seed-{number}").write_bytes(seed[:MAX_INPUT])
    for jar in ("jazzer", "jazzer-api"):
        if not (work / f"{jar}-{JAZZER_VERSION}.jar").exists():
            artifact = f"-Dartifact=com.code-intelligence:{jar}:{JAZZER_VERSION}"
            fetch = ["dependency:copy", artifact, f"-DoutputDirectory={work}"]
            subprocess.run(["mvn", "-B", "-q", "-N", *fetch], cwd=ROOT, check=True)
    path = f"{work}/*:{work}/classes:{ROOT}/src/dist/target/gltape/lib/*"
    targets = SOURCES.glob("*Fuzzer.java")
    subprocess.run(["javac", "-cp", path, "-d", work / "classes", *targets], check=True)
    jazzer = [
        "com.code_intelligence.jazzer.Jazzer",
        f"--target_class=dev.gltape.internal.fuzz.{CLASSES[options.target]}",
        "--instrumentation_includes=dev.gltape.internal.**",
        "--instrumentation_excludes=dev.gltape.internal.table.**:dev.gltape.internal.trace.text.Suggestions",
        f"--reproducer_path={work}",
        "--keep_going=20",
        f"-artifact_prefix={corpus}-",
        f"-max_total_time={options.seconds}",
        f"-max_len={MAX_INPUT}",
        "-timeout=60",
        "-rss_limit_mb=0",
    ]
    java = ["java", "-Xmx4g", "-XX:+UseSerialGC", "-cp", path]
    return subprocess.run([*java, *jazzer, corpus]).returncode


if __name__ == "__main__":
    sys.exit(main())
