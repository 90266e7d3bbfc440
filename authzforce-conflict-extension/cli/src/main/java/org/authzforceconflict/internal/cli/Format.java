package org.authzforceconflict.internal.cli;

/** The forms of a report. */
enum Format {
  TEXT,
  JSON
}
