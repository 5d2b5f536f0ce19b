#!/usr/bin/python3
"""Prints a binary trace's calls and events as JSON lines, using no code of gltape's.

    read_trace.py PROTO_FOLDER TRACE

Needs protoc and the Python packages protobuf, zstandard and crc32c.
"""
import importlib
import json
import struct
import subprocess
import sys
import tempfile

import crc32c
import zstandard


def compile_schemas(proto_folder):
    with tempfile.TemporaryDirectory() as out:
        subprocess.run(["protoc", "-I", proto_folder, "--python_out", out,
                        "gltape/trace.proto", "gltape/file.proto"], check=True)
        sys.path.insert(0, out)
        return importlib.import_module("gltape.file_pb2")


def read_chunks(schema, file):
    if file.read(12) != b"\x89GLTAPE\n" + struct.pack("<I", 1):
        sys.exit("not a trace of version 1")
    while framing := file.read(8):
        length, checksum = struct.unpack("<II", framing)
        record = file.read(length)
        if crc32c.crc32c(record) != checksum:
            sys.exit("the file is cut or damaged")
        yield schema.Chunk.FromString(zstandard.decompress(schema.Envelope.FromString(record).zstd))


def read_items(chunk, blobs):
    blobs.extend(chunk.blobs)  # A reader of long traces would keep only the last 64 MiB.
    items, integers, floats, doubles, tags, events = map(
        iter, (chunk.items, chunk.integers, chunk.floats, chunk.doubles, chunk.memory, chunk.events))
    inline = memoryview(chunk.inline_bytes)

    def pointer():
        nonlocal inline
        tag = next(tags)
        if tag == 0:
            return next(integers)
        if tag % 2 == 0:
            return blobs[tag // 2 - 1].hex()
        data, inline = inline[:tag // 2], inline[tag // 2:]
        return data.hex()

    def value(slot):
        if slot.indirection:
            return pointer()
        return next({"FLOAT": floats, "DOUBLE": doubles}.get(slot.type, integers))

    for item in items:
        if item == 0:
            kind = next(events).WhichOneof("kind")
            yield {"event": kind, "data": pointer()} if kind == "mapped_write" else {"event": kind}
            continue
        signature = chunk.signatures[item // 4 - 1]
        call = {"call": signature.name, "arguments": [value(slot) for slot in signature.slots[:-1]]}
        if item & 1:
            call["result"] = value(signature.slots[-1])
        if item & 2:
            extras = next(items)
            call["unfinished"] = bool(extras & 1)
            call["memory"] = [[next(integers), pointer()] for _ in range(extras // 4)]
        yield call


def main():
    schema, blobs = compile_schemas(sys.argv[1]), []
    with open(sys.argv[2], "rb") as file:
        for chunk in read_chunks(schema, file):
            for item in read_items(chunk, blobs):
                print(json.dumps(item))


if __name__ == "__main__":
    main()
