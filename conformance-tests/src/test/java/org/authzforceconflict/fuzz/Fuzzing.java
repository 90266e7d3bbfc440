package org.authzforceconflict.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;

/**
 * Runs Jazzer on both fuzzers side by side, for some minutes. What it has learnt stays in {@code
 * target/fuzz}.
 */
public final class Fuzzing {
  private static final int CHOICES = 512;
  private static final String GUIDES =
      "org.authzforceconflict.internal.**:org.ow2.authzforce.core.pdp.**";

  private Fuzzing() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path home = Workspace.ROOT.resolve("conformance-tests/target/fuzz");
    for (ParserFuzzer.Parser parser : ParserFuzzer.Parser.values()) {
      byte[] first = {(byte) List.of(ParserFuzzer.Parser.values()).indexOf(parser)};
      for (String text : Corpus.of(parser)) {
        AtomicFiles.write(
            home.resolve("ParserFuzzer/corpus/" + parser + text.hashCode()),
            Bytes.concat(first, text.getBytes(UTF_8)));
      }
    }
    Random random = new Random(1);
    for (int n = 0; n < 32; n++) {
      byte[] input = new byte[CHOICES];
      random.nextBytes(input);
      AtomicFiles.write(home.resolve("DecisionFuzzer/corpus/random" + n), input);
    }
    Map<Path, Process> running = new LinkedHashMap<>();
    for (Class<?> fuzzer : List.of(DecisionFuzzer.class, ParserFuzzer.class)) {
      Path folder = home.resolve(fuzzer.getSimpleName());
      running.put(folder, start(fuzzer, folder, Integer.parseInt(arguments[0])));
    }
    int failures = 0;
    for (Map.Entry<Path, Process> each : running.entrySet()) {
      boolean passed = each.getValue().waitFor() == 0;
      failures += passed ? 0 : 1;
      System.out.println(
          (passed ? "Nothing found; see " : "FAILED; see ") + each.getKey().resolve("log.txt"));
    }
    System.exit(failures);
  }

  /**
   * Jazzer switches them on, and the engine and Saxon assert things that do not hold for valid
   * input.
   */
  static void switchAssertionsOff() {
    ClassLoader.getSystemClassLoader().setDefaultAssertionStatus(false);
  }

  private static Process start(Class<?> fuzzer, Path folder, int minutes) throws IOException {
    Files.createDirectories(folder.resolve("corpus"));
    List<String> command =
        new ArrayList<>(List.of(Run.java().toString(), "-Xss64m", "-Xmx3g", "-XX:+UseSerialGC"));
    for (String property : List.of("project.root", "javax.xml.datatype.DatatypeFactory")) {
      command.add("-D" + property + "=" + System.getProperty(property));
    }
    command.addAll(
        List.of(
            "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
            "-cp",
            System.getProperty("java.class.path"),
            "com.code_intelligence.jazzer.Jazzer",
            "--target_class=" + fuzzer.getName(),
            "--instrumentation_includes=" + GUIDES,
            "--custom_hook_includes=" + GUIDES,
            "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexInjection",
            "-max_total_time=" + 60 * minutes,
            "-max_len=" + (fuzzer == DecisionFuzzer.class ? CHOICES : 8192),
            "-timeout=120",
            "-rss_limit_mb=0",
            "corpus"));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log.txt").toFile())
        .start();
  }
}
