package org.authzforceconflict.benchmarks;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.SymbolicModel;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.logic.Values;
import org.authzforceconflict.internal.model.Parent;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.space.Dimension;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.witness.Point;
import org.authzforceconflict.internal.witness.Witness;
import org.authzforceconflict.testing.Apps;
import org.authzforceconflict.testing.Spread;
import org.authzforceconflict.testing.Workspace;
import org.authzforceconflict.testing.Xml3;

/**
 * The policies and requests of the benchmarks, as files, so that every engine's JVM reads the same
 * ones.
 */
final class Workloads {
  static final Path FOLDER =
      Workspace.ROOT.resolve("conformance-tests/target/benchmarks").toAbsolutePath().normalize();

  /** A power of two. No engine here has a cache of decisions. */
  static final int REQUESTS = 1024;

  private static final ImmutableMap<String, String> PUBLIC =
      ImmutableMap.of(
          "continue",
          "continue-a/continue-a-xacml3.xml",
          "itrust",
          "xpa/itrust3-20/itrust3-20.xml");

  private static final String FLOOR = Xml3.says("only", "Permit", Xml3.is(Xml3.ACTION, "read"));

  private Workloads() {}

  static Path policies(String name) {
    return FOLDER.resolve(name + ".xml");
  }

  static List<String> requests(String name) {
    return Splitter.on('\0').splitToList(Workspace.read(FOLDER.resolve(name + ".requests")));
  }

  /** {@code name} is that of a public set, "floor", or a shape and a size, as in "prefix-1000". */
  static void write(String name) {
    List<String> requests;
    if (PUBLIC.containsKey(name)) {
      AtomicFiles.write(
          policies(name), Limits.read(Workspace.data("policies/" + PUBLIC.get(name))));
      requests =
          aimedAtRules(Analysis.of(Workspace.snapshot(policies(name)), Vocabulary.DEFAULT).model());
    } else if (name.equals("floor-continue")) {
      write("continue");
      Workspace.write(policies(name), FLOOR);
      requests = requests("continue");
    } else if (name.equals("abac")) {
      Abac abac = new Abac();
      Workspace.write(policies(name), abac.xml());
      requests = Stream.generate(abac::request).limit(REQUESTS).toList();
    } else if (name.startsWith("spread")) {
      Spread spread = spread(name);
      Workspace.write(policies(name), spread.xml());
      requests = Stream.generate(spread::wholeRequest).limit(REQUESTS).toList();
    } else {
      Apps apps = apps(name.equals("floor") ? "apps-1" : name);
      Workspace.write(policies(name), name.equals("floor") ? FLOOR : apps.xml());
      requests = apps.requests(REQUESTS);
    }
    Workspace.write(
        FOLDER.resolve(name + ".requests"),
        String.join("\0", requests)
            .replace("ReturnPolicyIdList=\"true\"", "ReturnPolicyIdList=\"false\""));
  }

  static Spread spread(String name) {
    return new Spread(Integer.parseInt(name.substring("spread-".length())));
  }

  static Apps apps(String name) {
    List<String> parts = Splitter.on('-').splitToList(name);
    return new Apps(
        Integer.parseInt(parts.get(1)),
        parts.get(0).equals("apps")
            ? Apps.Shape.PLAIN
            : Apps.Shape.valueOf(parts.get(0).toUpperCase(Locale.ROOT)));
  }

  /**
   * Each request meets a random rule and the Targets above it. Every other attribute gets a random
   * value.
   */
  private static List<String> aimedAtRules(SymbolicModel model) {
    Random random = new Random(1);
    List<Witness> aims =
        model.compute(
            () ->
                model.tree().parents().stream()
                    .filter(Parent::holdsRules)
                    .flatMap(
                        policy ->
                            policy.children().stream()
                                .map(
                                    rule ->
                                        model
                                            .diagrams()
                                            .and(
                                                model.scope(policy),
                                                model.outcomes().decides(rule))))
                    .filter(set -> !set.isEmpty())
                    .map(set -> Witness.at(Point.simplestIn(set), model.space()))
                    .toList());
    return Stream.generate(
            () -> {
              Witness request = aims.get(random.nextInt(aims.size()));
              for (Dimension dimension : model.space().dimensions()) {
                if (!request.has(dimension.key().name())) {
                  request =
                      request.with(
                          dimension.key(),
                          List.of(
                              Values.text(
                                  dimension
                                      .cells()
                                      .sample(random.nextInt(dimension.cells().size())))));
                }
              }
              return request.toXml();
            })
        .limit(REQUESTS)
        .toList();
  }
}
