package org.authzforceconflict.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import com.google.common.hash.HashCode;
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
import java.util.stream.Stream;
import org.authzforceconflict.internal.source.EncodedText;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Location;
import org.springframework.http.HttpHeaders;

/**
 * Who may read and write which domains. It is read for each request, so that taking a right away
 * needs no restart.
 */
public final class AccessFile {
  public static final String NAME = "conflicts-access.properties";
  private static final Pattern KEY =
      Pattern.compile("user\\..+\\.(sha256|read|write)|role\\..+\\.(read|write)");

  /** A fast hash protects only a secret that cannot be guessed. */
  private static final int MIN_TOKEN = 20;

  /** What follows a hash when sha256sum reads its standard input. */
  private static final Pattern HASH = Pattern.compile("(\\p{XDigit}{64})(\\s+\\*?-)?");

  private final Map<String, String> entries;

  /**
   * Someone who has signed in.
   *
   * @param keys the {@code user.NAME} or {@code role.NAME}s that give them rights
   */
  public record Visitor(String name, Set<String> keys) {}

  private AccessFile(Map<String, String> entries) {
    this.entries = entries;
  }

  /**
   * Empty if there is no file or it names nobody.
   *
   * @throws InputException if it is faulty
   */
  public static Optional<AccessFile> in(Path folder) {
    Path file = folder.resolve(NAME);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    Properties properties = new Properties();
    String text = EncodedText.decode(file, Limits.read(file)).withoutMark();
    try {
      properties.load(new StringReader(text));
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
          if (key.endsWith(".sha256") && !HASH.matcher(value).matches()) {
            throw new InputException(Location.of(file), key + " must be 64 hexadecimal digits");
          }
        });
    return entries.isEmpty() ? Optional.empty() : Optional.of(new AccessFile(entries));
  }

  /** Whether any line is about this user. */
  public boolean names(String user) {
    return Stream.of(".sha256", ".read", ".write")
        .anyMatch(suffix -> entries.containsKey("user." + user + suffix));
  }

  /** The value of a {@code sha256} key. */
  public static HashCode hash(String token) {
    return Hashing.sha256().hashString(token, UTF_8);
  }

  /** The sender; empty for a stranger. */
  public Optional<Visitor> identify(HttpServletRequest request) {
    List<String> credential = basic(request);
    if (credential.size() == 2 && entries.containsKey("user." + credential.get(0) + ".sha256")) {
      String user = "user." + credential.get(0);
      byte[] expected = HexFormat.of().parseHex(entries.get(user + ".sha256"), 0, 64);
      return credential.get(1).length() >= MIN_TOKEN
              && MessageDigest.isEqual(expected, hash(credential.get(1)).asBytes())
          ? Optional.of(new Visitor(credential.get(0), Set.of(user)))
          : Optional.empty();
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
      return Optional.empty();
    }
    Set<String> held =
        roles.stream()
            .filter(role -> request.isUserInRole(role.substring("role.".length())))
            .collect(toSet());
    return held.isEmpty()
        ? Optional.empty()
        : Optional.of(new Visitor(Strings.nullToEmpty(request.getRemoteUser()), held));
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

  public Rights rights(Visitor visitor, String domain) {
    Predicate<String> has =
        right ->
            visitor.keys.stream()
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
