"""The programs that the benchmark measures, and their recordings by each recorder."""

from dataclasses import dataclass
from pathlib import Path

from measure import GLTAPE, ROOT, Command, run

HERE = Path(__file__).resolve().parent
SIZE = "640x480"


@dataclass(frozen=True)
class Program:
    name: str
    command: Command
    api: str = "gl"  # apitrace must be told; gltape need not.

    def under_gltape(self, trace: Path, *options: str) -> Command:
        return [GLTAPE, "record", "-o", trace, *options, "--", *self.command]

    def under_apitrace(self, trace: Path) -> Command:
        return ["apitrace", "trace", "--api", self.api, "-o", trace, *self.command]

    def retrace(self, trace: Path) -> Command:
        return ["eglretrace" if self.api == "egl" else "glretrace", "-b", trace]


class Workloads:
    def __init__(self, folder: Path, frames: int) -> None:
        self.folder, self.frames = folder, frames
        folder.mkdir()
        self.clock, self.storm_binary = folder / "frame_clock.so", folder / "storm"
        compiler: Command = ["cc", "-O2", "-Wall", "-Wextra", "-Werror"]
        run([*compiler, "-shared", "-fPIC", "-o", self.clock, HERE / "frame_clock.c"])
        storm = ROOT / "src/tests/src/test/c/storm.c"
        run([*compiler, "-D_GNU_SOURCE", "-o", self.storm_binary, storm, "-lEGL", "-lGL"])
        self.tiny = folder / "tiny.gltape"
        (folder / "tiny.gls").write_text("@context size=64x64\nglClear(GL_COLOR_BUFFER_BIT)\n")
        run([GLTAPE, "convert", folder / "tiny.gls", self.tiny])

    def storm(self, calls: int) -> Program:
        return Program(f"storm-{calls}", [self.storm_binary, calls], "egl")

    def java_storm(self, calls: int) -> Program:
        built = ROOT / "src/programs/target"
        path = f"{built}/classes:{built}/lib/lwjgl-3.4.3/*"
        main = "dev.gltape.internal.programs.Storm"
        # By default LWJGL opens libGLX, and apitrace then records nothing.
        library = "-Dorg.lwjgl.opengl.libname=libGL.so.1"
        return Program("java-storm", ["java", library, "-cp", path, main, calls])

    def glmark2(self, scene: str) -> Program:
        options = f"{scene}:nframes={self.frames}:duration=1000"
        return Program(f"glmark2 {scene}", ["glmark2", "--size", SIZE, "-b", options])

    def xscreensaver(self, hack: str) -> Program:
        command = [f"/usr/libexec/xscreensaver/{hack}", "-window", "-geometry", SIZE, "-delay", "0"]
        return Program(hack, self._clocked(command), "egl")

    def real_programs(self) -> list[Program]:
        return [
            Program("glxgears", self._clocked(["glxgears", "-geometry", SIZE])),
            *map(self.xscreensaver, ["gears", "sproingies", "hypertorus"]),
            *map(self.glmark2, ["build", "texture", "shading", "ideas", "buffer"]),
        ]

    def gltape_trace(self, program: Program) -> Path:
        trace = self.folder / f"{program.name}.gltape"
        if not trace.exists():
            run(program.under_gltape(trace, "--checkpoints", "none"))
        return trace

    def apitrace_trace(self, program: Program) -> Path:
        trace = self.folder / f"{program.name}.trace"
        if not trace.exists():
            run(program.under_apitrace(trace))
        return trace

    def _clocked(self, command: list[str]) -> Command:
        script = f'FRAMES={self.frames} LD_PRELOAD="$0:$LD_PRELOAD" exec "$@"'
        return ["sh", "-c", script, self.clock, *command]
