package org.authzforceconflict.internal.console;

import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Overlap;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.fia.ClassPattern;
import org.authzforceconflict.internal.fia.ExpressionPrinter;
import org.authzforceconflict.internal.json.Json;
import org.authzforceconflict.internal.model.Element;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.model.PolicyTree;
import org.authzforceconflict.internal.naming.Names;
import org.authzforceconflict.internal.report.Acceptances;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.authzforceconflict.internal.report.JsonParts;
import org.authzforceconflict.internal.witness.Description;
import org.authzforceconflict.internal.witness.Proof;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/**
 * One state of the policies with all that the pages show of it, and the names by which the API
 * refers to its parts.
 */
final class Study {
  private final Analysis analysis;
  private final AnalysisReport report;
  private Map.@Nullable Entry<Acceptances, AnalysisReport> noted;
  private final Overlap.All overlaps;
  private final Names names;
  private final String version;

  /** A parent's key is its id. Where several share one, the later get a number after it. */
  private final BiMap<String, Parent> keys = HashBiMap.create();

  Study(Analysis analysis) {
    this.analysis = analysis;
    this.report = new AnalysisReport(analysis, Progress.NONE);
    this.overlaps = Overlap.in(analysis);
    analysis.hiddenConflicts(); // So that the first page need not wait for it.
    this.names = new Names(analysis.tree());
    this.version = analysis.tree().outline().version();
    for (Parent parent : analysis.tree().parents()) {
      String key = parent.id();
      for (int n = 2; keys.containsKey(key); n++) {
        key = parent.id() + " (" + n + ")";
      }
      keys.put(key, parent);
    }
  }

  Analysis analysis() {
    return analysis;
  }

  PolicyTree tree() {
    return analysis.tree();
  }

  /** The last one is kept, since every page asks for it. */
  synchronized AnalysisReport report(Acceptances accepted) {
    if (noted == null || !noted.getKey().equals(accepted)) {
      noted = Map.entry(accepted, report.with(accepted));
    }
    return noted.getValue();
  }

  Overlap.All overlaps() {
    return overlaps;
  }

  Names names() {
    return names;
  }

  String version() {
    return version;
  }

  /** The root for an empty key. A key is only ever looked up, so none can name a file. */
  Parent parent(String key) {
    Parent parent = key.isEmpty() ? tree().root() : keys.get(key);
    if (parent == null) {
      throw new ResponseStatusException(
          HttpStatus.NOT_FOUND, "there is no policy " + key + "; it may have been deleted");
    }
    return parent;
  }

  /** An element. {@code key} is that of the parent whose page shows it. */
  JsonObject element(Element element) {
    Parent shownOn = element instanceof Parent parent ? parent : tree().holders(element).get(0);

    return Json.object(
        "id",
        element.id(),
        "key",
        keys.inverse().get(shownOn),
        "name",
        names.of(element),
        "kind",
        element.tag(),
        "place",
        names.place(element),
        "description",
        Names.description(element));
  }

  JsonElement elements(List<? extends Element> elements) {
    return Json.value(elements.stream().map(this::element));
  }

  /** A class as a request may name it. */
  static String pattern(Parent parent, List<Integer> members, boolean open) {
    return ExpressionPrinter.of(parent.childIds()).print(new ClassPattern(members, open));
  }

  static JsonObject condition(Description description, Collection<String> known) {
    return Json.object(
        "cases",
        description.cases().stream()
            .map(phrases -> phrases.stream().filter(phrase -> !known.contains(phrase))),
        "complete",
        description.complete());
  }

  JsonObject proof(Proof proof) {
    return JsonParts.withProof(
        Json.object("summary", proof.witness().describe(analysis.model().space().names())), proof);
  }
}
