package org.authzforceconflict.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.authzforceconflict.internal.cli.Main;

/** One run of the command line. */
public record Run(int code, String out, String err) {
  /** Runs it in this JVM. */
  public static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Run(code, out.toString(), err.toString());
  }

  /** Runs it, and expects success. */
  public static Run ok(Object... arguments) {
    Run run = of(arguments);
    assertThat(run.code).as(run.err).isZero();
    return run;
  }

  /** Runs another program. */
  public static Run process(Path folder, Object... command)
      throws IOException, InterruptedException {
    Path err = Files.createTempFile("stderr", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .put("CI", "true"); // Or the launcher would make an archive in the user's cache.
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    Run run = new Run(process.waitFor(), out, Files.readString(err));
    Files.delete(err);
    return run;
  }

  public static Path java() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  public static Path commandJar() {
    return Workspace.ROOT.resolve("authzforce-conflict-extension/cli/target/conflicts.jar");
  }

  public JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }

  /** The objects in an array of the JSON output. */
  public List<JsonObject> objects(String member) {
    return Lists.transform(json().getAsJsonArray(member).asList(), JsonElement::getAsJsonObject);
  }

  /** Some fields of each of those objects, with spaces between. */
  public List<String> rows(String member, String... fields) {
    return Lists.transform(
        objects(member),
        object ->
            Arrays.stream(fields)
                .map(
                    field ->
                        object.get(field) instanceof JsonPrimitive text
                            ? text.getAsString()
                            : String.valueOf(object.get(field)))
                .collect(joining(" ")));
  }

  /** The output with every run of white space as one space. */
  public String flat() {
    return out.replaceAll("\\s+", " ");
  }

  /** Checks that the input was refused in one message that has these parts. */
  public void assertRefused(String... parts) {
    assertThat(code).as(out + err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err)
        .containsOnlyOnce("error: ")
        .contains(parts)
        .doesNotContain("Exception", "\tat ");
  }
}
