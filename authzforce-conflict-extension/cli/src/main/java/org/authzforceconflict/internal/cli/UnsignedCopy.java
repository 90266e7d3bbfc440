package org.authzforceconflict.internal.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ow2.authzforce.core.pdp.api.XmlUtils;

/**
 * Copies a signed JAR without its signature, for the launcher's archive: Java archives no class of
 * a signed one. The copy is made only if every entry is as it was signed.
 */
public final class UnsignedCopy {
  private static final Pattern SIGNATURE = Pattern.compile("META-INF/[^/]+\\.(MF|SF|RSA|DSA|EC)");

  private UnsignedCopy() {}

  /** Copies the JAR of Saxon, which AuthzForce starts for any policy, to the one argument. */
  public static void main(String[] arguments) throws IOException, URISyntaxException {
    copy(
        Path.of(
            XmlUtils.SAXON_PROCESSOR
                .getClass()
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI()),
        Path.of(arguments[0]));
  }

  /** Throws {@link SecurityException} for an entry that was changed or added after the signing. */
  static void copy(Path signed, Path copy) throws IOException {
    try (JarFile from = new JarFile(signed.toFile(), true);
        ZipOutputStream to =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
      to.setLevel(Deflater.NO_COMPRESSION);
      for (JarEntry entry : Collections.list(from.entries())) {
        if (!entry.isDirectory() && !SIGNATURE.matcher(entry.getName()).matches()) {
          to.putNextEntry(new ZipEntry(entry.getName()));
          try (InputStream bytes = from.getInputStream(entry)) {
            bytes.transferTo(to);
          }
          if (entry.getCodeSigners() == null) {
            throw new SecurityException(signed + ": " + entry.getName() + " is not signed");
          }
        }
      }
    }
  }
}
