package org.authzforceconflict.internal.fia;

/**
 * A text in double quotes. A backslash escapes a quote or a backslash, and otherwise stands for
 * itself.
 *
 * @param end the position after the closing quote
 */
public record Quoted(String value, int end) {
  /** The one that opens at a position. Throws {@link ExpressionException} if it is never closed. */
  public static Quoted at(String text, int start) {
    StringBuilder value = new StringBuilder();
    int position = start + 1;
    while (position < text.length()) {
      char c = text.charAt(position++);
      if (c == '"') {
        return new Quoted(value.toString(), position);
      }
      boolean escape =
          c == '\\' && position < text.length() && "\"\\".indexOf(text.charAt(position)) >= 0;
      value.append(escape ? text.charAt(position++) : c);
    }
    throw new ExpressionException(text, start, "this quote is never closed");
  }
}
