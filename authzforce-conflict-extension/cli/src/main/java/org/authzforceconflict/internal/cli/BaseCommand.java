package org.authzforceconflict.internal.cli;

import com.google.gson.JsonElement;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.report.Page;
import org.authzforceconflict.internal.source.Problem;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: its two streams, and a way to show progress. */
abstract class BaseCommand implements Callable<Integer> {
  private static final Duration QUIET = Duration.ofSeconds(2);

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  CommandSpec spec;

  private long nextProgress = System.nanoTime() + QUIET.toNanos();

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  Page page() {
    return new Page(out());
  }

  void print(JsonElement json) {
    Json.write(json, out());
    out().println();
  }

  /** Writes a line to stderr at once. */
  void tell(String message) {
    PrintWriter err = spec.commandLine().getErr();
    new Page(err).line(message);
    err.flush();
  }

  /** Says why a requested check failed, and returns the exit code for that. */
  int failed(String reason) {
    tell("failed: " + reason);
    return Main.CHECK_FAILED;
  }

  void warn(Problem problem) {
    tell("warning: " + problem);
  }

  /** Says where a long run is, every few seconds. */
  void progress(String task, int done, int total) {
    if (System.nanoTime() - nextProgress >= 0) {
      tell(total == 0 ? task + "..." : "%s: %d of %d".formatted(task, done, total));
      nextProgress = System.nanoTime() + QUIET.toNanos();
    }
  }

  CommandLine.ParameterException misuse(String message) {
    return new CommandLine.ParameterException(spec.commandLine(), message);
  }
}
