package org.authzforceconflict.internal.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.source.Xml;
import org.jspecify.annotations.Nullable;

/**
 * A response in which our reason for refusing an upload is escaped once. The Server escapes all
 * text twice in XML, which garbles an expression and moves it away from its caret. Any other
 * response passes untouched.
 */
final class RefusalResponse extends HttpServletResponseWrapper {
  private static final Pattern MESSAGE = Pattern.compile("<message>[^<]+</message>");

  private final ByteArrayOutputStream held = new ByteArrayOutputStream();
  private @Nullable String reason;

  RefusalResponse(HttpServletResponse response) {
    super(response);
  }

  /** From now on the body is held back until {@link #finish}. */
  void refuse(String why) {
    reason = why;
  }

  void finish() throws IOException {
    if (reason == null || held.size() == 0) {
      return;
    }
    byte[] body = held.toByteArray();
    if (getStatus() == SC_BAD_REQUEST
        && Strings.nullToEmpty(getContentType()).contains("xml")
        && Xml.canHold(reason)) {
      // One character to a byte, so that a body in which nothing matches stays as it is.
      String message =
          new String(
              ("<message>" + Xml.escapeText(reason) + "</message>").getBytes(UTF_8), ISO_8859_1);
      body =
          MESSAGE
              .matcher(new String(body, ISO_8859_1))
              .replaceFirst(Matcher.quoteReplacement(message))
              .getBytes(ISO_8859_1);
    }
    setContentLength(body.length);
    super.getOutputStream().write(body);
  }

  @Override
  public void flushBuffer() throws IOException {
    if (reason == null) {
      super.flushBuffer();
    }
  }

  @Override
  public ServletOutputStream getOutputStream() throws IOException {
    if (reason == null) {
      return super.getOutputStream();
    }
    return new ServletOutputStream() {
      @Override
      public void write(int b) {
        held.write(b);
      }

      @Override
      public boolean isReady() {
        return true;
      }

      @Override
      public void setWriteListener(WriteListener listener) {
        throw new IllegalStateException("an upload is not answered asynchronously");
      }
    };
  }
}
