package org.authzforceconflict.internal.install;

import com.google.common.base.Throwables;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;

/**
 * The Server's own JARs and its extensions, with ours, apart from this command's classes. The PAP
 * is under the GPL, so we have no copy of our own.
 */
final class ServerLibraries implements Closeable {
  private static final String CHECK = "org.authzforceconflict.internal.server.DomainCheck";
  private static final String PAP =
      "org/ow2/authzforce/pap/dao/flatfile/FlatFileDaoPolicyProvider.class";

  private final URLClassLoader loader;

  ServerLibraries(ServerLayout server) {
    URL[] jars =
        Stream.of(
                Stream.of(Installation.bundle(), server.webapp().resolve("WEB-INF/classes"))
                    .filter(Files::exists),
                ServerLayout.list(server.lib(), 1).stream()
                    .filter(
                        file ->
                            file.toString().endsWith(".jar") && !file.endsWith(Installation.JAR)))
            .flatMap(paths -> paths)
            .map(ServerLibraries::url)
            .toArray(URL[]::new);
    URLClassLoader apart = new URLClassLoader(jars, new OnlyLogging());
    // Without a PAP of the Server's, one on our class path will do.
    this.loader = apart.findResource(PAP) != null ? apart : reopen(apart);
  }

  private static URLClassLoader reopen(URLClassLoader apart) {
    try (apart) {
      return new URLClassLoader(apart.getURLs(), ServerLibraries.class.getClassLoader());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static URL url(Path path) {
    try {
      return path.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new IllegalStateException(e);
    }
  }

  boolean hasPap() {
    return loader.getResource(PAP) != null;
  }

  /**
   * A {@code DomainCheck}. Throws {@link InputException} if the Server's schemas or libraries
   * cannot be loaded.
   */
  @SuppressWarnings("unchecked") // Its declared type.
  Function<Path, Map<String, String>> check(ServerLayout server) {
    Function<Path, Map<String, String>> check =
        inside(
            () -> {
              try {
                return (Function<Path, Map<String, String>>)
                    loader
                        .loadClass(CHECK)
                        .getConstructor(Path.class)
                        .newInstance(server.conf().toAbsolutePath());
              } catch (ReflectiveOperationException | LinkageError e) {
                throw new InputException(
                    Location.of(server.lib()),
                    "the extension cannot be loaded with these libraries and the schemas in "
                        + server.conf()
                        + ": "
                        + Throwables.getRootCause(e));
              }
            });
    return domain -> inside(() -> check.apply(domain));
  }

  /** AuthzForce finds its extensions and schemas through the thread's class loader. */
  private <T> T inside(Supplier<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader outside = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return work.get();
    } finally {
      thread.setContextClassLoader(outside);
    }
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }

  /** Shares our silent logging, since the Server's would write everything to the terminal. */
  private static final class OnlyLogging extends ClassLoader {
    OnlyLogging() {
      super(ClassLoader.getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      return name.startsWith("org.slf4j.")
          ? ServerLibraries.class.getClassLoader().loadClass(name)
          : super.findClass(name);
    }
  }
}
