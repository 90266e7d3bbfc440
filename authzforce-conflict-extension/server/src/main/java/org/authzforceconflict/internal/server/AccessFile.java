package org.authzforceconflict.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.authzforceconflict.internal.console.Rights;
import org.authzforceconflict.internal.source.EncodedText;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.springframework.http.HttpHeaders;

/**
 * Who may read and write which domains. It is read for each request, so that taking a right away
 * needs no restart.
 */
final class AccessFile {
  static final String NAME = "conflicts-access.properties";
  private static final Pattern KEY =
      Pattern.compile("user\\..+\\.(sha256|read|write)|role\\..+\\.(read|write)");

  /** A fast hash protects only a secret that cannot be guessed. */
  private static final int MIN_TOKEN = 20;

  private final Map<String, String> entries;

  private AccessFile(Map<String, String> entries) {
    this.entries = entries;
  }

  /**
   * Empty if there is no file or it names nobody.
   *
   * @throws InputException if it is faulty
   */
  static Optional<AccessFile> in(Path folder) {
    Path file = folder.resolve(NAME);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(EncodedText.decode(file, Limits.read(file)).withoutMark()));
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(Location.of(file), String.valueOf(e.getMessage()));
    }
    Map<String, String> entries =
        Map.copyOf(Maps.transformValues(Maps.fromProperties(properties), String::strip));
    entries.forEach(
        (key, value) -> {
          if (!KEY.matcher(key).matches()) {
            throw new InputException(
                Location.of(file),
                "unknown key "
                    + key
                    + "; expected user.NAME.sha256, or user.NAME or role.NAME with .read or"
                    + " .write");
          }
          if (key.endsWith(".sha256") && !value.matches("\\p{XDigit}{64}")) {
            throw new InputException(Location.of(file), key + " must be 64 hexadecimal digits");
          }
        });
    return entries.isEmpty() ? Optional.empty() : Optional.of(new AccessFile(entries));
  }

  /** The sender, as {@code user.NAME} and {@code role.NAME}; nothing for a stranger. */
  Set<String> identify(HttpServletRequest request) {
    List<String> credential = basic(request);
    if (credential.size() == 2 && entries.containsKey("user." + credential.get(0) + ".sha256")) {
      String user = "user." + credential.get(0);
      byte[] expected = HexFormat.of().parseHex(entries.get(user + ".sha256"));
      return credential.get(1).length() >= MIN_TOKEN
              && MessageDigest.isEqual(
                  expected, Hashing.sha256().hashString(credential.get(1), UTF_8).asBytes())
          ? Set.of(user)
          : Set.of();
    }
    Set<String> roles =
        entries.keySet().stream()
            .filter(key -> key.startsWith("role."))
            .map(key -> key.substring(0, key.lastIndexOf('.')))
            .collect(toSet());
    try {
      if (!roles.isEmpty() && request.getUserPrincipal() == null && credential.size() == 2) {
        request.login(credential.get(0), credential.get(1));
      }
    } catch (ServletException refused) {
      return Set.of();
    }
    return roles.stream()
        .filter(role -> request.isUserInRole(role.substring("role.".length())))
        .collect(toSet());
  }

  /** The name and password, if the request has them. */
  private static List<String> basic(HttpServletRequest request) {
    String header = Strings.nullToEmpty(request.getHeader(HttpHeaders.AUTHORIZATION));
    try {
      return header.regionMatches(true, 0, "Basic ", 0, 6)
          ? Splitter.on(':')
              .limit(2)
              .splitToList(
                  new String(Base64.getDecoder().decode(header.substring(6).strip()), UTF_8))
          : List.of();
    } catch (IllegalArgumentException notBase64) {
      return List.of();
    }
  }

  Rights rights(Set<String> sender, String domain) {
    Predicate<String> has =
        right ->
            sender.stream()
                .flatMap(
                    name ->
                        Splitter.on(',')
                            .trimResults()
                            .omitEmptyStrings()
                            .splitToStream(entries.getOrDefault(name + right, "")))
                .anyMatch(each -> each.equals("*") || each.equals(domain));
    return has.test(".write") ? Rights.WRITE : has.test(".read") ? Rights.READ : Rights.NONE;
  }
}
