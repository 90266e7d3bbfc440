package org.authzforceconflict.internal.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.edit.Adoption;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.authzforceconflict.internal.edit.Pinning;
import org.authzforceconflict.internal.edit.SingleSet;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Words;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "adopt",
    description =
        "Write a ready AuthzForce configuration: pdp.xml, catalog.xml, pdp-ext.xsd and the"
            + " policies, moved to the FIA algorithms with no decision changed. Or, with --single,"
            + " one PolicySet to upload to AuthzForce Server.",
    footer = {
      "%nExamples:",
      "  conflicts adopt examples/city-gis --out my-pdp",
      "  conflicts adopt examples/city-gis --single --out root.xml"
    })
final class AdoptCommand extends PolicyCommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write, which can be moved afterwards; with --single, the file.")
  private Path out = Path.of("");

  @Option(
      names = "--force",
      description = "Replace an earlier configuration there, keeping it as a backup.")
  private boolean force;

  @Option(
      names = "--single",
      description = "Write the policies as one PolicySet without references, and no configuration.")
  private boolean single;

  @Option(
      names = "--id",
      paramLabel = "ID",
      description = "With --single, its id. Default: root, which is the root of a new domain.")
  private @Nullable String id;

  @Option(
      names = "--set-version",
      paramLabel = "V",
      description =
          "With --single, its version. The Server wants a higher one for each upload. Default:"
              + " 1.0.")
  private @Nullable String version;

  private Integer writeSingle() {
    String name = requireNonNullElse(id, "root");
    PolicyVersion number;
    try {
      number = new PolicyVersion(requireNonNullElse(version, "1.0"));
    } catch (IllegalArgumentException e) {
      throw misuse("--set-version must be numbers with dots between, such as 1.2");
    }
    if (AtomicFiles.isWithin(/* path= */ out, /* outer= */ path)) {
      throw new InputException(
          Location.of(out),
          "lies inside "
              + path
              + ", which would then hold every policy twice; choose another place");
    }
    if (!force && Files.exists(out)) {
      throw new InputException(
          Location.of(out), "already exists; choose another name, or add --force");
    }
    Snapshot snapshot = load();
    if (Files.isRegularFile(out)) {
      AtomicFiles.write(AtomicFiles.backupFor(out), Limits.read(out));
    }
    SingleSet.write(snapshot, name, number, out).forEach(this::warn);
    List<String> geometry = PdpConfiguration.geometryIds(snapshot.tree());
    page()
        .paragraph(
            "Wrote version %s of the PolicySet %s to %s. POST it to a domain's pap/policies.%s%s"
                .formatted(
                    number,
                    name,
                    out,
                    snapshot.tree().root().reads().xpath()
                        ? " It has XPaths, so the domain needs the feature xpath-eval."
                        : "",
                    geometry.isEmpty()
                        ? ""
                        : " It has geometries, so the domain needs the features "
                            + String.join(", ", geometry)
                            + "."));
    return Main.DONE;
  }

  @Override
  public Integer call() {
    if (single) {
      return writeSingle();
    }
    if (id != null || version != null) {
      throw misuse("--id and --set-version go with --single");
    }
    if (policies.hasConfiguration()) {
      throw misuse(
          "adopt writes a new pdp.xml, which would lack the attribute providers and settings of"
              + " yours. Run it without --pdp, then copy its policyProvider and combiningAlgorithm"
              + " elements into your own file");
    }
    Snapshot snapshot = load();
    Adoption.write(snapshot, out, force).forEach(this::warn);
    page()
        .paragraph(
            "Wrote pdp.xml, catalog.xml, pdp-ext.xsd and %s under policies/ to %s. Put the plugin JAR on AuthzForce's class path and give it those three files; it then follows changes to policies/."
                .formatted(Words.count(snapshot.tree().files().documents().size(), "file"), out));
    String root = Pinning.of(snapshot.tree()).id();
    page()
        .paragraph(
            root == null
                ? "A new file there joins the others. pdp.xml pins these ones, so to delete one,"
                    + " remove its pin too."
                : "pdp.xml pins the root, %s, so a new file applies once the root refers to it."
                    .formatted(root));
    return Main.DONE;
  }
}
