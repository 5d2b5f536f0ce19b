package dev.gltape.internal.e2e;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Headless Chromium from the PATH, driven over its DevTools socket on loopback. */
final class Chromium implements AutoCloseable {
  private static final String LISTENING = "DevTools listening on ";
  private static final long PATIENCE_SECONDS = 300;

  private final Process process;
  private final WebSocket socket;
  private final BlockingQueue<JsonObject> inbox = new LinkedBlockingQueue<>();
  private final List<JsonObject> events = new ArrayList<>();
  private String session;
  private int lastId;

  Chromium(Path profile) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1280,1000",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    process = Gltape.program(command, "about:blank").redirectErrorStream(true).start();
    socket =
        HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address(), new Inbox()).join();
    JsonObject page = send("Target.createTarget", Map.of("url", "about:blank"));
    session =
        send("Target.attachToTarget", Map.of("targetId", page.get("targetId"), "flatten", true))
            .get("sessionId")
            .getAsString();
    List.of("Page", "Network", "Runtime", "Log")
        .forEach(domain -> send(domain + ".enable", Map.of()));
    send("Page.setLifecycleEventsEnabled", Map.of("enabled", true));
  }

  private URI address() throws IOException {
    BufferedReader output = process.inputReader(StandardCharsets.UTF_8);
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.startsWith(LISTENING)) {
        Thread drain = new Thread(() -> output.lines().forEach(unused -> {}));
        drain.setDaemon(true);
        drain.setUncaughtExceptionHandler((thread, closedWithTheBrowser) -> {});
        drain.start();
        return URI.create(line.substring(LISTENING.length()));
      }
    }
    throw new IOException("chromium ended before it listened");
  }

  void open(Path page) {
    events.clear();
    JsonElement loader =
        send("Page.navigate", Map.of("url", page.toUri().toString())).get("loaderId");
    // The blank first page may finish loading late, so the event must name this navigation.
    Predicate<JsonObject> isLoad =
        event ->
            event.get("name").getAsString().equals("load") && event.get("loaderId").equals(loader);
    while (events("Page.lifecycleEvent").stream().noneMatch(isLoad)) {
      await(message -> isEvent(message, "Page.lifecycleEvent"));
    }
  }

  /** The value of a script, as text. */
  String evaluate(String script) {
    JsonObject answer = send("Runtime.evaluate", Map.of("expression", "String(" + script + ")"));
    if (answer.has("exceptionDetails")) {
      throw new AssertionError(answer);
    }
    return answer.getAsJsonObject("result").get("value").getAsString();
  }

  String text(String selector) {
    return evaluate("document.querySelector('" + selector + "').innerText");
  }

  void press(String... keys) {
    for (String key : keys) {
      Map<String, Integer> codes = Map.of("Tab", 9, "Enter", 13);
      for (String type : List.of("keyDown", "keyUp")) {
        send(
            "Input.dispatchKeyEvent",
            Map.of(
                "type",
                type,
                "key",
                key,
                "text",
                key.equals("Enter") ? "\r" : "",
                "windowsVirtualKeyCode",
                codes.getOrDefault(key, 0)));
      }
    }
  }

  /** The parameters of each such event since the page was opened. */
  List<JsonObject> events(String method) {
    return events.stream()
        .filter(e -> isEvent(e, method))
        .map(e -> e.getAsJsonObject("params"))
        .toList();
  }

  private static boolean isEvent(JsonObject message, String method) {
    return message.has("method") && message.get("method").getAsString().equals(method);
  }

  JsonObject send(String method, Map<String, ?> parameters) {
    int id = ++lastId;
    JsonObject request = new JsonObject();
    request.addProperty("id", id);
    request.addProperty("method", method);
    request.add("params", new Gson().toJsonTree(parameters));
    if (session != null) {
      request.addProperty("sessionId", session);
    }
    socket.sendText(request.toString(), true).join();
    JsonObject answer = await(message -> message.has("id") && message.get("id").getAsInt() == id);
    JsonElement result = answer.get("result");
    if (result == null) {
      throw new AssertionError(method + ": " + answer);
    }
    return result.getAsJsonObject();
  }

  private JsonObject await(Predicate<JsonObject> isWanted) {
    try {
      while (true) {
        JsonObject message = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
        if (message == null) {
          throw new AssertionError("chromium does not answer");
        }
        events.add(message);
        if (isWanted.test(message)) {
          return message;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }

  /** Waits for every process, since they write to the profile until they end. */
  @Override
  public void close() {
    socket.abort();
    List<ProcessHandle> all = new ArrayList<>(process.descendants().toList());
    all.add(process.toHandle());
    all.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private final class Inbox implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence piece, boolean isLast) {
      message.append(piece);
      if (isLast) {
        inbox.add(JsonParser.parseString(message.toString()).getAsJsonObject());
        message.setLength(0);
      }
      from.request(1);
      return null;
    }
  }
}
