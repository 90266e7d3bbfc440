package org.authzforceconflict.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;

/** What is logged while this is open. The tests' logger writes to the standard error stream. */
public final class Log implements AutoCloseable {
  private final PrintStream before = System.err;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  public Log() {
    System.setErr(new PrintStream(bytes, true, UTF_8));
  }

  public List<String> lines(String part) {
    return bytes.toString(UTF_8).lines().filter(line -> line.contains(part)).toList();
  }

  @Override
  public void close() {
    System.setErr(before);
  }
}
