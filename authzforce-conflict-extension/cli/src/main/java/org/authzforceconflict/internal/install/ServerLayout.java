package org.authzforceconflict.internal.install;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of an installed Server are.
 *
 * @param home where backups go
 * @param context Tomcat's context file for the Server
 */
public record ServerLayout(Path home, Path conf, Path data, Path webapp, Path context) {
  private static final String CONTEXT = "Catalina/localhost/authzforce-ce.xml";

  /** Each part is where the Server's own packages put it, unless it is given. */
  public static ServerLayout of(
      Path home,
      @Nullable Path conf,
      @Nullable Path data,
      @Nullable Path webapp,
      @Nullable Path context) {
    ServerLayout layout =
        new ServerLayout(
            home,
            conf == null ? home.resolve("conf") : conf,
            data == null ? home.resolve("data") : data,
            webapp == null ? home.resolve("webapp") : webapp,
            context == null ? usualContext(home) : context);
    ImmutableMap.of(
            layout.conf.resolve("catalog.xml"),
            "--conf",
            layout.domains(),
            "--data",
            layout.lib(),
            "--webapp",
            layout.context,
            "--context")
        .forEach(
            (path, option) -> {
              if (!Files.exists(path)) {
                throw new InputException(
                    Location.of(path),
                    "not found. Is "
                        + home
                        + " the folder of an AuthzForce Server? If this part is elsewhere, give "
                        + option);
              }
            });
    return layout;
  }

  private static Path usualContext(Path home) {
    Path whole = home.toAbsolutePath().normalize();
    return whole.equals(Path.of("/opt/authzforce-ce-server"))
        ? Path.of("/etc/tomcat10", CONTEXT)
        : whole.resolveSibling("conf").resolve(CONTEXT);
  }

  Path lib() {
    return webapp.resolve("WEB-INF/lib");
  }

  private Path domains() {
    return data.resolve("domains");
  }

  /** The template for new domains, then each domain. */
  List<StoredDomain> templateAndDomains() {
    return Stream.concat(
            Stream.of(new StoredDomain(conf.resolve("domain.tmpl"))),
            StoredDomain.in(data).stream())
        .toList();
  }

  static List<Path> list(Path folder, int depth) {
    try (Stream<Path> paths = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
      return paths.skip(1).sorted().toList();
    } catch (IOException e) {
      throw new InputException(folder, e);
    }
  }
}
