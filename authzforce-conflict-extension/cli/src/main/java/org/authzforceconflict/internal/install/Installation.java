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
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.authzforceconflict.internal.edit.XmlEditor;
import org.authzforceconflict.internal.engine.CoreVersion;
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
  static final String JAR = "authzforce-conflict-server.jar";

  private static final Pattern ENGINE = Pattern.compile("authzforce-ce-core-pdp-engine-(.+)\\.jar");

  private final ServerLayout server;
  private final List<Step> steps = new ArrayList<>();
  private final List<StoredDomain> ours = new ArrayList<>();
  private final List<StoredDomain> leaving = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** How far a Server has come. Each needs the one before it on every node of a cluster. */
  public enum Stage {
    JAR,
    /** With the schemas, the hooks and the log, so that it can load a domain of ours. */
    NODE,
    DOMAINS
  }

  /**
   * One file to write or delete.
   *
   * @param content empty to delete it
   */
  public record Step(Path file, String purpose, Optional<byte[]> content) {}

  private Installation(ServerLayout server) {
    this.server = server;
  }

  /**
   * Brings a Server up to a stage. With no {@code only}, the domains are all of them and the
   * template. With no {@code directPdp}, that stays as it is.
   */
  public static Installation install(
      ServerLayout server, Stage stage, List<StoredDomain> only, Optional<Boolean> directPdp) {
    checkCore(server);
    Installation installation = new Installation(server);
    List<StoredDomain> all = server.templateAndDomains();
    List<StoredDomain> chosen = stage != Stage.DOMAINS ? List.of() : only.isEmpty() ? all : only;
    installation.write(server.lib().resolve(JAR), "the extension", Limits.read(bundle()));
    if (stage != Stage.JAR) {
      installation.configureNode(new ServerFiles(true), directPdp);
    }
    installation.configure(chosen, new ServerFiles(true));
    Set<StoredDomain> switched = Set.copyOf(chosen);
    all.stream()
        .filter(domain -> switched.contains(domain) || domain.usesOurProvider())
        .forEach(installation.ours::add);
    return installation;
  }

  /**
   * Takes a Server back to a stage, or with none to stock. With {@code only}, just those domains go
   * back.
   *
   * @throws InputException while a stored policy of theirs uses our algorithms
   */
  public static Installation uninstall(
      ServerLayout server, Optional<Stage> stage, List<StoredDomain> only) {
    List<StoredDomain> chosen = only.isEmpty() ? server.templateAndDomains() : only;
    List<Problem> needy =
        chosen.stream()
            .flatMap(domain -> ServerLayout.list(domain.folder(), 3).stream())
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
    if (only.isEmpty() && stage.isEmpty() && Files.exists(server.lib().resolve(JAR))) {
      removal.steps.add(new Step(server.lib().resolve(JAR), "the extension", Optional.empty()));
    }
    if (only.isEmpty() && stage.orElse(Stage.JAR) == Stage.JAR) {
      removal.configureNode(new ServerFiles(false), Optional.of(false));
    }
    removal.configure(chosen, new ServerFiles(false));
    chosen.stream().filter(StoredDomain::usesOurProvider).forEach(removal.leaving::add);
    Collections.reverse(removal.steps);
    return removal;
  }

  private static void checkCore(ServerLayout server) {
    for (Path jar : ServerLayout.list(server.lib(), 1)) {
      Matcher engine = ENGINE.matcher(jar.getFileName().toString());
      Optional<String> objection =
          engine.matches() ? CoreVersion.objection(engine.group(1)) : Optional.empty();
      if (objection.isPresent()) {
        throw new InputException(Location.of(jar), objection.get() + "; nothing was changed");
      }
    }
  }

  private static boolean usesFia(Path file) {
    String text = EncodedText.decode(file, Limits.read(file)).text();
    return text.contains(Xacml.FIA_FOR_POLICIES) || text.contains(Xacml.FIA_FOR_RULES);
  }

  /** The JAR for the Server, which the build puts beside this command's own. */
  static Path bundle() {
    try {
      return Path.of(Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolveSibling("extensions")
          .resolve(JAR);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private void configureNode(ServerFiles files, Optional<Boolean> directPdp) {
    edit(server.conf().resolve("catalog.xml"), "where our schema is", files::catalog);
    edit(
        server.conf().resolve("authzforce-ext.xsd"), "the import of our schema", files::extensions);
    edit(
        server.context(),
        files.installs() && directPdp.isPresent()
            ? "our hooks, " + (directPdp.get() ? "with" : "without") + " direct decisions"
            : "our hooks",
        files::context,
        xml -> directPdp.ifPresent(on -> ServerFiles.directPdp(xml, on)));
    Path logging = server.conf().resolve("logback.xml");
    if (Files.exists(logging)) {
      edit(logging, "the audit trail", files::logging);
    } else if (files.installs()) {
      warnings.add(
          logging
              + " is not there, so the audit trail has no file. Send the logger "
              + PdpConfiguration.AUDIT_LOGGER
              + " to one, at INFO");
    }
  }

  private void configure(List<StoredDomain> domains, ServerFiles files) {
    for (StoredDomain domain : domains) {
      Path file = domain.configuration();
      edit(file, "our policy provider and algorithms", xml -> files.pdp(file, xml));
    }
  }

  @SafeVarargs
  private void edit(Path file, String purpose, Consumer<XmlEditor>... changes) {
    byte[] bytes = Limits.read(file);
    for (Consumer<XmlEditor> change : changes) {
      XmlEditor xml = new XmlEditor(file, bytes);
      change.accept(xml);
      bytes = xml.toBytes();
    }
    write(file, purpose, bytes);
  }

  private void write(Path file, String purpose, byte[] content) {
    if (!Files.exists(file) || !Arrays.equals(content, Limits.read(file))) {
      steps.add(new Step(file, purpose, Optional.of(content)));
    }
  }

  /** The domains that will use our provider. */
  public List<StoredDomain> ours() {
    return ours;
  }

  /** The domains that will go back to the stock provider. */
  public List<StoredDomain> leaving() {
    return leaving;
  }

  /** A running Server reads only its domains' files again. */
  public boolean needsRestart() {
    return steps.stream().anyMatch(step -> !step.file.endsWith("pdp.xml"));
  }

  public List<String> warnings() {
    return warnings;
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
