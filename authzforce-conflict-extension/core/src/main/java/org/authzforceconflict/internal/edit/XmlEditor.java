package org.authzforceconflict.internal.edit;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import com.google.common.collect.Ordering;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.EncodedText;
import org.authzforceconflict.internal.source.Xml;

/** Gathers changes to the text of an XML document, and leaves the rest of it as it is. */
public final class XmlEditor {
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s([^\\s=]+)\\s*=\\s*(?:\"([^\"]*)\"|'([^']*)')");

  private final EncodedText source;
  private final String text;
  private final Span root;
  private final List<Change> changes = new ArrayList<>();

  private record Change(int from, int to, String text) {}

  /** Opens a document, or throws {@link InputException} if it is not well-formed. */
  public XmlEditor(Path file, byte[] bytes) {
    Xml.checkWellFormed(file, bytes);
    this.source = EncodedText.decode(file, bytes);
    this.text = source.text();
    this.root = Span.scan(text);
  }

  public Span root() {
    return root;
  }

  public String text(Span element) {
    return text.substring(element.start(), element.end());
  }

  /** An attribute's value as it is written, references not resolved. */
  public Optional<String> attribute(Span element, String name) {
    return find(element, name).map(value -> text.substring(value.from, value.to));
  }

  /** The namespace declarations on an element's start tag, by attribute name. */
  public Map<String, String> declarations(Span element) {
    return attributes(element)
        .filter(match -> match.group(1).matches("xmlns(:.*)?"))
        .collect(toMap(match -> match.group(1), MatchResult::group));
  }

  public void setAttribute(Span element, String name, String value) {
    int afterName = element.start() + 1 + element.qualifiedName().length();
    changes.add(
        find(element, name)
            .map(old -> new Change(old.from, old.to, Xml.escape(value)))
            .orElseGet(
                () ->
                    new Change(
                        afterName, afterName, " " + name + "=\"" + Xml.escape(value) + "\"")));
  }

  /** The names of an element's attributes, with their prefixes. */
  public List<String> attributeNames(Span element) {
    return attributes(element).map(match -> match.group(1)).toList();
  }

  public void removeAttribute(Span element, String name) {
    attributes(element)
        .filter(match -> match.group(1).equals(name))
        .forEach(match -> changes.add(new Change(match.start(), match.end(), "")));
  }

  private Stream<MatchResult> attributes(Span element) {
    return ATTRIBUTE.matcher(text).region(element.start(), element.contentStart()).results();
  }

  private Optional<Change> find(Span element, String name) {
    return attributes(element)
        .filter(match -> match.group(1).equals(name))
        .findFirst()
        .map(
            match -> {
              int group = match.group(2) == null ? 3 : 2;
              return new Change(match.start(group), match.end(group), "");
            });
  }

  /**
   * Puts lines after an element, indented as it is. Leading tabs in them stand for further levels.
   */
  public void insertAfter(Span element, List<String> lines) {
    changes.add(
        new Change(
            element.end(),
            element.end(),
            newline() + indent(element) + layOut(lines, indent(element))));
  }

  public void insertBefore(Span element, List<String> lines) {
    changes.add(
        new Change(
            element.start(),
            element.start(),
            layOut(lines, indent(element)) + newline() + indent(element)));
  }

  /** Puts lines at the end of an element's content. */
  public void append(Span element, List<String> lines) {
    if (!element.children().isEmpty()) {
      insertAfter(Iterables.getLast(element.children()), lines);
      return;
    }
    String inner = indent(element) + step();
    String content = newline() + inner + layOut(lines, inner) + newline() + indent(element);
    changes.add(
        element.isEmptyTag()
            ? new Change(
                element.end() - 2,
                element.end(),
                ">" + content + "</" + element.qualifiedName() + ">")
            : new Change(element.contentEnd(), element.contentEnd(), content));
  }

  public void replace(Span element, List<String> lines) {
    replaceVerbatim(element, layOut(lines, indent(element)));
  }

  /** Replaces an element with text whose white space may be part of a value. */
  public void replaceVerbatim(Span element, String xml) {
    changes.add(new Change(element.start(), element.end(), xml));
  }

  /** Removes an element, and its line if it has that to itself. */
  public void remove(Span element) {
    int from = element.start() - indent(element).length();
    boolean ownLine = text.startsWith(newline(), from - newline().length());
    changes.add(
        new Change(ownLine ? from - newline().length() : element.start(), element.end(), ""));
  }

  public byte[] toBytes() {
    StringBuilder result = new StringBuilder();
    int at = 0;
    for (Change change :
        Ordering.from(Comparator.comparingInt(Change::from).thenComparingInt(Change::to))
            .sortedCopy(changes)) {
      result.append(text, at, change.from).append(change.text);
      at = change.to;
    }
    return source.with(result.append(text, at, text.length()).toString()).encode();
  }

  private String layOut(List<String> lines, String indent) {
    String step = step();
    return lines.stream()
        .map(
            line -> {
              String content = CharMatcher.is('\t').trimLeadingFrom(line);
              return step.repeat(line.length() - content.length()) + content;
            })
        .collect(joining(newline() + indent));
  }

  private String indent(Span element) {
    int from = element.start();
    while (from > 0 && " \t".indexOf(text.charAt(from - 1)) >= 0) {
      from--;
    }
    return text.substring(from, element.start());
  }

  private String step() {
    String first = root.children().isEmpty() ? "" : indent(root.children().get(0));
    return first.isEmpty() ? "  " : first;
  }

  private String newline() {
    int first = text.indexOf('\n');
    return first > 0 && text.charAt(first - 1) == '\r' ? "\r\n" : "\n";
  }
}
