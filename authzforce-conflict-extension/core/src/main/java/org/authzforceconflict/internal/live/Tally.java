package org.authzforceconflict.internal.live;

import org.authzforceconflict.internal.analysis.Analysis;

/**
 * What is remembered of an analysis when it has gone.
 *
 * @param complete false if a part was too large to analyse, so that there may be more
 */
public record Tally(int conflicts, int unsettled, boolean complete) {
  static Tally of(Analysis analysis) {
    return new Tally(
        analysis.conflicts().size(),
        (int) analysis.conflicts().stream().filter(conflict -> !conflict.settled()).count(),
        analysis.unanalysed().isEmpty());
  }
}
