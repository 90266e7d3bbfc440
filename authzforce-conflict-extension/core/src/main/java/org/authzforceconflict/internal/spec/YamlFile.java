package org.authzforceconflict.internal.spec;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Strings;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Spelling;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The nodes of a YAML file, with errors that give the line and column. Every scalar stays text, and
 * no tag makes an object.
 */
record YamlFile(Path file, String source) {
  /** Empty if the file has nothing but comments. */
  Optional<Node> root() {
    try {
      LoadSettings settings =
          LoadSettings.builder()
              .setBufferSize(source.length() + 1)
              .setMaxAliasesForCollections(10_000)
              .build();
      return new Compose(settings).composeString(source).filter(node -> !isEmpty(node));
    } catch (MarkedYamlEngineException e) {
      int at = e.getProblemMark().map(this::position).orElse(0);
      String line = source.substring(source.lastIndexOf('\n', at - 1) + 1, at);
      String begun =
          e.getContextMark().map(mark -> " from line " + (mark.getLine() + 1)).orElse("");
      throw at(at)
          .fault(
              "malformed YAML"
                  + (Strings.isNullOrEmpty(e.getContext()) ? "" : ", " + e.getContext() + begun)
                  + ": "
                  + e.getProblem()
                  + (line.matches("(?s).*[-:] +(\".*|.*[^ ] .*)")
                      ? ". A text that starts with a quote, or has ': ' in it, goes in single"
                          + " quotes as a whole"
                      : ""));
    } catch (ReaderException e) {
      throw at(Math.max(0, source.indexOf(e.getCodePoint())))
          .fault("YAML does not allow the character U+%04X".formatted(e.getCodePoint()));
    } catch (YamlEngineException | IllegalArgumentException | StackOverflowError e) {
      throw new InputException(
          Location.of(file),
          "malformed YAML: " + requireNonNullElse(e.getMessage(), "it is nested too deep"));
    }
  }

  /** The members of a mapping, which may have only these keys, each once. */
  Map<String, Node> members(Node node, String what, List<String> keys) {
    if (!(node instanceof MappingNode mapping)) {
      throw at(node).fault("expected " + what + ", with keys among " + String.join(", ", keys));
    }
    Map<String, Node> members = new LinkedHashMap<>();
    for (NodeTuple member : mapping.getValue()) {
      Passage key = text(member.getKeyNode(), "a key");
      if (!keys.contains(key.text())) {
        throw key.fault(
            "%s has no key %s; did you mean %s? The keys are %s"
                .formatted(
                    what,
                    key.text(),
                    Spelling.nearest(key.text(), keys).orElseThrow(),
                    String.join(", ", keys)));
      }
      if (members.put(key.text(), member.getValueNode()) != null) {
        throw key.fault(key.text() + " is there twice");
      }
    }
    return members;
  }

  /** The items of a list; none for a key without a value, and anything else as a list of one. */
  static List<Node> items(@Nullable Node node) {
    return node == null || isEmpty(node)
        ? List.of()
        : node instanceof SequenceNode list ? list.getValue() : List.of(node);
  }

  static boolean isEmpty(Node node) {
    return node instanceof ScalarNode scalar
        && scalar.isPlain()
        && Set.of("", "~", "null").contains(scalar.getValue());
  }

  Passage text(Node node, String what) {
    if (!(node instanceof ScalarNode scalar) || scalar.getValue().isBlank()) {
      throw at(node)
          .fault(
              "expected "
                  + what
                  + (node instanceof MappingNode ? "; put a text with ': ' in single quotes" : ""));
    }
    int start = start(node);
    boolean block =
        scalar.getScalarStyle() == ScalarStyle.FOLDED
            || scalar.getScalarStyle() == ScalarStyle.LITERAL;
    return new Passage(
        file,
        source,
        block ? source.indexOf('\n', start) + 1 : scalar.isPlain() ? start : start + 1,
        scalar.getValue());
  }

  Passage at(Node node) {
    return at(start(node));
  }

  private Passage at(int position) {
    return new Passage(file, source, position, "");
  }

  int start(Node node) {
    return position(node.getStartMark().orElseThrow());
  }

  int end(Node node) {
    return position(node.getEndMark().orElseThrow());
  }

  private int position(Mark mark) {
    return source.offsetByCodePoints(0, mark.getIndex());
  }
}
