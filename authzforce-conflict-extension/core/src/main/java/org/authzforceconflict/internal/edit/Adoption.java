package org.authzforceconflict.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.fia.Algorithm;
import org.authzforceconflict.internal.fia.IntegrationBuilder;
import org.authzforceconflict.internal.model.Origin;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.source.Formats;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Member;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Xml;
import org.ow2.authzforce.core.pdp.api.policy.TopLevelPolicyElementType;

/**
 * Writes a ready AuthzForce configuration around some policies, moved to the FIA algorithms with no
 * decision changed.
 */
public final class Adoption {
  private final PolicyTree tree;
  private final List<Problem> notes = new ArrayList<>();

  Adoption(Snapshot snapshot) {
    this.tree = snapshot.tree();
    snapshot
        .unsupported()
        .forEach(
            problem ->
                notes.add(
                    new Problem(
                        problem.location(),
                        problem.message()
                            + "; the PDP will refuse this policy until that is mended, or the"
                            + " extension is listed in pdp.xml")));
  }

  /** What the user should know of the work so far. */
  List<Problem> notes() {
    return notes;
  }

  /**
   * Writes the configuration, and returns what the user should know.
   *
   * @param overwrite whether to replace an earlier one; what it replaces is kept as a backup
   */
  public static List<Problem> write(Snapshot snapshot, Path out, boolean overwrite) {
    Adoption adoption = new Adoption(snapshot);
    try {
      adoption.write(out, overwrite);
    } catch (IOException e) {
      throw new InputException(out, e);
    }
    return adoption.notes;
  }

  private void write(Path out, boolean overwrite) throws IOException {
    Map<String, String> configuration = PdpConfiguration.files(tree);
    List<Path> inTheWay =
        Stream.concat(Stream.of(PdpConfiguration.POLICIES), configuration.keySet().stream())
            .map(out::resolve)
            .filter(path -> Files.exists(path, LinkOption.NOFOLLOW_LINKS))
            .toList();
    if (!inTheWay.isEmpty() && !overwrite) {
      throw new InputException(
          Location.of(inTheWay.get(0)),
          "already exists; choose another folder, or add --force to replace it and keep a backup");
    }
    if (AtomicFiles.isWithin(/* path= */ out, /* outer= */ tree.files().path())) {
      throw new InputException(
          Location.of(out),
          "lies inside "
              + tree.files().path()
              + ", which would then hold every policy twice; choose another folder");
    }
    Map<Path, byte[]> policies = policies();
    Path staging = AtomicFiles.scratchFor(out.resolve(PdpConfiguration.POLICIES));
    Files.createDirectories(staging);
    policies.forEach((name, bytes) -> AtomicFiles.write(staging.resolve(name), bytes));
    Path spec = Formats.specFor(tree.files().path());
    if (Files.exists(spec)) {
      AtomicFiles.write(staging.resolve(Formats.SPEC), Limits.read(spec));
    }
    for (Path old : inTheWay) {
      Path backup = AtomicFiles.backupFor(old);
      if (Files.isDirectory(old)) {
        Files.move(old, backup);
      } else {
        Files.copy(old, backup);
      }
      notes.add(
          new Problem(Location.of(old), "replaced; the old one is now " + backup.getFileName()));
    }
    Files.move(staging, out.resolve(PdpConfiguration.POLICIES), StandardCopyOption.ATOMIC_MOVE);
    configuration.forEach((name, text) -> AtomicFiles.write(out.resolve(name), text));
  }

  /** The moved policies, by their place under {@code policies/}. */
  Map<Path, byte[]> policies() {
    Map<Path, byte[]> policies = new LinkedHashMap<>();
    for (PolicyDocument document : tree.files().documents()) {
      if (policies.put(name(document.file()), moved(document)) != null) {
        throw new InputException(
            Location.of(document.file()),
            "another file would also be written as " + name(document.file()) + "; rename one");
      }
    }
    if (ExplicitRoot.isNeeded(tree)) {
      policies.put(
          name(ExplicitRoot.file(tree)),
          ExplicitRoot.text(
              tree,
              PolicyEditor.equivalentSettings(tree.root(), tree.origin(tree.root()).source()),
              ""));
    }
    return policies;
  }

  /** The file's place under {@code policies/}, with a name that the provider will read. */
  private Path name(Path file) {
    Path relative =
        file.equals(tree.files().path())
            ? Path.of(CharMatcher.anyOf(".~#").trimLeadingFrom(file.getFileName().toString()))
            : tree.files().path().relativize(file);
    return Formats.accepts(relative) && !Formats.isJson(relative)
        ? relative
        : Path.of(relative + ".xml");
  }

  /** A reference in JSON does not say what kind of policy it means, and in XML it must. */
  private String printed(PolicyDocument document) {
    String xml = Xml.print(document.root().xacml(), document.namespaces());
    for (Member.Reference reference :
        document
            .root()
            .references()
            .filter(each -> tree.find(each.kind(), each.id(), Optional.empty()).isEmpty())
            .toList()) {
      xml =
          xml.replaceAll(
              "<PolicySetIdReference([^>]*>"
                  + Pattern.quote(Xml.escapeText(reference.id()))
                  + ")</PolicySetIdReference>",
              "<PolicyIdReference$1</PolicyIdReference>");
    }
    return xml;
  }

  private byte[] moved(PolicyDocument document) {
    byte[] bytes =
        document.form() != PolicyDocument.Form.AS_WRITTEN
            ? printed(document).getBytes(UTF_8)
            : Limits.read(document.file());
    PolicyEditor editor = new PolicyEditor(document.file(), bytes);
    Origin root = tree.origin(tree.root());
    document
        .root()
        .withInline()
        .forEach(
            source -> {
              boolean rules = source.kind() == TopLevelPolicyElementType.POLICY;
              Optional<Algorithm> standard = Algorithm.withId(source.algorithm(), rules);
              if (source.ordinal() == 0
                  && root.document().file().equals(document.file())
                  && tree.choice().expression() != null) {
                editor.configure(
                    source, PolicyEditor.equivalentSettings(tree.root(), root.source()));
              } else if (standard.isPresent() && source.parameters().isEmpty()) {
                editor.configure(
                    source,
                    List.of(
                        new PolicyEditor.Setting(
                            IntegrationBuilder.EXPRESSION, standard.get().shortName() + "(*)")));
              } else if (!source.algorithm().equals(Algorithm.fiaId(rules))) {
                notes.add(
                    new Problem(
                        document.at(source.line()),
                        source.id()
                            + " keeps its algorithm, because "
                            + (standard.isPresent()
                                ? "ours would refuse its combiner parameters"
                                : "that is not a standard one")));
              }
            });
    return editor.toBytes();
  }
}
