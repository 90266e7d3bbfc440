package org.authzforceconflict.internal.live;

/**
 * What JMX shows of one PDP or domain. Its attributes are public, and docs/monitoring.md explains
 * them.
 */
public interface PolicyMetricsMXBean {
  long getPermits();

  long getDenies();

  long getNotApplicables();

  long getIndeterminates();

  long getReloads();

  long getRefusals();

  /** False while the files are not what is in force. */
  boolean isCurrent();

  double getPolicyAgeSeconds();

  /** -1 while they are not known. */
  int getUnsettledConflicts();

  long getAnalyses();

  double getAnalysisSeconds();
}
