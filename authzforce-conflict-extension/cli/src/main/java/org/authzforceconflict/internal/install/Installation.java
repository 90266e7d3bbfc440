package org.authzforceconflict.internal.install;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.edit.XmlEditor;
import org.authzforceconflict.internal.source.EncodedText;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Xacml;

/**
 * The steps that install or remove the extension. All are worked out before any is taken, and they
 * are in an order that leaves a Server that starts, wherever they stop.
 */
public final class Installation {
  private static final String JAR = "authzforce-conflict-server.jar";

  private final ServerLayout server;
  private final List<Step> steps = new ArrayList<>();

  /**
   * One file to write or delete.
   *
   * @param content empty to delete it
   */
  public record Step(Path file, String purpose, Optional<byte[]> content) {}

  private Installation(ServerLayout server) {
    this.server = server;
  }

  public static Installation install(ServerLayout server) {
    Installation installation = new Installation(server);
    installation.write(server.lib().resolve(JAR), "the extension", Limits.read(bundle()));
    installation.configure(new ServerFiles(true));
    return installation;
  }

  /** Throws {@link InputException} while any stored policy uses our algorithms. */
  public static Installation uninstall(ServerLayout server) {
    List<Problem> needy =
        server.domainFolders().stream()
            .flatMap(domain -> ServerLayout.list(domain, 3).stream())
            .filter(
                file ->
                    Files.isRegularFile(file)
                        && file.toString().endsWith(".xml")
                        && !file.endsWith("pdp.xml")
                        && usesFia(file))
            .map(
                file ->
                    new Problem(
                        Location.of(file),
                        "still uses a FIA algorithm; replace it with a version that does not, and"
                            + " delete this one"))
            .toList();
    if (!needy.isEmpty()) {
      throw new InputException(needy);
    }
    Installation removal = new Installation(server);
    if (Files.exists(server.lib().resolve(JAR))) {
      removal.steps.add(new Step(server.lib().resolve(JAR), "the extension", Optional.empty()));
    }
    removal.configure(new ServerFiles(false));
    Collections.reverse(removal.steps);
    return removal;
  }

  private static boolean usesFia(Path file) {
    String text = EncodedText.decode(file, Limits.read(file)).text();
    return text.contains(Xacml.FIA_FOR_POLICIES) || text.contains(Xacml.FIA_FOR_RULES);
  }

  /** The JAR for the Server, which the build puts beside this command's own. */
  private static Path bundle() {
    try {
      return Path.of(Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolveSibling("extensions")
          .resolve(JAR);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private void configure(ServerFiles files) {
    edit(server.conf().resolve("catalog.xml"), "where our schema is", files::catalog);
    edit(
        server.conf().resolve("authzforce-ext.xsd"), "the import of our schema", files::extensions);
    edit(server.context(), "our hooks", files::context);
    for (Path domain : server.domainFolders()) {
      Path file = domain.resolve("pdp.xml");
      edit(file, "our policy provider and algorithms", xml -> files.pdp(file, xml));
    }
  }

  private void edit(Path file, String purpose, Consumer<XmlEditor> change) {
    XmlEditor xml = new XmlEditor(file, Limits.read(file));
    change.accept(xml);
    write(file, purpose, xml.toBytes());
  }

  private void write(Path file, String purpose, byte[] content) {
    if (!Files.exists(file) || !Arrays.equals(content, Limits.read(file))) {
      steps.add(new Step(file, purpose, Optional.of(content)));
    }
  }

  /** Empty if there is nothing to do. */
  public List<Step> steps() {
    return steps;
  }

  /**
   * Takes the steps, after copying each file that they touch. Returns the folder of those copies.
   */
  public Path apply() {
    Path backups = AtomicFiles.backupFor(server.home().resolve("conflicts"));
    for (Step step : steps) {
      Path whole = step.file.toAbsolutePath().normalize();
      Path home = server.home().toAbsolutePath().normalize();
      if (Files.exists(whole)) {
        AtomicFiles.write(
            backups.resolve(
                (whole.startsWith(home) ? home : requireNonNull(whole.getRoot()))
                    .relativize(whole)),
            Limits.read(whole));
      }
    }
    for (Step step : steps) {
      try {
        if (step.content.isPresent()) {
          AtomicFiles.write(step.file, step.content.get());
        } else {
          Files.delete(step.file);
        }
      } catch (IOException e) {
        throw new InputException(step.file, e);
      }
    }
    return backups;
  }
}
