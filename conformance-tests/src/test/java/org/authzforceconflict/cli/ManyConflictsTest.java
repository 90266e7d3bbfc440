package org.authzforceconflict.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.authzforceconflict.testing.Xml3.*;
import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.RESOURCE;
import static org.authzforceconflict.testing.Xml3.ROLE;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.collect.Iterables;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A text report of very many conflicts counts them all, and claims a witness only for those that
 * have one.
 */
class ManyConflictsTest {
  @TempDir Path folder;

  @Test
  void aParentWithThousandsDoesNotHideAnothersOnlyOne() {
    String hidden =
        IntStream.range(0, 92)
            .mapToObj(i -> says("p" + i, i % 2 == 0 ? "Deny" : "Permit", is(ROLE, "a", "r" + i)))
            .collect(joining());
    Path file =
        Workspace.write(
            folder.resolve("root.xml"),
            set(
                "root",
                "first-applicable",
                "",
                says("closed", "Deny", is(RESOURCE, "old")),
                set("old", "permit-overrides", is(RESOURCE, "old"), hidden),
                set(
                    "payments",
                    "permit-overrides",
                    is(RESOURCE, "pay"),
                    says("pay", "Permit", ""),
                    says("fraud", "Deny", is(ROLE, "x")))));
    assertThat(Run.of("analyze", file).flat())
        .contains("The rest are only counted", "1. pay permits what fraud denies");
  }

  @Test
  void theRestAreCountedAndStillFailAGate() {
    Path file =
        Workspace.write(
            folder.resolve("root.xml"),
            set(
                "root",
                "first-applicable",
                "",
                IntStream.range(0, 100)
                    .mapToObj(
                        i ->
                            says(
                                "p" + i,
                                i % 2 == 0 ? "Deny" : "Permit",
                                is(ROLE, "r" + i)
                                    + is(ACTION, "a", "b" + i, "c" + i % 7)
                                        .replace(">a<", i == 99 ? ">z<" : ">a<")))
                    .collect(joining())));
    Run all = Run.of("analyze", file, "--all", "--time-limit", "0", "--fail-on", "permit-wins");
    Run brief = Run.of("analyze", file, "--time-limit", "0", "--fail-on", "permit-wins");
    assertThat(all.flat()).contains("2,457 conflicts, each confirmed");
    assertThat(brief.flat())
        .contains(
            "2,457 conflicts, 400 confirmed",
            "The rest are only counted",
            "1. p1 permits what p2 denies",
            " --conflict ")
        .doesNotContain("each confirmed");
    assertThat(List.of(brief.code(), all.code())).containsOnly(1);
    assertThat(Iterables.getLast(brief.err().lines().toList()))
        .isEqualTo(Iterables.getLast(all.err().lines().toList()))
        .contains("1,225 findings");
  }
}
