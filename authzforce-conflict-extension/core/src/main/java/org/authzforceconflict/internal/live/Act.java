package org.authzforceconflict.internal.live;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What someone did, or tried to do, to the policies.
 *
 * @param user who signed in, if anyone did
 * @param address where the call came from
 * @param policy the id that the call named, if it named one; likewise {@code version}
 */
public record Act(
    Kind kind,
    @Nullable String user,
    @Nullable String address,
    @Nullable String policy,
    @Nullable String version) {
  /** Files were changed from outside: by another node, a tool or an editor. */
  public static final Act FILES = new Act(Kind.FILES, null, null, null, null);

  /** Its {@code toString} is the word in the audit trail. */
  public enum Kind {
    FILES,
    CONSOLE,
    UPLOAD,
    DELETE,
    PDP_PROPERTIES,
    ATTRIBUTE_PROVIDERS,
    DOMAIN_PROPERTIES,
    PRP_PROPERTIES,
    CREATE_DOMAIN,
    DELETE_DOMAIN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  public static Act by(Kind kind, @Nullable String user, @Nullable String address) {
    return new Act(kind, user, address, null, null);
  }

  public Act on(@Nullable String id, @Nullable String itsVersion) {
    return new Act(kind, user, address, id, itsVersion);
  }
}
