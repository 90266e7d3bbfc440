package org.authzforceconflict.internal.fia;

/**
 * A fault in an expression, resolution or condition. The message shows the text with a caret under
 * the fault.
 */
public final class ExpressionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int CONTEXT = 60;

  private final int offset;
  private final String reason;

  public ExpressionException(String reason) {
    super(reason);
    this.offset = 0;
    this.reason = reason;
  }

  public ExpressionException(String text, int offset, String reason) {
    super(render(text, offset, reason));
    this.offset = offset;
    this.reason = reason;
  }

  /** Where in the text it is. */
  public int offset() {
    return offset;
  }

  /** The message without its place. */
  public String reason() {
    return reason;
  }

  private static String render(String written, int at, String reason) {
    // Positions count from the first character of the expression, whatever the XML layout around
    // it.
    String text = written.stripLeading();
    int offset = Math.max(0, at - (written.length() - text.length()));
    int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
    int lineEnd = text.indexOf('\n', offset) < 0 ? text.length() : text.indexOf('\n', offset);
    long line = text.substring(0, lineStart).chars().filter(c -> c == '\n').count() + 1;
    int from = Math.max(lineStart, offset - CONTEXT);
    return "%scolumn %d: %s\n    %s\n    %s^"
        .formatted(
            line > 1 ? "line " + line + ", " : "",
            offset - lineStart + 1,
            reason,
            text.substring(from, Math.min(lineEnd, offset + CONTEXT)).replace('\t', ' '),
            " ".repeat(offset - from));
  }
}
