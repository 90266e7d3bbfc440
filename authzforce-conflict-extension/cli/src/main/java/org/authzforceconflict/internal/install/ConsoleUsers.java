package org.authzforceconflict.internal.install;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.console.AccessFile;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.source.EncodedText;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;

/** Adds people to the console's access file, and leaves the rest of it as it is. */
public final class ConsoleUsers {
  /** What needs no escaping in the file, or in HTTP Basic. */
  public static final String NAME = "[A-Za-z0-9_.@-]+";

  private static final int TOKEN_BYTES = 24;
  private static final SecureRandom RANDOM = new SecureRandom();

  private ConsoleUsers() {}

  /**
   * Returns the user's token, of which only the hash is stored.
   *
   * @param read domain ids, or {@code *}; likewise {@code write}
   * @throws InputException if the file is faulty, or names the user and {@code replace} is false
   */
  public static String add(
      Path conf, String name, List<String> read, List<String> write, boolean replace) {
    Path file = conf.resolve(AccessFile.NAME);
    if (AccessFile.in(conf).filter(access -> access.names(name)).isPresent() && !replace) {
      throw new InputException(
          Location.of(file),
          name + " is there already; --force gives them a new token, and these rights");
    }
    String before =
        Files.exists(file) ? EncodedText.decode(file, Limits.read(file)).withoutMark() : "";
    String others =
        before
            .replaceAll(
                "(?m)^[ \\t]*user\\."
                    + Pattern.quote(name)
                    + "\\.(sha256|read|write)(?=[\\s=:]|$)(.*\\\\\\R)*.*\\R?",
                "")
            .stripTrailing();
    byte[] secret = new byte[TOKEN_BYTES];
    RANDOM.nextBytes(secret);
    String token = HexFormat.of().formatHex(secret);
    // The blank line also ends a last line that was left open with a backslash.
    AtomicFiles.write(
        file,
        (others.isEmpty() ? "" : others + "\n\n")
            + line(name, "sha256", List.of(AccessFile.hash(token).toString()))
            + line(name, "read", read)
            + line(name, "write", write));
    return token;
  }

  private static String line(String name, String key, List<String> values) {
    return values.isEmpty()
        ? ""
        : "user.%s.%s = %s\n".formatted(name, key, String.join(", ", values).replace("\\", "\\\\"));
  }
}
