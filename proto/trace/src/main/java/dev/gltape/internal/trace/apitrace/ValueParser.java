package dev.gltape.internal.trace.apitrace;

import dev.gltape.internal.trace.Memory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads values, and remembers the signatures that they define on first use. */
final class ValueParser {
  static final int MAX_SIGNATURE_ID = 1 << 16;
  static final int MAX_MEMBERS = 256;

  private static final int MAX_DEPTH = 16;
  private static final int MAX_VALUES_PER_CALL = 1 << 22;
  private static final int FIRST_VERSION_WITH_ENUM_SIGNATURES = 3;

  private final ByteReader in;
  private final long version;
  private final Map<Integer, Value> enums = new HashMap<>();
  private final Set<Integer> bitmasks = new HashSet<>();
  private final Map<Integer, List<String>> structs = new HashMap<>();
  private int budget;

  ValueParser(ByteReader in, long version) {
    this.in = in;
    this.version = version;
  }

  void startEvent() {
    budget = MAX_VALUES_PER_CALL;
  }

  Value read() throws IOException {
    return read(0);
  }

  private Value read(int depth) throws IOException {
    if (depth > MAX_DEPTH || --budget < 0) {
      throw new IOException(
          "a call's values nest over %d deep or number over %d"
              .formatted(MAX_DEPTH, MAX_VALUES_PER_CALL));
    }
    int type = in.readByte();
    return switch (type) {
      case 0x00, 0x01 -> Value.Whole.ZERO;
      case 0x02 -> new Value.Whole(1);
      case 0x03 -> new Value.Whole(-in.readUint());
      case 0x04, 0x0d -> new Value.Whole(in.readUint());
      case 0x05 -> new Value.Real(in.readLittleEndian(Float.BYTES), true);
      case 0x06 -> new Value.Real(in.readLittleEndian(Double.BYTES), false);
      case 0x07, 0x08 -> new Value.Bytes(Memory.wrap(in.readBytes()), type == 0x07);
      case 0x09 -> readEnum(depth + 1);
      case 0x0a -> readBitmask();
      case 0x0b -> readArray(depth + 1);
      case 0x0c -> readStruct(depth + 1);
      case 0x0e -> {
        // The first of the pair is only for people to read.
        read(depth + 1);
        yield read(depth + 1);
      }
      case 0x0f -> skipWideString();
      default -> throw new IOException("a value has the unknown type " + type);
    };
  }

  private Value readEnum(int depth) throws IOException {
    int id = in.readCount(MAX_SIGNATURE_ID);
    boolean listsAllNames = version >= FIRST_VERSION_WITH_ENUM_SIGNATURES;
    if (!enums.containsKey(id)) {
      enums.put(id, Value.Whole.ZERO);
      for (int i = listsAllNames ? in.readCount(MAX_SIGNATURE_ID) : 1; i > 0; i--) {
        in.readName();
        enums.put(id, new Value.Whole(read(depth).number()));
      }
    }
    return listsAllNames ? read(depth) : enums.getOrDefault(id, Value.Whole.ZERO);
  }

  private Value readBitmask() throws IOException {
    if (bitmasks.add(in.readCount(MAX_SIGNATURE_ID))) {
      for (int i = in.readCount(MAX_SIGNATURE_ID); i > 0; i--) {
        in.readName();
        in.readUint();
      }
    }
    return new Value.Whole(in.readUint());
  }

  private Value readArray(int depth) throws IOException {
    List<Value> elements = new ArrayList<>();
    for (int i = in.readCount(MAX_VALUES_PER_CALL); i > 0; i--) {
      elements.add(read(depth));
    }
    return new Value.Array(elements);
  }

  private Value readStruct(int depth) throws IOException {
    int id = in.readCount(MAX_SIGNATURE_ID);
    List<String> names = structs.get(id);
    if (names == null) {
      in.readName();
      names = readNames();
      structs.put(id, names);
    }
    Map<String, Value> members = new HashMap<>();
    for (String name : names) {
      members.put(name, read(depth));
    }
    return new Value.Struct(members);
  }

  List<String> readNames() throws IOException {
    List<String> names = new ArrayList<>();
    for (int i = in.readCount(MAX_MEMBERS); i > 0; i--) {
      names.add(in.readName());
    }
    return names;
  }

  /** No GL command takes one. */
  private Value skipWideString() throws IOException {
    for (int i = in.readCount(MAX_VALUES_PER_CALL); i > 0; i--) {
      in.readUint();
    }
    return Value.Whole.ZERO;
  }
}
