package org.authzforceconflict.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.export.Export;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.authzforceconflict.internal.report.Baseline;
import org.authzforceconflict.internal.report.Page;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;

/** Everything that the console answers. A path is only ever looked up here. */
public final class Routes {
  private static final ImmutableList<String> SCRIPTS =
      ImmutableList.of(
          "app",
          "api",
          "dom",
          "parts",
          "editing",
          "conflicts",
          "conflict",
          "tree",
          "findings",
          "policies",
          "pictures",
          "class",
          "try",
          "suggest",
          "activity",
          "access",
          "properties",
          "completion");
  private static final ImmutableMap<String, Route> ALL = all();

  /** {@code needs} is NONE for the files that hold nothing of any policy. */
  record Route(String method, Rights needs, Function<ApiCall, Reply> answer) {}

  private Routes() {}

  static @Nullable Route find(String path) {
    return ALL.get(path);
  }

  /** The pages' style sheet. */
  public static Reply stylesheet() {
    return resource("console.css", "text/css");
  }

  /** The API's routes, as "GET /api/status". */
  public static List<String> api() {
    return ALL.entrySet().stream()
        .filter(each -> each.getKey().startsWith("/api/"))
        .map(each -> each.getValue().method + " " + each.getKey())
        .toList();
  }

  private static ImmutableMap<String, Route> all() {
    ImmutableMap.Builder<String, Route> routes =
        ImmutableMap.<String, Route>builder()
            .put("/", file("index.html", "text/html"))
            .put("/console.css", file("console.css", "text/css"))
            .put("/icon.svg", file("icon.svg", "image/svg+xml"))
            .put("/openapi.yaml", file("openapi.yaml", "text/plain"))
            .put("/api/status", get(call -> call.workbench().status(call.rights())))
            .put("/api/overview", get(FindingViews::overview))
            .put("/api/conflicts", get(ConflictViews::conflicts))
            .put("/api/conflict", get(ConflictViews::one))
            .put("/api/groups", get(ConflictViews::groups))
            .put("/api/tree", get(ConflictViews::tree))
            .put("/api/accept", post(Rights.WRITE, Edits::accept))
            .put("/api/overlaps", get(FindingViews::overlaps))
            .put("/api/findings", get(FindingViews::findings))
            .put("/api/policies", get(PolicyViews::search))
            .put("/api/policy", get(PolicyViews::policy))
            .put("/api/source", get(PolicyViews::source))
            .put("/api/classes", get(ClassViews::classes))
            .put("/api/class", get(ClassViews::oneClass))
            .put("/api/projection", get(ClassViews::projection))
            .put("/api/attributes", get(Trials::attributes))
            .put("/api/terms", get(AccessViews::terms))
            .put("/api/matrix", get(AccessViews::matrix))
            .put("/api/cell", get(AccessViews::cell))
            .put("/api/properties", get(SpecViews::properties))
            .put("/api/spec", get(SpecViews::text))
            .put("/api/save-spec", post(Rights.WRITE, SpecViews::save))
            .put("/api/add-property", post(Rights.WRITE, SpecViews::addProperty))
            .put("/api/try", post(Rights.READ, Trials::decide))
            .put("/api/check", post(Rights.READ, Edits::check))
            .put("/api/preview", post(Rights.READ, Edits::preview))
            .put("/api/apply", post(Rights.WRITE, Edits::apply))
            .put("/api/export", new Route("GET", Rights.READ, Routes::export))
            .put("/api/report", new Route("GET", Rights.READ, Routes::report));
    SCRIPTS.forEach(name -> routes.put("/" + name + ".js", file(name + ".js", "text/javascript")));
    return routes.buildOrThrow();
  }

  private static Route get(Function<ApiCall, JsonObject> view) {
    return new Route("GET", Rights.READ, view.andThen(Reply::of));
  }

  private static Route post(Rights needs, Function<ApiCall, JsonObject> action) {
    return new Route("POST", needs, action.andThen(Reply::of));
  }

  private static Route file(String name, String type) {
    return new Route("GET", Rights.NONE, call -> resource(name, type));
  }

  private static Reply resource(String name, String type) {
    try {
      return Reply.of(type, new ClassPathResource(name, Routes.class).getContentAsString(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Reply export(ApiCall call) {
    Analysis analysis = call.study().analysis();
    Workbench.whole(analysis.snapshot());
    return Reply.of("application/xml", Export.of(analysis, Export.MAX_CLASSES).xml())
        .savedAs("conflict-free.xml");
  }

  private static Reply report(ApiCall call) {
    AnalysisReport report = call.report(call.study());
    return switch (call.optional("format")) {
      case "json" -> Reply.of(report.toJson()).savedAs("conflicts.json");
      case "sarif" -> Reply.of(report.toSarif(Baseline.NONE)).savedAs("conflicts.sarif");
      case "", "text" -> {
        StringWriter text = new StringWriter();
        report.write(new Page(new PrintWriter(text)), Baseline.NONE, Integer.MAX_VALUE);
        yield Reply.of("text/plain", text.toString()).savedAs("conflicts.txt");
      }
      default -> throw ApiCall.bad("\"format\" must be text, json or sarif");
    };
  }
}
