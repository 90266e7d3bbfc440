package org.authzforceconflict.release;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.authzforceconflict.testing.CaseStudy;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual says what the product does. */
class ManualTest {
  private static final Pattern COMMAND =
      Pattern.compile("(?ms)^\\$ \\./conflicts (.*?[^\\\\])\\n(.*?)(?=^\\$ |^```)");
  private static final String TABLES =
      Stream.of("subjects", "resources", "actions")
          .map("--%1$s examples/clinic-tables/%1$s.csv"::formatted)
          .collect(joining(" "));

  @TempDir Path folder;

  /**
   * Each command runs in turn. A line "..." in the page stands for any lines. White space is
   * ignored, since lines wrap where the folder's name makes them.
   */
  @ParameterizedTest
  @ValueSource(strings = {"walkthrough.md", "questions.md"})
  void aPageOfExamplesIsTrue(String page) {
    Path city = CaseStudy.barePolicies(folder.resolve("city"));
    List<MatchResult> steps =
        COMMAND.matcher(Workspace.read(Workspace.ROOT.resolve("docs/" + page))).results().toList();
    assertThat(steps).hasSizeGreaterThan(5);
    for (MatchResult step : steps) {
      Run run =
          Run.of(
              Pattern.compile("'([^']*)'|\\S+")
                  .matcher(step.group(1).replace("\\\n", "").replace("$tables", TABLES))
                  .results()
                  .map(
                      word ->
                          word.group(1) != null
                              ? word.group(1)
                              : word.group().startsWith("examples/")
                                  ? Workspace.ROOT.resolve(word.group())
                                  : word.group().matches("city|.*\\.xml")
                                      ? folder.resolve(word.group())
                                      : word.group())
                  .toArray());
      assertThat(run.code()).as(run.err()).isEqualTo(step.group(2).contains("FAILS") ? 1 : 0);
      assertThat(
              run.out()
                  .replace(city.getParent() + "/", "")
                  .replace(Workspace.ROOT + "/", "")
                  .replaceAll("\\s", ""))
          .as(step.group(1))
          .matches(
              step.group(2)
                  .lines()
                  .map(
                      line -> line.equals("...") ? ".*" : Pattern.quote(line.replaceAll("\\s", "")))
                  .collect(joining()));
    }
  }

  @Test
  void everyLinkLeadsSomewhere() {
    for (Path page :
        Iterables.concat(
            List.of(Workspace.ROOT.resolve("README.md")),
            Workspace.files(Workspace.ROOT.resolve("docs")))) {
      Pattern.compile("]\\((?!https?:)([^)#]+)")
          .matcher(page.toString().endsWith(".md") ? Workspace.read(page) : "")
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }
}
