package org.authzforceconflict.internal.pdp;

import com.google.common.collect.Lists;
import org.authzforceconflict.internal.decision.Policies;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.decision.StockPolicies;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Problem;
import org.authzforceconflict.internal.spec.Breaches;
import org.authzforceconflict.internal.spec.Spec;
import org.authzforceconflict.internal.spec.SpecFile;
import org.jspecify.annotations.Nullable;

/**
 * Keeps policies out of force unless every property of their spec holds. It judges each state on
 * its own, and not against the one before, since a refused change stays in the folder and would
 * otherwise come into force with a restart.
 */
record PropertyGuard(SpecFile spec) {
  private static final String SETTING = "refuseBrokenProperties is on, and ";

  /**
   * Throws {@link InputException} for policies that must be refused. Those in force serve only to
   * say what the spec's names have meant.
   */
  void check(Policies policies, @Nullable Policies inForce) {
    Location place = Location.of(spec.file());
    Spec written = spec.spec();
    if (!written.hasProperties()) {
      throw new InputException(place, SETTING + "this file is missing or has no properties");
    }
    if (!(policies instanceof Snapshot snapshot)) {
      throw new InputException(((StockPolicies) policies).obstacles())
          .withHint(SETTING + "these policies cannot be analysed");
    }
    Breaches breaches = Breaches.in(snapshot, written, spec.options());
    if (breaches.isEmpty() && inForce instanceof Snapshot before) {
      breaches = Breaches.byRenaming(before, snapshot, written, spec.options());
    }
    if (!breaches.isEmpty()) {
      throw new InputException(
          Lists.transform(
              breaches.sentences(), sentence -> new Problem(place, SETTING + sentence)));
    }
  }
}
