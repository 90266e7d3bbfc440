package org.authzforceconflict.internal.edit;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;

/**
 * Where an element stands in the text of a well-formed XML document.
 *
 * @param start of its start tag
 * @param contentStart just after its start tag
 * @param contentEnd at its end tag; for an empty-element tag, the same as {@code end}
 */
public record Span(
    String qualifiedName,
    int start,
    int contentStart,
    int contentEnd,
    int end,
    List<Span> children) {

  /**
   * The root element. The text must have been parsed before: this finds places, and checks nothing.
   */
  public static Span scan(String text) {
    return element(text, nextTag(text, 0));
  }

  private static Span element(String text, int start) {
    int at = start + 1;
    while (!Character.isWhitespace(text.charAt(at)) && "/>".indexOf(text.charAt(at)) < 0) {
      at++;
    }
    String name = text.substring(start + 1, at);
    while (text.charAt(at) != '>') {
      at = "\"'".indexOf(text.charAt(at)) < 0 ? at + 1 : text.indexOf(text.charAt(at), at + 1) + 1;
    }
    int contentStart = at + 1;
    if (text.charAt(at - 1) == '/') {
      return new Span(name, start, contentStart, contentStart, contentStart, List.of());
    }
    List<Span> children = new ArrayList<>();
    for (at = nextTag(text, contentStart);
        text.charAt(at + 1) != '/';
        at = nextTag(text, Iterables.getLast(children).end)) {
      children.add(element(text, at));
    }
    return new Span(name, start, contentStart, at, text.indexOf('>', at) + 1, children);
  }

  private static int nextTag(String text, int from) {
    int at = text.indexOf('<', from);
    while ("!?".indexOf(text.charAt(at + 1)) >= 0) {
      String close =
          text.startsWith("<!--", at) ? "-->" : text.startsWith("<![", at) ? "]]>" : "?>";
      at = text.indexOf('<', text.indexOf(close, at + (close.equals("?>") ? 2 : 4)));
    }
    return at;
  }

  public String name() {
    return qualifiedName.substring(prefix().length());
  }

  /** With its colon; empty if there is none. */
  public String prefix() {
    return qualifiedName.substring(0, qualifiedName.indexOf(':') + 1);
  }

  public boolean isEmptyTag() {
    return contentStart == end;
  }

  public List<Span> children(String name) {
    return children.stream().filter(child -> child.name().equals(name)).toList();
  }
}
