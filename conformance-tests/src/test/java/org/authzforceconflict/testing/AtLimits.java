package org.authzforceconflict.testing;

import static java.util.stream.Collectors.joining;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.anyOf;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.function;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.match;
import static org.authzforceconflict.testing.Xml3.policy;
import static org.authzforceconflict.testing.Xml3.rule;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;
import static org.authzforceconflict.testing.Xml3.setRef;
import static org.authzforceconflict.testing.Xml3.value;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.authzforceconflict.internal.source.Limits;

/** Policies at and past our limits. */
public final class AtLimits {
  private AtLimits() {}

  /** Writes policies that are {@code over} units past a limit. The root is in top.xml. */
  public static Path write(Path folder, String limit, int over) throws IOException {
    Path policies = Files.createDirectories(folder.resolve(limit + over));
    String leaf = says("p", "Permit", is(ROLE, "a"));
    String test = apply("string-is-in", value("string", "a"), bag(ROLE, false));
    Function<String, String> matching =
        regex -> says("p", "Permit", anyOf(match("string-regexp-match", regex, ROLE, false)));
    String xml =
        switch (limit) {
          case "nesting" -> {
            int depth = Limits.XML_DEPTH - 5 + over;
            yield says(
                "p",
                "Permit",
                "",
                condition(
                    ("<Apply FunctionId=\"" + function("not") + "\">").repeat(depth)
                        + test
                        + "</Apply>".repeat(depth)));
          }
          case "references" -> chain(policies, Limits.POLICY_DEPTH - 1 + over, 1, leaf);
          case "fan-out" -> chain(policies, 21 + 4 * over, 2, leaf);
          case "variables" ->
              policy(
                  "p",
                  "deny-overrides",
                  "",
                  IntStream.range(0, Limits.VARIABLE_DEPTH / 2 + over)
                      .mapToObj(
                          i ->
                              "<VariableDefinition VariableId=\"v"
                                  + i
                                  + "\">"
                                  + (i == 0
                                      ? test
                                      : apply(
                                          "not",
                                          "<VariableReference VariableId=\"v" + (i - 1) + "\"/>"))
                                  + "</VariableDefinition>")
                      .collect(joining()),
                  rule("r", "Permit", ""));
          case "expression-depth" ->
              set(
                  "root",
                  "(".repeat(Limits.EXPRESSION_DEPTH - 1 + 2 * over)
                      + "p"
                      + ")".repeat(Limits.EXPRESSION_DEPTH - 1 + 2 * over),
                  "",
                  leaf);
          case "expression-length" ->
              set("root", "p" + " + NA".repeat(Limits.EXPRESSION_LENGTH / 5 - 1 + over), "", leaf);
          case "regex-length" -> matching.apply("a".repeat(Limits.REGEX_LENGTH + over));
          case "regex-depth" ->
              matching.apply(
                  "(".repeat(Limits.REGEX_DEPTH + over)
                      + "a"
                      + ")".repeat(Limits.REGEX_DEPTH + over));
          case "children" ->
              policy(
                  "p",
                  "deny-overrides",
                  "",
                  IntStream.range(0, Limits.CHILDREN + over)
                      .mapToObj(i -> rule("r" + i, "Permit", ""))
                      .collect(joining()));
          default -> leaf;
        };
    Path file = Workspace.write(policies.resolve("top.xml"), xml);
    if (limit.equals("file") && over > 0) {
      try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
        sparse.setLength(Limits.FILE_BYTES + 1L);
      }
    }
    return policies;
  }

  /** A policy that says this to the role guest, by a regular expression that is too long for us. */
  public static String unreadable(String id, String effect) {
    String regex = "^(guest" + "|somebody".repeat(Limits.REGEX_LENGTH / 8) + ")$";
    return says(id, effect, anyOf(match("string-regexp-match", regex, ROLE, false)));
  }

  /** Levels of sets, each of which refers to all those of the next. */
  private static String chain(Path policies, int levels, int width, String leaf) {
    IntFunction<String> below =
        level ->
            level == levels
                ? leaf
                : IntStream.range(0, width)
                    .mapToObj(i -> setRef("s" + level + "-" + i))
                    .collect(joining());
    for (int level = 1; level < levels; level++) {
      for (int i = 0; i < width; i++) {
        Workspace.write(
            policies.resolve(level + "-" + i + ".xml"),
            set("s" + level + "-" + i, "deny-overrides", "", below.apply(level + 1)));
      }
    }
    return set("top", "deny-overrides", "", below.apply(1));
  }
}
