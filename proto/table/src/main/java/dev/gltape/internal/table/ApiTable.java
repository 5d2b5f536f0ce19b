package dev.gltape.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Every GL and GL ES command. A row is parsed when first asked for, to keep start-up short. */
public final class ApiTable {
  private static final List<String> ROWS = TableText.rows("commands.txt");
  private static final List<String> NAMES = new ArrayList<>();
  private static final Map<String, Integer> IDS = new HashMap<>(2 * ROWS.size());
  private static final AtomicReferenceArray<Command> PARSED =
      new AtomicReferenceArray<>(ROWS.size());

  static {
    for (String row : ROWS) {
      String name = row.substring(0, row.indexOf(' '));
      IDS.put(name, NAMES.size());
      NAMES.add(name);
    }
  }

  private ApiTable() {}

  public static int size() {
    return ROWS.size();
  }

  /** The commands' names, by id. */
  public static List<String> names() {
    return List.copyOf(NAMES);
  }

  public static List<Command> commands() {
    List<Command> commands = new ArrayList<>();
    for (int id = 0; id < size(); id++) {
      commands.add(command(id));
    }
    return commands;
  }

  public static @Nullable Command find(String name) {
    Integer id = IDS.get(name);
    return id == null ? null : command(id);
  }

  public static Command command(String name) {
    Command command = find(name);
    if (command == null) {
      throw new IllegalArgumentException(name + " is not in the API table");
    }
    return command;
  }

  public static Command command(int id) {
    if (PARSED.get(id) == null) {
      PARSED.compareAndSet(id, null, parse(id));
    }
    return PARSED.get(id);
  }

  /** A row's fields: the command, its parameters and its result, each as words. */
  private static List<List<String>> fields(int id) {
    List<List<String>> fields = new ArrayList<>();
    for (String field : TableText.split(ROWS.get(id), '|')) {
      fields.add(TableText.split(field, ' '));
    }
    return fields;
  }

  private static Command parse(int id) {
    List<List<String>> fields = fields(id);
    Integer aliasId = IDS.get(Attributes.parse(fields.get(0)).get("alias"));
    // An alias takes the corrections of the command that it stands for, slot by slot.
    if (aliasId != null) {
      correct(fields, fields(aliasId));
    }
    correct(fields, fields);
    List<Parameter> slots = new ArrayList<>();
    for (List<String> words : fields.subList(1, fields.size())) {
      String type = words.get(1);
      int stars = type.endsWith("**") ? 2 : type.endsWith("*") ? 1 : 0;
      Attributes attributes = Attributes.parse(words.subList(2, words.size()));
      ValueType base = ValueType.valueOf(type.substring(0, type.length() - stars));
      slots.add(new Parameter(words.get(0), base, stars, attributes.has("out"), attributes));
    }
    List<String> head = fields.get(0);
    return new Command(id, head.get(0), slots, Attributes.parse(head.subList(1, head.size())));
  }

  private static void correct(List<List<String>> fields, List<List<String>> namedAs) {
    String command = namedAs.get(0).get(0);
    fields.get(0).addAll(Corrections.of(command));
    for (int i = 1; i < fields.size(); i++) {
      fields.get(i).addAll(Corrections.of(command.concat(".").concat(namedAs.get(i).get(0))));
    }
  }
}
