package org.authzforceconflict.internal.server;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.IdReferenceType;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.StockPolicies;
import org.authzforceconflict.internal.diagram.DeepStack;
import org.authzforceconflict.internal.live.PolicyStore;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.source.Words;
import org.authzforceconflict.internal.spec.Breaches;
import org.authzforceconflict.internal.spec.Spec;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.policy.PolicyVersionPatterns;

/** Looks whether a change to a domain would break a property of its spec. */
final class PropertyCheck {
  static final String GUARD = "this domain refuses changes that break its properties";

  private PropertyCheck() {}

  /** Why these policies may not come into force, if they may not. */
  static Optional<String> refusal(Domain domain, Policies next) {
    Domain.InForce now = domain.inForce();
    if (!now.settings().refuseBrokenProperties()) {
      return Optional.empty();
    }
    List<String> reasons;
    try {
      Spec spec = domain.spec().spec();
      if (!spec.hasProperties()) {
        return Optional.empty();
      }
      if (!(next instanceof Snapshot after)) {
        return Optional.of(
            GUARD
                + ", and cannot check them here: "
                + Words.some(
                    Lists.transform(((StockPolicies) next).obstacles(), Problem::message), 3));
      }
      reasons =
          domain
              .tracker()
              .inTurn(
                  () ->
                      now.policies() instanceof Snapshot before
                          ? Breaches.by(before, after, spec, domain.spec().options())
                          : Breaches.in(after, spec, domain.spec().options()))
              .sentences();
    } catch (InputException e) {
      reasons = Lists.transform(e.problems(), Breaches::sentence);
    }
    return reasons.isEmpty()
        ? Optional.empty()
        : Optional.of(GUARD + ": " + String.join("\n", reasons));
  }

  /**
   * Checks a change of root. An upload that no root reaches is not checked, so this is where it
   * must be.
   *
   * @throws IllegalArgumentException which the Server answers with 400
   */
  static void checkRoot(Domain domain, @Nullable IdReferenceType root) {
    Domain.InForce now = domain.inForce();
    if (root == null || !now.settings().refuseBrokenProperties()) {
      return;
    }
    PolicyStore.Wanted wanted =
        new PolicyStore.Wanted(
            root.getValue(),
            Optional.ofNullable(root.getVersion())
                .map(version -> new PolicyVersionPatterns(version, null, null)));
    Optional<String> refusal;
    try {
      refusal =
          DeepStack.call(
              () ->
                  domain
                      .compile(wanted, now.policies().engine(), null)
                      .flatMap(next -> refusal(domain, next)));
    } catch (InputException e) {
      refusal =
          Optional.of(
              GUARD
                  + ", and cannot load the new root with the features that are on now; change those"
                  + " first: "
                  + e.problems().get(0).message());
    }
    if (refusal.isPresent()) {
      Callers.refuse(refusal.get());
      throw new IllegalArgumentException(refusal.get());
    }
  }
}
