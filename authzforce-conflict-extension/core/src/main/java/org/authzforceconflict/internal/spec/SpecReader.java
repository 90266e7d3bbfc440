package org.authzforceconflict.internal.spec;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.condition.Condition;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.query.Property;
import org.authzforceconflict.internal.space.Guess;
import org.snakeyaml.engine.v2.nodes.Node;

/** Reads a spec file, as far as that can be done without the policies. */
final class SpecReader {
  static final String PROPERTIES = "properties";
  static final ImmutableList<String> KEYS =
      ImmutableList.of(
          "single-valued",
          "multi-valued",
          "whole-clock",
          "plain-values",
          "time-zone",
          "assume",
          PROPERTIES);
  private static final ImmutableList<String> PROPERTY_KEYS =
      ImmutableList.of("name", "when", "never", "always", "sometimes");

  private final YamlFile yaml;
  private final Map<String, Node> top;

  private SpecReader(YamlFile yaml) {
    this.yaml = yaml;
    this.top = yaml.root().map(root -> yaml.members(root, "a spec", KEYS)).orElse(Map.of());
  }

  static Spec read(Path file, String text) {
    return new SpecReader(new YamlFile(file, text)).spec();
  }

  private Spec spec() {
    Set<Guess> granted = new LinkedHashSet<>();
    if (isOn("whole-clock")) {
      granted.add(Guess.Time.WHOLE_CLOCK);
    }
    if (isOn("plain-values")) {
      granted.addAll(List.of(Guess.Plain.values()));
    }
    Optional<Passage> zone =
        Optional.ofNullable(top.get("time-zone")).map(node -> yaml.text(node, "a time zone"));
    zone.ifPresent(Spec::zone);
    List<Spec.Stated> properties = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Node node : YamlFile.items(top.get(PROPERTIES))) {
      Spec.Stated property = property(node);
      if (!names.add(property.name())) {
        throw yaml.at(node)
            .fault("another property is called " + Values.quote(property.name()) + " too");
      }
      properties.add(property);
    }
    return new Spec(
        yaml.file(),
        !yaml.source().isBlank(),
        names("single-valued"),
        names("multi-valued"),
        granted,
        zone,
        YamlFile.items(top.get("assume")).stream().map(this::condition).toList(),
        List.copyOf(properties));
  }

  private boolean isOn(String key) {
    Optional<Passage> value =
        Optional.ofNullable(top.get(key)).map(node -> yaml.text(node, "true or false"));
    if (value.isPresent() && !value.get().text().matches("(?i)true|false")) {
      throw value.get().fault("expected true or false");
    }
    return value.filter(each -> Boolean.parseBoolean(each.text())).isPresent();
  }

  private List<Passage> names(String key) {
    return YamlFile.items(top.get(key)).stream()
        .map(node -> yaml.text(node, "the name of an attribute"))
        .toList();
  }

  private Spec.Written condition(Node node) {
    Passage passage = yaml.text(node, "a condition");

    return new Spec.Written(passage, passage.read(Condition::parse));
  }

  private Spec.Stated property(Node node) {
    Map<String, Node> members = yaml.members(node, "a property", PROPERTY_KEYS);
    List<Property.Mode> modes =
        Arrays.stream(Property.Mode.values())
            .filter(mode -> members.containsKey(mode.id()))
            .toList();
    if (modes.size() != 1) {
      throw yaml.at(node)
          .fault("a property needs just one of never, always and sometimes, with a decision");
    }
    Outcome decision =
        yaml.text(requireNonNull(members.get(modes.get(0).id())), "a decision")
            .read(Outcome::anyNamed);
    Spec.Written when =
        members.containsKey("when")
            ? condition(members.get("when"))
            : new Spec.Written(yaml.at(node), Condition.ANY);
    String name =
        members.containsKey("name")
            ? CharMatcher.whitespace()
                .trimAndCollapseFrom(yaml.text(members.get("name"), "a name").text(), ' ')
            : Property.statement(when.condition().toString(), modes.get(0), decision);
    return new Spec.Stated(name, when, modes.get(0), decision, yaml.at(node).location());
  }
}
