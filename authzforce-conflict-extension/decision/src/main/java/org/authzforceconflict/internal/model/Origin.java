package org.authzforceconflict.internal.model;

import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicySource;

/** Where a parent is written. */
public record Origin(PolicyDocument document, PolicySource source) {
  public Location location() {
    return document.at(source.line());
  }

  public Location childLocation(int index) {
    return document.at(source.members().get(index).line());
  }

  public boolean isTopLevel() {
    return source.ordinal() == 0;
  }
}
