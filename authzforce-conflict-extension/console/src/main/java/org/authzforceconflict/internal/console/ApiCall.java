package org.authzforceconflict.internal.console;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.live.Act;
import org.authzforceconflict.internal.report.Acceptances;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * One request to the API. Its fields are the query's parameters for a GET, and the body's members
 * for a POST.
 */
record ApiCall(Workbench workbench, Rights rights, Act act, JsonObject fields) {
  private static final int MAX_PAGE = 200;

  static ResponseStatusException bad(String message) {
    return new ResponseStatusException(HttpStatus.BAD_REQUEST, message);
  }

  Study study() {
    return workbench.study();
  }

  /** A study's report, with what is accepted now. */
  AnalysisReport report(Study study) {
    return study.report(Acceptances.read(workbench.repository().acceptances()));
  }

  /** Empty if the field is absent. */
  String optional(String name) {
    JsonElement value = fields.get(name);
    if (value != null && !value.isJsonNull() && !value.isJsonPrimitive()) {
      throw bad("\"" + name + "\" must be a string");
    }
    return value instanceof JsonPrimitive text ? text.getAsString() : "";
  }

  String text(String name) {
    if (optional(name).isBlank()) {
      throw bad("\"" + name + "\" is missing");
    }
    return optional(name);
  }

  /** The objects in an array. */
  List<ApiCall> objects(String name) {
    return Json.items(fields.get(name)).stream()
        .map(
            item -> {
              if (!(item instanceof JsonObject object)) {
                throw bad("\"" + name + "\" must hold objects");
              }
              return new ApiCall(workbench, rights, act, object);
            })
        .toList();
  }

  BigInteger offset() {
    return number("offset", 0);
  }

  int limit(int usual) {
    return number("limit", usual).min(BigInteger.valueOf(MAX_PAGE)).intValue();
  }

  BigInteger number(String name, int usual) {
    if (!optional(name).matches("\\d{0,5000}")) {
      throw bad("\"" + name + "\" must be a whole number, 0 or more");
    }
    return optional(name).isEmpty() ? BigInteger.valueOf(usual) : new BigInteger(optional(name));
  }

  /** The page of a list that the call asks for. */
  <T> JsonObject page(List<T> items, int usual, Function<T, JsonObject> view) {
    return Json.object(
        "count",
        String.valueOf(items.size()),
        "offset",
        offset().toString(),
        "limit",
        limit(usual),
        "items",
        items.stream()
            .skip(offset().min(BigInteger.valueOf(items.size())).longValue())
            .limit(limit(usual))
            .map(view));
  }
}
