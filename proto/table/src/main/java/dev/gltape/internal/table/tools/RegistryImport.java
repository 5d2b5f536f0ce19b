package dev.gltape.internal.table.tools;

import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.TableText;
import dev.gltape.internal.table.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** Derives {@code commands.txt} and {@code constants.txt} from the Khronos registry's gl.xml. */
public final class RegistryImport {
  private static final String NOTICE =
      "# Derived from the Khronos registry by RegistryImport; edit the corrections instead.\n";
  private static final Map<String, String> API_KEYS =
      Map.of("gl", "gl", "gles1", "es1", "gles2", "es");
  private static final Map<ValueType, String> C_TYPES =
      Map.ofEntries(
          Map.entry(ValueType.BOOLEAN, "GLboolean"),
          Map.entry(ValueType.CHAR, "GLchar GLcharARB"),
          Map.entry(ValueType.BYTE, "GLbyte"),
          Map.entry(ValueType.UBYTE, "GLubyte"),
          Map.entry(ValueType.SHORT, "GLshort"),
          Map.entry(ValueType.USHORT, "GLushort GLhalfNV"),
          Map.entry(ValueType.INT, "GLint GLsizei GLfixed GLclampx"),
          Map.entry(ValueType.UINT, "GLuint GLhandleARB"),
          Map.entry(ValueType.ENUM, "GLenum"),
          Map.entry(ValueType.BITFIELD, "GLbitfield"),
          Map.entry(
              ValueType.INT64, "GLint64{,EXT} GLintptr{,ARB} GLsizeiptr{,ARB} GLvdpauSurfaceNV"),
          Map.entry(ValueType.UINT64, "GLuint64{,EXT}"),
          Map.entry(
              ValueType.HANDLE,
              "GLsync GLeglImageOES GLeglClientBufferEXT GLDEBUGPROC{,AMD,ARB,KHR} GLVULKANPROCNV"),
          Map.entry(ValueType.FLOAT, "GLfloat GLclampf"),
          Map.entry(ValueType.DOUBLE, "GLdouble GLclampd"));

  private final Element registry;
  private final Map<String, ValueType> types = new HashMap<>();
  private final Map<String, Map<String, String>> availability = new HashMap<>();

  RegistryImport(Path xml) throws IOException {
    try {
      registry =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(xml.toFile())
              .getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException(xml + " is not the Khronos registry: " + e.getMessage(), e);
    }
    C_TYPES.forEach(
        (type, names) ->
            TableText.split(names, ' ').stream()
                .flatMap(name -> TableText.expand(name).stream())
                .forEach(name -> types.put(name, type)));
    children(registry, "feature").forEach(this::readFeature);
    grandchildren(registry, "extensions", "extension").forEach(this::readExtension);
  }

  /** Arguments: gl.xml, and the folder to write to. */
  public static void main(String[] args) throws IOException {
    RegistryImport registry = new RegistryImport(Path.of(args[0]));
    Files.writeString(Path.of(args[1], "commands.txt"), NOTICE + lines(registry.commandRows()));
    Files.writeString(Path.of(args[1], "constants.txt"), NOTICE + lines(registry.constantRows()));
  }

  private static String lines(List<String> rows) {
    return String.join("\n", rows) + "\n";
  }

  private void readFeature(Element feature) {
    String key = API_KEYS.get(feature.getAttribute("api"));
    if (key == null) {
      return;
    }
    for (Element require : children(feature, "require")) {
      for (Map<String, String> facts : factsOfItems(require)) {
        boolean isNew = facts.putIfAbsent(key, feature.getAttribute("number")) == null;
        if (!require.getAttribute("profile").equals("compatibility")) {
          // Some names that 3.2 removed came back to the core profile later.
          if (key.equals("gl")) {
            facts.remove("compat");
          }
        } else if (isNew) {
          facts.put("compat", "");
        }
      }
    }
    for (Element remove : children(feature, "remove")) {
      factsOfItems(remove).forEach(facts -> facts.put("compat", ""));
    }
  }

  private void readExtension(Element extension) {
    String name = extension.getAttribute("name").substring("GL_".length());
    for (Element require : children(extension, "require")) {
      for (Map<String, String> facts : factsOfItems(require)) {
        facts.merge("ext", name, (old, last) -> old.endsWith(last) ? old : old + "," + last);
      }
    }
  }

  private List<Map<String, String>> factsOfItems(Element list) {
    List<Element> items = children(list, "command");
    items.addAll(children(list, "enum"));
    return items.stream().map(item -> facts(item.getAttribute("name"))).toList();
  }

  private Map<String, String> facts(String name) {
    return availability.computeIfAbsent(name, unused -> new LinkedHashMap<>());
  }

  List<String> commandRows() {
    Map<String, Element> commands = new TreeMap<>();
    for (Element command : grandchildren(registry, "commands", "command")) {
      commands.put(text(children(command, "proto").get(0), "name"), command);
    }
    List<String> rows = new ArrayList<>();
    commands.forEach(
        (name, command) -> {
          Map<String, String> facts = new LinkedHashMap<>(facts(name));
          for (Element alias : children(command, "alias")) {
            Element target = commands.get(alias.getAttribute("name"));
            if (target != null
                && children(target, "param").size() == children(command, "param").size()) {
              facts.put("alias", alias.getAttribute("name"));
            }
          }
          // Every row has a word after its name, which keeps the loader simple.
          StringBuilder row = new StringBuilder(name).append(facts.isEmpty() ? " unlisted" : "");
          row.append(words(facts));
          for (Element parameter : children(command, "param")) {
            String parameterName = text(parameter, "name");
            boolean clashes = parameterName.equals(Parameter.RESULT);
            row.append(slot(clashes ? "resultValue" : parameterName, parameter));
          }
          rows.add(
              row.append(slot(Parameter.RESULT, children(command, "proto").get(0))).toString());
        });
    return rows;
  }

  private String slot(String name, Element slot) {
    String declaration = slot.getTextContent();
    String cType = text(slot, "ptype");
    int stars = (int) declaration.chars().filter(c -> c == '*').count();
    ValueType type = cType.isEmpty() ? ValueType.VOID : types.get(cType);
    if (cType.startsWith("struct ")) {
      type = ValueType.HANDLE;
      stars = 0;
    }
    if (type == null) {
      throw new IllegalArgumentException("the registry has a new type: " + cType);
    }
    Map<String, String> facts = new LinkedHashMap<>();
    if (stars > 0 && !declaration.startsWith("const") && slot.getTagName().equals("param")) {
      facts.put("out", "");
    }
    if (cType.equals("GLfixed") || cType.equals("GLclampx")) {
      facts.put("fixed", "");
    }
    if (cType.startsWith("GLDEBUGPROC")) {
      facts.put("callback", "");
    }
    for (String key : List.of("group", "len", "class")) {
      if (slot.hasAttribute(key)) {
        boolean isKind = key.equals("class");
        facts.put(isKind ? "kind" : key, slot.getAttribute(key).replace(" ", isKind ? "-" : ""));
      }
    }
    return "|" + name + " " + type + "*".repeat(stars) + words(facts);
  }

  List<String> constantRows() {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Element block : children(registry, "enums")) {
      for (Element constant : children(block, "enum")) {
        String name = constant.getAttribute("name");
        String number = constant.getAttribute("value");
        long value =
            number.startsWith("0x")
                ? Long.parseUnsignedLong(number.substring(2), 16)
                : Integer.toUnsignedLong(Integer.parseInt(number));
        Map<String, String> facts = new LinkedHashMap<>(facts(name));
        if (block.getAttribute("type").equals("bitmask")) {
          facts.put("bit", "");
        }
        if (constant.hasAttribute("group")) {
          facts.put("group", constant.getAttribute("group"));
        }
        String rest = facts.isEmpty() ? " unlisted" : words(facts);
        rows.putIfAbsent(name, name + " " + Long.toHexString(value) + rest);
      }
    }
    return rows.keySet().stream()
        .sorted(Comparator.comparingInt(this::obscurity))
        .map(rows::get)
        .toList();
  }

  /** Orders the names of one value: core profile, compatibility, ES only, then extensions. */
  private int obscurity(String name) {
    Map<String, String> facts = facts(name);
    if (facts.containsKey("gl")) {
      return facts.containsKey("compat") ? 1 : 0;
    }
    return facts.containsKey("es") || facts.containsKey("es1") ? 2 : 3;
  }

  private static String words(Map<String, String> facts) {
    return facts.entrySet().stream()
        .map(fact -> " " + fact.getKey() + (fact.getValue().isEmpty() ? "" : "=" + fact.getValue()))
        .collect(Collectors.joining());
  }

  private static String text(Element parent, String tag) {
    return children(parent, tag).stream().map(Node::getTextContent).findFirst().orElse("");
  }

  private static List<Element> grandchildren(Element root, String childTag, String tag) {
    return children(children(root, childTag).get(0), tag);
  }

  private static List<Element> children(Element parent, String tag) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element && element.getTagName().equals(tag)) {
        children.add(element);
      }
    }
    return children;
  }
}
