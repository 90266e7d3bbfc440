package org.authzforceconflict.internal.cli;

import java.nio.file.Path;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.edit.Adoption;
import org.authzforceconflict.internal.edit.Pinning;
import org.authzforceconflict.internal.source.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "adopt",
    description =
        "Write a ready AuthzForce configuration: pdp.xml, catalog.xml, pdp-ext.xsd and the"
            + " policies, moved to the FIA algorithms with no decision changed.",
    footer = {"%nExample:", "  conflicts adopt examples/city-gis --out my-pdp"})
final class AdoptCommand extends PolicyCommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write. It can be moved afterwards.")
  private Path out = Path.of("");

  @Option(
      names = "--force",
      description = "Replace an earlier configuration there, keeping it as a backup.")
  private boolean force;

  @Override
  public Integer call() {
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
