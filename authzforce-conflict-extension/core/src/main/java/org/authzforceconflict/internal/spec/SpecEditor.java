package org.authzforceconflict.internal.spec;

import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.query.Property;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Adds to the text of a spec, and keeps its comments and layout. */
public final class SpecEditor {
  private SpecEditor() {}

  /**
   * The text with one more property, after the others. A blank name or condition is left out.
   *
   * @throws InputException if the spec is faulty, before or after
   */
  public static String withProperty(
      Path file, String text, String name, String when, Property.Mode mode, Outcome decision) {
    int before = Spec.parse(file, text).stated().size();
    Map<String, String> members =
        new LinkedHashMap<>(
            ImmutableMap.of(
                "name", name.strip(), "when", when.strip(), mode.id(), decision.label()));
    members.values().removeIf(String::isEmpty);
    String lines =
        new Dump(
                DumpSettings.builder()
                    .setDefaultFlowStyle(FlowStyle.BLOCK)
                    .setSplitLines(false)
                    .build())
            .dumpToString(List.of(members));
    String newline = text.contains("\r\n") ? "\r\n" : "\n";
    String plain = text.replace("\r\n", "\n");
    String edited =
        inserted(
                new YamlFile(file, plain.isEmpty() || plain.endsWith("\n") ? plain : plain + "\n"),
                lines)
            .replace("\n", newline);
    if (Spec.parse(file, edited).stated().size() != before + 1) {
      throw notALine(file);
    }
    return edited;
  }

  private static String inserted(YamlFile yaml, String lines) {
    String source = yaml.source();
    Optional<MappingNode> root = yaml.root().map(MappingNode.class::cast);
    if (root.filter(top -> top.getFlowStyle() == FlowStyle.FLOW).isPresent()) {
      throw notALine(yaml.file());
    }
    Optional<NodeTuple> member =
        root.stream()
            .flatMap(top -> top.getValue().stream())
            .filter(
                each -> yaml.text(each.getKeyNode(), "a key").text().equals(SpecReader.PROPERTIES))
            .findFirst();
    int margin = root.map(SpecEditor::column).orElse(0);
    if (member.isEmpty()) {
      int at = root.map(top -> afterLast(yaml, top)).orElse(source.length());
      return source.substring(0, at)
          + (SpecReader.PROPERTIES + ":\n" + lines.indent(2)).indent(margin)
          + source.substring(at);
    }
    Node list = member.get().getValueNode();
    if (YamlFile.items(list).isEmpty()) {
      int at = source.indexOf('\n', yaml.end(list)) + 1;
      return source.substring(0, yaml.start(list)).stripTrailing()
          + source.substring(yaml.end(list), at)
          + lines.indent(margin + 2)
          + source.substring(at);
    }
    if (!(list instanceof SequenceNode sequence) || sequence.getFlowStyle() == FlowStyle.FLOW) {
      throw notALine(yaml.file());
    }
    int at = afterLast(yaml, list);
    return source.substring(0, at) + lines.indent(column(list)) + source.substring(at);
  }

  private static int column(Node node) {
    return node.getStartMark().orElseThrow().getColumn();
  }

  /**
   * The start of the line after a block, but before the comments at the margin and the blank lines
   * that lead to what follows.
   */
  private static int afterLast(YamlFile yaml, Node block) {
    String source = yaml.source();
    int at = source.lastIndexOf('\n', yaml.end(block) - 1) + 1;
    for (int line = at; at > 0; at = line) {
      line = source.lastIndexOf('\n', at - 2) + 1;
      if (!source.substring(line, at).isBlank() && source.charAt(line) != '#') {
        break;
      }
    }
    return at;
  }

  private static InputException notALine(Path file) {
    return new InputException(
        Location.of(file),
        "the properties are not a list with a dash before each, so add this one to the text"
            + " yourself");
  }
}
