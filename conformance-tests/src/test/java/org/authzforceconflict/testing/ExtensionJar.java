package org.authzforceconflict.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.ow2.authzforce.core.pdp.api.PdpExtension;

/** Packs classes of the tests as a user's AuthzForce extension. */
public final class ExtensionJar {
  private ExtensionJar() {}

  /** It holds a class and those inside it, and lists the ones that are extensions. */
  public static Path write(Path file, Class<?> outer) throws IOException {
    List<Class<?>> classes = List.of(outer.getNestMembers());
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
      for (Class<?> each : classes) {
        String path = each.getName().replace('.', '/') + ".class";
        jar.putNextEntry(new JarEntry(path));
        Resources.copy(Resources.getResource(path), jar);
      }
      jar.putNextEntry(new JarEntry("META-INF/services/" + PdpExtension.class.getName()));
      jar.write(
          classes.stream()
              .filter(PdpExtension.class::isAssignableFrom)
              .map(Class::getName)
              .collect(joining("\n"))
              .getBytes(UTF_8));
    }
    return file;
  }
}
