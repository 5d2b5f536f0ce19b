package dev.gltape.internal.player.memory;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.Backend;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.GlContext;
import dev.gltape.internal.rules.BufferBinding;
import dev.gltape.internal.rules.MapRule;
import dev.gltape.internal.schema.MappedWrite;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** The buffers that are mapped, by the addresses that they had in the recorded program. */
public final class Mappings {
  /** The address of a mapping whose result a trace leaves out. */
  private static final long UNRECORDED_ADDRESS = 1;

  /** A buffer, by its share group and the back end's name. */
  private record Buffer(Object group, int name) {}

  /** The back end's address is 0 where it refused what the recorded driver granted. */
  private record Mapping(long trace, long backend, long length, boolean writable) {}

  private final Backend backend;
  private final Map<Buffer, Mapping> byBuffer = new HashMap<>();
  private final TreeMap<Long, Mapping> byAddress = new TreeMap<>();

  public Mappings(Backend backend) {
    this.backend = backend;
  }

  /** Takes note of a call that has just run, and gives a map call's result the trace's address. */
  public void follow(MapRule rule, GlContext context, Object group, Call recorded, Call live) {
    if (rule.kind() == MapRule.Kind.MAP) {
      map(rule, context, group, recorded, live);
    } else if (byBuffer.isEmpty() || rule.kind() == MapRule.Kind.FLUSH) {
      return;
    } else if (rule.kind() == MapRule.Kind.DELETE) {
      ByteBuffer names = live.memory(1);
      for (int i = 0; names != null && i < live.intValue(0); i++) {
        forget(new Buffer(group, names.getInt(Integer.BYTES * i)));
      }
    } else {
      try (GlContext.Aside aside = context.aside()) {
        // A call that failed leaves the buffer mapped.
        if (parameter(aside.driver(), rule, live, GL.GL_BUFFER_MAPPED) == 0) {
          forget(new Buffer(group, name(aside.driver(), rule, live)));
        }
      }
    }
  }

  /** False if the write had nowhere to go, because the back end refused to map the buffer. */
  public boolean write(MappedWrite write) {
    Map.Entry<Long, Mapping> entry = byAddress.floorEntry(write.getAddress());
    Mapping mapping = entry == null ? null : entry.getValue();
    long offset = mapping == null ? -1 : write.getAddress() - mapping.trace();
    if (mapping == null || offset < 0 || offset > mapping.length() - write.getData().size()) {
      throw refusal(write, "lie in no mapped buffer");
    }
    if (!mapping.writable()) {
      throw refusal(write, "lie in a buffer that is mapped only for reading");
    }
    if (mapping.backend() != 0) {
      ByteBuffer data = write.getData().asReadOnlyByteBuffer().slice();
      backend.writeMapped(mapping.backend() + offset, data.order(ByteOrder.LITTLE_ENDIAN));
    }
    return mapping.backend() != 0;
  }

  /** The trace's address for the start of one of the back end's mappings; otherwise 0. */
  public long toTrace(long address) {
    for (Mapping mapping : byBuffer.values()) {
      if (mapping.backend() == address && address != 0) {
        return mapping.trace();
      }
    }
    return 0;
  }

  /** The group's last context is going, and its buffers with it. */
  public void forgetGroup(Object group) {
    for (Buffer buffer : Map.copyOf(byBuffer).keySet()) {
      if (buffer.group() == group) {
        forget(buffer);
      }
    }
  }

  private static TargetException refusal(MappedWrite write, String why) {
    String address = Long.toHexString(write.getAddress());
    return TargetException.badTrace(
        "the " + write.getData().size() + " bytes written at 0x" + address + " " + why);
  }

  private void map(MapRule rule, GlContext context, Object group, Call recorded, Call live) {
    long here = live.result();
    long trace = recorded.hasResult() ? recorded.result() : 0;
    live.setResult(here == 0 ? 0 : trace != 0 ? trace : UNRECORDED_ADDRESS);
    if (trace == 0) {
      return;
    }
    try (GlContext.Aside aside = context.aside()) {
      Driver driver = aside.driver();
      Buffer buffer = new Buffer(group, name(driver, rule, live));
      int access = live.intValue(rule.access());
      boolean whole = rule.length() < 0;
      long length =
          whole ? parameter(driver, rule, live, GL.GL_BUFFER_SIZE) : live.value(rule.length());
      boolean writable = whole ? access != GL.GL_READ_ONLY : (access & GL.GL_MAP_WRITE_BIT) != 0;
      if (buffer.name() == 0 && here != 0) {
        throw TargetException.unsupported("gltape cannot tell which buffer this call maps");
      }
      forget(buffer);
      Mapping mapping = new Mapping(trace, here, Math.max(length, 0), writable);
      byBuffer.put(buffer, mapping);
      byAddress.put(trace, mapping);
    }
  }

  private void forget(Buffer buffer) {
    Mapping mapping = byBuffer.remove(buffer);
    if (mapping != null) {
      byAddress.remove(mapping.trace(), mapping);
    }
  }

  private static int name(Driver driver, MapRule rule, Call live) {
    if (rule.buffer() >= 0) {
      return live.intValue(rule.buffer());
    }
    BufferBinding binding = BufferBinding.ofTarget(live.intValue(rule.target()));
    return binding == null ? 0 : driver.getInteger(binding.pname());
  }

  private static int parameter(Driver driver, MapRule rule, Call live, int pname) {
    if (rule.buffer() < 0) {
      return driver.queryInteger(Op.glGetBufferParameteriv, live.value(rule.target()), pname);
    }
    boolean isExtension = live.command().name().endsWith("EXT");
    int op = isExtension ? Op.glGetNamedBufferParameterivEXT : Op.glGetNamedBufferParameteriv;
    return driver.queryInteger(op, live.value(rule.buffer()), pname);
  }
}
