package org.authzforceconflict.internal.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.resolve.Resolver;
import org.authzforceconflict.internal.source.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "resolve",
    description =
        "Preview a way to settle a conflict, and with --write put it into the policy file, keeping"
            + " comments and layout.",
    footer = {
      "%nExamples:",
      "  conflicts resolve PATH --class '{P1, P2, ...}' --winner deny",
      "  conflicts resolve PATH --class '{P1, P2}' --with 'P1 & P2' --write",
      "  conflicts resolve PATH --class '{P1, P2}' --child P1 --decision permit",
      "  conflicts resolve PATH --expression 'P3 > P1 + P2'"
    })
final class ResolveCommand extends EditCommand {
  @Option(
      names = "--class",
      paramLabel = "CLASS",
      description =
          "'{a, b}' is the class of exactly those children; '{a, b, ...}' is every class that holds"
              + " both.")
  private @Nullable String members;

  @Option(
      names = "--child",
      paramLabel = "ID",
      description = "With --decision or --policy: the child to replace in that class.")
  private @Nullable String child;

  @CommandLine.ArgGroup(multiplicity = "1", heading = "%nWhat to do, one of:%n")
  private Action action = new Action();

  static final class Action {
    @Option(
        names = "--winner",
        paramLabel = "deny|permit|ID",
        description =
            "Who wins between the two children of the class. Their siblings keep their say.")
    @Nullable String winner;

    @Option(
        names = "--with",
        paramLabel = "E",
        description = "The expression that decides the class, in place of its resultant.")
    @Nullable String with;

    @Option(
        names = "--decision",
        paramLabel = "permit|deny|na",
        description = "What the child says in the class.")
    @Nullable String decision;

    @Option(
        names = "--policy",
        paramLabel = "FILE",
        description =
            "A policy that stands in for the child in the class; see the project command.")
    @Nullable Path policy;

    @Option(names = "--remove", description = "Remove the resolution for the class.")
    boolean remove;

    @Option(
        names = "--expression",
        paramLabel = "E",
        description = "A new integration expression for the whole parent. It takes no --class.")
    @Nullable String expression;
  }

  @Override
  public Integer call() {
    if ((members == null) != (action.expression != null)) {
      throw misuse(
          members == null
              ? "name the class with --class"
              : "--expression is for the whole parent; for one class use --with");
    }
    if ((child == null) != (action.decision == null && action.policy == null)) {
      throw misuse("--child goes with --decision or --policy");
    }
    Analysis analysis = analysis();
    Parent parent = AnalysisCommand.parent(analysis, parentId);
    Resolver resolver = new Resolver(analysis.model(), policies.reader(), parent);
    if (members == null) {
      return finish(analysis, resolver.expression(requireNonNull(action.expression)));
    }
    ClassPattern pattern = Resolver.pattern(parent, members);
    if (action.remove) {
      return finish(analysis, resolver.removeResolution(pattern));
    }

    if (child == null) {
      return finish(
          analysis,
          action.with == null
              ? resolver.settle(pattern, requireNonNull(action.winner))
              : resolver.resolution(pattern, action.with));
    }
    List<Integer> oneClass = Resolver.oneClass(parent, members);
    int index = parent.childIds().indexOf(child);
    return finish(
        analysis,
        action.policy == null
            ? resolver.replaceDecision(
                oneClass, index, Outcome.named(requireNonNull(action.decision)))
            : resolver.replaceProjected(
                oneClass, index, action.policy, Limits.read(action.policy)));
  }
}
