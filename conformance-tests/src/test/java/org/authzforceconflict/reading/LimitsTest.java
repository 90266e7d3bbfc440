package org.authzforceconflict.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.authzforceconflict.testing.AtLimits;
import org.authzforceconflict.testing.Run;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Just past each limit comes a clear refusal, even in a small heap; just below it, an answer. */
class LimitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "file, 256 MiB",
    "nesting, 200 deep",
    "references, 100 deep",
    "fan-out, fan out",
    "variables, 300 deep",
    "expression-depth, 100",
    "expression-length, 1000000",
    "regex-length, 10000",
    "regex-depth, 100 deep"
  })
  void holds(String limit, String message) throws Exception {
    Run.ok("analyze", AtLimits.write(folder, limit, 0));
    Run run =
        Run.process(
            folder,
            Run.java(),
            "-Xmx64m",
            "-jar",
            Run.commandJar(),
            "analyze",
            AtLimits.write(folder, limit, 1));
    assertThat(run.code()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(".xml", message).doesNotContain("\tat ", "out of memory");
  }
}
