package org.authzforceconflict.internal.library;

import com.google.common.base.Preconditions;
import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import org.authzforceconflict.api.ConflictPair;
import org.authzforceconflict.api.PolicyAnalysis;
import org.authzforceconflict.api.PolicyDiff;
import org.authzforceconflict.api.PropertyResult;
import org.authzforceconflict.api.QueryAnswer;
import org.authzforceconflict.internal.analysis.Analysis;
import org.authzforceconflict.internal.analysis.Progress;
import org.authzforceconflict.internal.compare.Comparison;
import org.authzforceconflict.internal.condition.Condition;
import org.authzforceconflict.internal.condition.Exactly;
import org.authzforceconflict.internal.condition.Terms;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.diagram.BudgetExceededException;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.fia.Outcome;
import org.authzforceconflict.internal.live.ChangeSummary;
import org.authzforceconflict.internal.live.Loading;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.query.Inquiry;
import org.authzforceconflict.internal.query.Property;
import org.authzforceconflict.internal.query.Query;
import org.authzforceconflict.internal.query.Showing;
import org.authzforceconflict.internal.query.Verifier;
import org.authzforceconflict.internal.report.Acceptances;
import org.authzforceconflict.internal.report.AnalysisReport;
import org.authzforceconflict.internal.report.RatedConflict;
import org.authzforceconflict.internal.source.DocumentReader;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.space.Vocabulary;
import org.authzforceconflict.internal.spec.Spec;
import org.authzforceconflict.internal.tolerant.TolerantReader;

/** Answers the public API's questions about one snapshot. */
public final class Library implements PolicyAnalysis {
  private static final Supplier<StandalonePdp> PDP = Suppliers.memoize(StandalonePdp::new);

  private final Snapshot snapshot;
  private final Spec spec;
  private final Terms terms;
  private final Vocabulary vocabulary;
  private final Supplier<List<ConflictPair>> conflicts = Suppliers.memoize(this::findConflicts);

  /** Throws {@link InputException} if the spec does not fit the policies. */
  public Library(Snapshot snapshot, Spec spec) {
    this.snapshot = snapshot;
    this.spec = spec;
    this.terms = Terms.of(snapshot);
    this.vocabulary =
        spec.declarations(terms, warning -> {}).over(Vocabulary.DEFAULT, List.of(snapshot));
  }

  public static PolicyAnalysis load(Path policies, Spec spec) {
    DocumentReader reader = TolerantReader.INSTANCE;
    return DeepStack.call(
        () ->
            new Library(
                Loading.snapshot(
                    PolicyFiles.read(policies, reader),
                    RootChoice.DEFAULT,
                    PDP.get().engine(),
                    null,
                    reader),
                spec));
  }

  @Override
  public List<ConflictPair> conflicts() {
    return conflicts.get();
  }

  private List<ConflictPair> findConflicts() {
    Acceptances accepted = Acceptances.read(Acceptances.fileFor(snapshot.tree().files().path()));
    AnalysisReport report =
        DeepStack.call(
            () ->
                AnalysisReport.ofConflicts(Analysis.of(snapshot, vocabulary), Progress.NONE)
                    .with(accepted));
    Preconditions.checkState(
        report.unanalysed().isEmpty(), "not analysed: %s", report.unanalysed());
    return ChangeSummary.pairs(
        report.conflicts().stream()
            .filter(RatedConflict::isOpen)
            .map(RatedConflict::conflict)
            .toList());
  }

  @Override
  public PolicyDiff diff(PolicyAnalysis older) {
    Library old = (Library) older;
    List<Snapshot> sides = List.of(old.snapshot, snapshot);
    Terms both = new Terms(sides);
    Vocabulary common =
        old.spec
            .declarations(both, warning -> {})
            .commonWith(spec.declarations(both, warning -> {}))
            .over(Vocabulary.DEFAULT, sides);
    return DeepStack.call(() -> Results.of(Comparison.of(old.snapshot, snapshot, common)));
  }

  @Override
  public List<QueryAnswer> query(String when) {
    return ask(
        bind(when),
        List.of(),
        query -> {
          List<Showing> found = query.decisions(Outcome.DECISIONS, List.of(), Inquiry.CASES);
          return found.stream()
              .map(each -> Results.of(each, found.size() == 1, List.of(), List.of()))
              .toList();
        });
  }

  @Override
  public List<QueryAnswer> list(String when, DecisionType decision, String... attributes) {
    return list(bind(when), Outcome.anyNamed(decision.value()), List.of(attributes));
  }

  @Override
  public List<QueryAnswer> permitted(Map<String, List<String>> subject, String... attributes) {
    List<Formula> parts = new ArrayList<>();
    subject.forEach(
        (name, values) ->
            terms.find(name).ifPresent(keys -> parts.add(Exactly.of(keys, values, terms))));
    return list(Formula.and(parts), Outcome.PERMIT, List.of(attributes));
  }

  private List<QueryAnswer> list(Formula condition, Outcome decision, List<String> attributes) {
    return ask(
        condition,
        attributes,
        query ->
            query.list(decision, Integer.MAX_VALUE, Progress.NONE).rows().stream()
                .map(row -> Results.of(row.showing(), row.outright(), attributes, row.facets()))
                .toList());
  }

  private Formula bind(String when) {
    return terms.bind(Condition.parseOrAny(when)).formula();
  }

  private List<QueryAnswer> ask(
      Formula condition, List<String> listed, Function<Query, List<QueryAnswer>> question) {
    try {
      Query query =
          Query.of(snapshot, vocabulary, condition, listed.stream().map(terms::named).toList());
      Preconditions.checkArgument(
          query.isMet(), "no request fits the condition and what the spec declares");
      Optional<String> obstacle = query.inquiry().obstacle();
      Preconditions.checkState(obstacle.isEmpty(), obstacle.orElse(""));
      return question.apply(query);
    } catch (BudgetExceededException e) {
      throw new IllegalStateException(Inquiry.TOO_ENTANGLED, e);
    }
  }

  @Override
  public List<PropertyResult> verify() {
    Preconditions.checkState(spec.hasProperties(), "%s has no properties", spec.file());
    List<Property> properties = spec.properties(terms, warning -> {});
    Verifier verifier = Verifier.of(snapshot, vocabulary, properties);
    return properties.stream()
        .map(property -> Results.of(verifier.rule(property), terms.names()))
        .toList();
  }
}
