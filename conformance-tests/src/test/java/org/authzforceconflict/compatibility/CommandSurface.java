package org.authzforceconflict.compatibility;

import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.request;

import com.google.common.base.Splitter;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.authzforceconflict.internal.cli.Main;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands, their flags, the exit codes and the JSON that they write. */
final class CommandSurface {
  private CommandSurface() {}

  static void addTo(Set<String> lines, Samples samples) {
    CommandLine main = new CommandLine(Main.class);
    arguments("command conflicts", main.getCommandSpec(), lines);
    main.getSubcommands()
        .forEach((name, each) -> arguments("command " + name, each.getCommandSpec(), lines));
    Path varied = samples.varied();
    Run unknownKind = Run.of("analyze", varied, "--fail-on", "unknown");
    Splitter.on(", ")
        .split(Samples.between(unknownKind, "--fail-on takes ", ";"))
        .forEach(kind -> lines.add("command analyze --fail-on takes " + kind));

    Path baseline = samples.folder().resolve("baseline.json");
    Path changed = samples.changed();
    Path denyFirst = samples.ordered(false);
    lines.add("exit " + Run.of("analyze", varied, "--write-baseline", baseline).code() + " done");
    for (String gate : List.of("change", "new-permit")) {
      lines.add(
          "exit %d diff --fail-on %s failed"
              .formatted(Run.of("diff", varied, changed, "--fail-on", gate).code(), gate));
    }
    lines.add(
        "exit "
            + Run.of("analyze", varied, "--fail-on", "any").code()
            + " analyze --fail-on failed");
    lines.add("exit " + unknownKind.code() + " bad usage");
    lines.add(
        "exit " + Run.of("analyze", samples.write("broken", "<Policy")).code() + " bad input");
    lines.add("exit " + crash(denyFirst) + " a fault in the tool");

    JsonFields.addTo(lines, "baseline", JsonParser.parseString(Workspace.read(baseline)));
    json(lines, "analyze", varied);
    JsonFields.addTo(
        lines,
        "analyze",
        Run.ok("analyze", varied, "--format", "json", "--time-limit", "0").json());
    JsonFields.addTo(
        lines,
        "sarif",
        Run.ok("analyze", varied, "--format", "sarif", "--baseline", baseline).json());
    json(lines, "classes", varied);
    for (String request :
        List.of(
            request(ROLE, "doctor", ACTION, "write"), request("subject/Role:string", "doctor"))) {
      Path file = Workspace.write(samples.folder().resolve("request.xml"), request);
      JsonFields.addTo(
          lines,
          "decide",
          Run.ok("decide", varied, "--request", file, "--explain", "--format", "json").json());
    }
    Run.ok(
        "accept",
        changed,
        "--reason",
        "why",
        "--conflict",
        Run.ok("analyze", changed, "--format", "json").rows("conflicts", "id").get(0));
    JsonFields.addTo(
        lines,
        "accepted-conflicts",
        JsonParser.parseString(Workspace.read(changed.resolve("accepted-conflicts.json"))));
    json(lines, "analyze", changed);
    questions(lines, samples);
    json(lines, "diff", varied, changed);
    json(lines, "diff", denyFirst, samples.ordered(true));
  }

  private static void questions(Set<String> lines, Samples samples) {
    Path guessed = samples.ordered(true);
    Path spec =
        Workspace.write(
            samples.folder().resolve("spec.yaml"),
            "assume: [not tag is absent]\n"
                + "properties: [{when: tag includes secret, never: Permit}]");
    Path examples = samples.folder().resolve("examples");
    Workspace.write(examples.resolve("deny/open.xml"), request("resource/tag:string", "open"));
    Run verify =
        Run.of("verify", guessed, "--spec", spec, "--examples", examples, "--format", "json");
    lines.add("exit " + verify.code() + " verify failed");
    JsonFields.addTo(lines, "verify", verify.json());
    JsonFields.addTo(
        lines,
        "query",
        Run.ok("query", guessed, "--when", "tag includes secret", "--format", "json").json());
    JsonFields.addTo(
        lines, "query", Run.ok("query", guessed, "--list", "tag", "--format", "json").json());
    List<Object> tables =
        Stream.of("subjects", "resources", "actions")
            .flatMap(
                name ->
                    Stream.<Object>of("--" + name, Workspace.CLINIC_TABLES.resolve(name + ".csv")))
            .toList();
    JsonFields.addTo(
        lines,
        "analyze",
        Run.ok(
                Stream.concat(
                        Stream.of("analyze", Workspace.CLINIC, "--format", "json"), tables.stream())
                    .toArray())
            .json());
    for (List<Object> more :
        List.<List<Object>>of(
            List.of(), List.of("--explain"), List.of("--explain", "--against", Workspace.CLINIC))) {
      lines.add(
          "csv access "
              + Run.ok(
                      Stream.of(List.of("access", Workspace.CLINIC), tables, more)
                          .flatMap(List::stream)
                          .toArray())
                  .out()
                  .lines()
                  .findFirst()
                  .orElseThrow());
    }
  }

  private static void json(Set<String> lines, String command, Path... paths) {
    Object[] arguments =
        Stream.of(List.of(command, "--format", "json"), List.of(paths))
            .flatMap(List::stream)
            .toArray();
    JsonFields.addTo(lines, command, Run.ok(arguments).json());
  }

  private static void arguments(String command, CommandSpec spec, Set<String> lines) {
    lines.add(command);
    spec.positionalParameters()
        .forEach(each -> lines.add(command + " argument " + each.index() + demands(each)));
    for (OptionSpec option : spec.options()) {
      for (String name : option.names()) {
        lines.add(
            command + " " + name + (option.arity().min() > 0 ? " VALUE" : "") + demands(option));
        Stream<String> values =
            option.type().isEnum()
                ? Arrays.stream(option.type().getEnumConstants()).map(Object::toString)
                : Splitter.on('|')
                    .splitToStream(option.paramLabel())
                    .filter(word -> word.matches("[a-z-]+"));
        values.forEach(
            value -> lines.add(command + " " + name + " takes " + value.toLowerCase(Locale.ROOT)));
      }
    }
  }

  private static String demands(ArgSpec argument) {
    return (argument.required() && argument.group() == null ? ", required" : "")
        + (argument.isMultiValue() ? ", repeatable" : "")
        + (argument.splitRegex().isEmpty() ? "" : ", split at '" + argument.splitRegex() + "'");
  }

  /** The exit code when something throws that the tool does not expect. */
  private static int crash(Path policies) {
    PrintWriter broken =
        new PrintWriter(Writer.nullWriter()) {
          @Override
          public void write(String text, int offset, int length) {
            throw new IllegalStateException();
          }
        };
    return Main.run(broken, new PrintWriter(Writer.nullWriter()), "analyze", policies.toString());
  }
}
