package org.authzforceconflict.internal.report;

import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.logic.AttributeName;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.source.Json;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.space.AttributeNames;
import org.authzforceconflict.internal.space.RequestSpace;
import org.authzforceconflict.internal.space.TestWording;

/** What an analysis takes for granted about requests. Every report says it. */
public record Assumptions(
    List<AttributeName> multiValued,
    List<AttributeName> singleValued,
    List<String> opaqueTests,
    AttributeNames names) {
  public static Assumptions of(SymbolicModel model) {
    RequestSpace space = model.space();
    List<String> opaque =
        model.tree().parents().stream()
            .flatMap(parent -> parent.leaves().stream())
            .distinct()
            .flatMap(
                leaf -> {
                  if (leaf instanceof Formula.Compare compare
                      && !space.dimension(compare.attribute()).cells().follows(compare.test())) {
                    return Stream.of(
                        space.names().of(compare.attribute())
                            + " "
                            + TestWording.of(compare.test(), Truth.TRUE));
                  }
                  return leaf instanceof Formula.Opaque test
                      ? Stream.of(test.text())
                      : Stream.empty();
                })
            .distinct()
            .toList();
    return new Assumptions(
        space.attributes().stream().filter(space::isMultiValued).toList(),
        space.attributes().stream().filter(name -> !space.isMultiValued(name)).toList(),
        opaque,
        space.names());
  }

  public void write(Page page) {
    page.blank();
    page.line("ASSUMED (change it with --multi-valued ID or --single-valued ID)");
    page.row(
        "several",
        multiValued.isEmpty()
            ? "no attribute has more than one value"
            : "values for " + Words.some(Lists.transform(multiValued, names::of), 20));
    if (!singleValued.isEmpty()) {
      page.row(
          "one", "value at most for " + Words.some(Lists.transform(singleValued, names::of), 20));
    }
    if (!opaqueTests.isEmpty()) {
      page.row("opaque", "any result for " + Words.some(opaqueTests, 3));
    }
  }

  public JsonObject toJson() {
    return Json.object(
        "multiValued",
        multiValued.stream().map(this::attribute),
        "singleValued",
        singleValued.stream().map(this::attribute),
        "opaqueTests",
        opaqueTests);
  }

  private JsonObject attribute(AttributeName name) {
    return Json.object("category", name.category(), "id", name.id(), "name", names.of(name));
  }
}
