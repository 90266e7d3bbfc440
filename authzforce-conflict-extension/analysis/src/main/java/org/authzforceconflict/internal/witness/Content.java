package org.authzforceconflict.internal.witness;

import com.google.common.base.Strings;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.internal.space.PlainPath;
import org.jspecify.annotations.Nullable;

/**
 * The XML in one category's Content, grown so that plain paths select some values. Only a replay
 * can tell whether they select more.
 */
final class Content {
  private static final QName ANY = new QName("*", "*");

  private final Part root = new Part(ANY);

  /** An element. A {@code *} in its name is still free. */
  private static final class Part {
    final Map<QName, String> attributes = new LinkedHashMap<>();
    final List<Part> children = new ArrayList<>();
    QName name;
    @Nullable String text;

    Part(QName name) {
      this.name = name;
    }

    boolean passes(PlainPath.Step step) {
      return step.allows(name) && attributes.entrySet().containsAll(step.attributes().entrySet());
    }

    @Nullable String value(PlainPath path) {
      return path.end() == PlainPath.End.TEXT ? text : attributes.get(path.attribute());
    }

    Stream<Part> below(boolean deep) {
      return deep
          ? children.stream().flatMap(child -> Stream.concat(Stream.of(child), child.below(true)))
          : children.stream();
    }
  }

  private Content() {}

  /** By category, for those of a witness's attributes that are selectors with a plain path. */
  static Map<String, Content> of(Map<AttributeKey, List<String>> values) {
    record Wanted(String category, PlainPath path, List<String> values) {}
    Map<String, Content> contents = new LinkedHashMap<>();
    values.entrySet().stream()
        .flatMap(
            entry ->
                PlainPath.of(entry.getKey().name())
                    .map(
                        path ->
                            new Wanted(entry.getKey().name().category(), path, entry.getValue()))
                    .stream())
        // The narrower paths first, since what they add may serve the wider ones too.
        .sorted(
            Comparator.comparing((Wanted each) -> !each.path.namesTheRoot())
                .thenComparing(each -> each.path.steps().stream().anyMatch(PlainPath.Step::deep))
                .thenComparing(
                    each ->
                        -each.path.steps().stream()
                            .mapToInt(step -> 1 + step.attributes().size())
                            .sum()))
        .forEach(
            each ->
                contents
                    .computeIfAbsent(each.category, unused -> new Content())
                    .add(each.path, each.values));
    return contents;
  }

  private void add(PlainPath path, List<String> values) {
    List<String> lacking = new ArrayList<>(values);
    selected(path).map(part -> part.value(path)).forEach(lacking::remove);
    lacking.forEach(value -> add(path, value));
  }

  private Stream<Part> selected(PlainPath path) {
    Part document = new Part(ANY);
    document.children.add(root);
    Stream<Part> found = Stream.of(path.absolute() ? document : root);
    for (PlainPath.Step step : path.steps()) {
      found =
          found
              .flatMap(part -> part.below(step.deep()))
              .filter(part -> part.passes(step))
              .distinct();
    }
    return found;
  }

  private void add(PlainPath path, String value) {
    List<PlainPath.Step> steps = path.steps();
    Part at = root;
    for (int i = 0; i < steps.size(); i++) {
      PlainPath.Step step = steps.get(i);
      boolean last = i == steps.size() - 1;
      if (i == 0 && path.namesTheRoot()) {
        root.name = root.name.equals(ANY) ? step.name() : root.name;
      } else {
        Part holder = at;
        at =
            Stream.concat(
                    i == 0 && path.absolute() ? Stream.of(root) : Stream.empty(),
                    holder.below(step.deep()))
                .filter(part -> part.passes(step) && (!last || part.value(path) == null))
                .findFirst()
                .orElseGet(
                    () -> {
                      holder.children.add(new Part(step.name()));
                      return Iterables.getLast(holder.children);
                    });
      }
      at.attributes.putAll(step.attributes());
    }
    if (path.end() == PlainPath.End.TEXT) {
      at.text = value;
    } else if (path.end() == PlainPath.End.ATTRIBUTE) {
      at.attributes.put(path.attribute(), value);
    }
  }

  /** Whether an element is in no namespace, so that the request must have no default one. */
  boolean hasBareNames() {
    return Stream.concat(Stream.of(root), root.below(true))
        .anyMatch(part -> part.name.getNamespaceURI().isEmpty());
  }

  /**
   * The XML.
   *
   * @param usual the default namespace
   * @param prefixes by namespace, for the whole request; it gets those that it lacks
   */
  String toXml(String usual, Map<String, String> prefixes) {
    return toXml(root, usual, prefixes);
  }

  private static String toXml(Part part, String usual, Map<String, String> prefixes) {
    String tag = written(part.name, usual, prefixes);
    StringBuilder xml = new StringBuilder("<" + tag);
    part.attributes.forEach(
        (name, value) ->
            xml.append(' ')
                .append(written(name, "", prefixes))
                .append("=\"")
                .append(Xml.escape(value))
                .append('"'));
    xml.append('>').append(Xml.escapeText(Strings.nullToEmpty(part.text)));
    part.children.forEach(child -> xml.append(toXml(child, usual, prefixes)));
    return xml.append("</").append(tag).append('>').toString();
  }

  private static String written(QName name, String usual, Map<String, String> prefixes) {
    String local = name.getLocalPart().equals("*") ? "item" : name.getLocalPart();
    String namespace = name.getNamespaceURI();
    if (namespace.equals("*") || namespace.equals(usual)) {
      return local;
    }
    if (namespace.equals(XMLConstants.XML_NS_URI)) {
      return XMLConstants.XML_NS_PREFIX + ":" + local;
    }
    if (!prefixes.containsKey(namespace)) {
      String prefix = name.getPrefix().isEmpty() ? "ns" : name.getPrefix();
      while (prefixes.containsValue(prefix)) {
        prefix += prefixes.size();
      }
      prefixes.put(namespace, prefix);
    }
    return prefixes.get(namespace) + ":" + local;
  }
}
