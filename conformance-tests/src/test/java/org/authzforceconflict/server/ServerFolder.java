package org.authzforceconflict.server;

import static java.util.stream.Collectors.joining;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.Xml;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;
import org.ow2.authzforce.pap.dao.flatfile.FlatFileDAOUtils;

/** Lays out the files of a Server as its packages do. */
public final class ServerFolder {
  private ServerFolder() {}

  /**
   * Writes {@code authzforce-ce-server} and the context file under a Tomcat base, and returns the
   * former.
   */
  public static Path create(Path tomcat) throws IOException {
    Path home = tomcat.resolve("authzforce-ce-server");
    Files.createDirectories(home.resolve("data/domains"));
    Files.createDirectories(home.resolve("webapp/WEB-INF/lib"));
    Workspace.copy(
        Workspace.ROOT.resolve("conformance-tests/src/test/resources/server/conf"),
        home.resolve("conf"));
    Workspace.write(
        tomcat.resolve("conf/Catalina/localhost/authzforce-ce.xml"),
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <Context docBase="%s">
          <JarScanner scanClassPath="false">
            <JarScanFilter defaultPluggabilityScan="false" defaultTldScan="false"/>
          </JarScanner>
          <Environment name="org.ow2.authzforce.domains.enableXacmlJsonProfile" value="true" type="java.lang.Boolean" override="false"/>
        </Context>
        """
            .formatted(home.resolve("webapp")));
    return home;
  }

  /** Adds a domain as the Server would, from the template. */
  public static Path addDomain(Path home, String id) {
    return Workspace.copy(
        home.resolve("conf/domain.tmpl"), home.resolve("data/domains").resolve(id));
  }

  /** Writes a policy set where the Server would store it under this id and version. */
  public static Path store(Path domain, String id, String version, String set) {
    return Workspace.write(
        domain.resolve("policies/" + FlatFileDAOUtils.base64UrlEncode(id) + "/" + version + ".xml"),
        set);
  }

  /** Adds an attribute to the domain's policyProvider. */
  public static void configure(Path domain, String attribute) {
    // The Server goes by the file's time, which lags the clock by up to a tick of the kernel's.
    Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(20));
    Path pdp = domain.resolve("pdp.xml");
    Workspace.write(
        pdp,
        Workspace.read(pdp)
            .replace("policyLocationPattern=", attribute + " policyLocationPattern="));
  }

  /** A policy set with another version. */
  public static String version(String version, String set) {
    return set.replaceFirst("Version=\"1.0\"", "Version=\"" + version + "\"");
  }

  /** The case study as one policy set called root. */
  public static String caseStudy(String version, String combining) {
    return version(
        version,
        Xml3.set(
            "root",
            combining,
            "",
            Stream.of("P1", "P2", "P3")
                .map(
                    id ->
                        Workspace.read(Workspace.CITY_GIS.resolve(id + ".xml"))
                            .replace(Xml.DECLARATION, ""))
                .collect(joining())));
  }
}
