package org.authzforceconflict.internal.server;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/** A request whose body starts again with what was read of it. */
final class RereadRequest extends HttpServletRequestWrapper {
  private final ServletInputStream body;

  RereadRequest(HttpServletRequest request, byte[] read) throws IOException {
    super(request);
    ServletInputStream rest = request.getInputStream();
    ByteArrayInputStream start = new ByteArrayInputStream(read);
    InputStream whole = new SequenceInputStream(start, rest);
    this.body =
        new ServletInputStream() {
          @Override
          public int read() throws IOException {
            return whole.read();
          }

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            return whole.read(into, offset, length);
          }

          @Override
          public boolean isFinished() {
            return start.available() == 0 && rest.isFinished();
          }

          @Override
          public boolean isReady() {
            return start.available() > 0 || rest.isReady();
          }

          @Override
          public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("the Server's servlet is not asynchronous");
          }
        };
  }

  @Override
  public ServletInputStream getInputStream() {
    return body;
  }
}
