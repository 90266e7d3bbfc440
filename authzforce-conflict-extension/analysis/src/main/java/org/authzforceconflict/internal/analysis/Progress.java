package org.authzforceconflict.internal.analysis;

/** Hears how far a long piece of work has come. It may throw to cancel the work. */
public interface Progress {
  Progress NONE = (task, done, total) -> {};

  void report(String task, int done, int total);
}
