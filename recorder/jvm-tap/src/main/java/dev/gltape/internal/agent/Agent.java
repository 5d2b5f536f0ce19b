package dev.gltape.internal.agent;

import dev.gltape.internal.agent.weave.Bridge;
import dev.gltape.internal.agent.weave.LwjglWeaver;
import dev.gltape.internal.ring.Session;
import java.io.File;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Watches for LWJGL's classes. Until one loads it does nothing, as most JVMs never load one. */
public final class Agent implements ClassFileTransformer {
  private final Instrumentation instrumentation;
  private final Session session;
  private boolean isLinked;

  private Agent(Instrumentation instrumentation, Session session) {
    this.instrumentation = instrumentation;
    this.session = session;
  }

  /** Called by {@code Premain}, with the agent's jar, which lies in the installation's taps/. */
  public static void start(@Nullable String arguments, Instrumentation instrumentation, File jar) {
    Session session = Session.find(arguments, jar.toPath().resolve("../..").normalize());
    if (session != null) {
      Agent agent = new Agent(instrumentation, session);
      instrumentation.addTransformer(agent);
      instrumentation.setNativeMethodPrefix(agent, LwjglWeaver.NATIVE_PREFIX);
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (name == null || !name.startsWith("org/lwjgl/") || !LwjglWeaver.concerns(name)) {
      return null;
    }
    try {
      link();
      return LwjglWeaver.weave(classFile, WindowCall.FUNCTIONS);
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      // The JVM would drop this in silence.
      System.err.println("gltape: the calls of " + name + " cannot be recorded: " + e);
      return null;
    }
  }

  private synchronized void link() throws ReflectiveOperationException {
    if (!isLinked) {
      // These openings are for the agent's own loader; the program gains nothing.
      Set<Module> agent = Set.of(Agent.class.getModule());
      instrumentation.redefineModule(
          Object.class.getModule(),
          Set.of(),
          Map.of("jdk.internal.misc", agent),
          Map.of("java.lang", agent),
          Set.of(),
          Map.of());
      Tap.install(session);
      Bridge.define(Hooks.class);
      isLinked = true;
    }
  }
}
