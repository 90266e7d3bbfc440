package org.authzforceconflict.internal.cli;

import java.util.List;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.export.ProjectedPolicy;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.report.Assumptions;
import org.authzforceconflict.internal.resolve.Resolver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "project",
    description =
        "Show one child cut down to one class. Edit the XACML form and give it to resolve --policy"
            + " to change it there alone.",
    footer = {"%nExample:", "  conflicts project examples/city-gis --class '{P1, P2}' --child P1"})
final class ProjectCommand extends AnalysisCommand {
  enum Output {
    TEXT,
    XACML
  }

  @Option(
      names = "--parent",
      paramLabel = "ID",
      description = "The policy set or policy whose children are meant. Default: the root.")
  private @Nullable String parentId;

  @Option(
      names = "--class",
      required = true,
      paramLabel = "CLASS",
      description = "The children that apply, such as '{P1, P2}'.")
  private String members = "";

  @Option(names = "--child", required = true, paramLabel = "ID", description = "The one to show.")
  private String child = "";

  @Option(names = "--format", paramLabel = "text|xacml", description = "Default: text.")
  private Output format = Output.TEXT;

  @Override
  public Integer call() {
    Analysis analysis = analysis();
    Parent parent = parent(analysis, parentId);
    ProjectedPolicy projected =
        ProjectedPolicy.of(
            analysis.model(),
            parent,
            Resolver.oneClass(parent, members),
            parent.childIds().indexOf(child));
    if (format == Output.XACML) {
      out().print(projected.toXacml(analysis));
      return Main.DONE;
    }
    Names names = new Names(analysis.tree());
    page()
        .line(
            names.withPlace(projected.child())
                + " on the class "
                + names.members(parent, projected.members())
                + " of "
                + names.of(parent));
    for (ProjectedPolicy.Part part : projected.parts()) {
      page().blank();
      page().line(part.outcome().label());
      page().condition(part.condition(), List.of());
      page().row("by", names.deciders(part.rules()));
    }
    Assumptions.of(analysis.model()).write(page());
    return Main.DONE;
  }
}
