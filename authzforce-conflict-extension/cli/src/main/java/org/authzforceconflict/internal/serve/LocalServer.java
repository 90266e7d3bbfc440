package org.authzforceconflict.internal.serve;

import com.google.common.base.Throwables;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.ErrorReportValve;
import org.authzforceconflict.internal.console.FolderRepository;
import org.authzforceconflict.internal.console.Workbench;

/** A running Tomcat on 127.0.0.1. */
public final class LocalServer implements Closeable {
  /** Held here, or its level would be collected with it. */
  private static final java.util.logging.Logger TOMCAT_LOG =
      java.util.logging.Logger.getLogger("org.apache");

  private final Tomcat tomcat = new Tomcat();
  private final Path scratch;
  private final String token;

  /**
   * Starts serving. Port 0 is any free one.
   *
   * @throws BindException if the port cannot be had
   */
  public LocalServer(FolderRepository folder, Workbench workbench, int port) throws IOException {
    TOMCAT_LOG.setLevel(java.util.logging.Level.OFF);
    byte[] secret = new byte[24];
    new SecureRandom().nextBytes(secret);
    token = Base64.getUrlEncoder().encodeToString(secret);
    scratch = Files.createTempDirectory("conflicts");
    tomcat.setBaseDir(scratch.toString());
    Connector connector = new Connector();
    connector.setPort(port);
    connector.setProperty("address", "127.0.0.1");
    connector.setProperty("maxHttpRequestHeaderSize", String.valueOf(256 << 10));
    connector.setThrowOnFailure(true);
    tomcat.setConnector(connector);
    ErrorReportValve errors = new ErrorReportValve();
    errors.setShowReport(false);
    errors.setShowServerInfo(false);
    tomcat.getHost().getPipeline().addValve(errors);
    Context context = tomcat.addContext("", null);
    Tomcat.addServlet(context, "console", new LocalServlet(folder, workbench, token));
    context.addServletMappingDecoded("/*", "console");
    try {
      tomcat.start();
    } catch (LifecycleException e) {
      close();
      throw new BindException(Throwables.getRootCause(e).getMessage());
    }
  }

  public int port() {
    return tomcat.getConnector().getLocalPort();
  }

  public String token() {
    return token;
  }

  public String address() {
    return "http://127.0.0.1:" + port() + "/";
  }

  /** The token is in the fragment, so that it is in no request line and no log. */
  public String link() {
    return address() + "#token=" + token;
  }

  @Override
  public void close() throws IOException {
    try {
      tomcat.stop();
      tomcat.destroy();
    } catch (LifecycleException e) {
      throw new IOException(e);
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
      // Tomcat leaves its folder in these, and the next one would make it again.
      Stream.of("catalina.base", "catalina.home").forEach(System::clearProperty);
    }
  }
}
