package org.authzforceconflict.compatibility;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.authzforceconflict.testing.Run;
import org.authzforceconflict.testing.Workspace;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** The artifacts and JARs, and the signatures of the public classes. */
final class JavaSurface {
  private static final String PREFIX = "org.authzforceconflict.";
  private static final List<String> PACKAGES = List.of(PREFIX + "api", PREFIX + "server");

  private JavaSurface() {}

  static void addTo(Set<String> lines) throws Exception {
    XPath xpath = XPathFactory.newDefaultInstance().newXPath();
    Document parent = pom(Workspace.ROOT);
    String group = xpath.evaluate("/project/groupId", parent);
    String version = xpath.evaluate("/project/version", parent);
    lines.add("artifact " + group + ":" + xpath.evaluate("/project/artifactId", parent));
    NodeList modules =
        (NodeList)
            xpath.evaluate(
                "/project/modules/module[. != 'conformance-tests']",
                parent,
                XPathConstants.NODESET);
    for (int i = 0; i < modules.getLength(); i++) {
      Path module = Workspace.ROOT.resolve(modules.item(i).getTextContent());
      Document pom = pom(module);
      lines.add("artifact " + group + ":" + xpath.evaluate("/project/artifactId", pom));
      String archive =
          xpath.evaluate("//plugin[artifactId = 'maven-assembly-plugin']//finalName", pom);
      if (!archive.isEmpty()) {
        lines.add("archive " + archive.replace("${project.version}", "VERSION"));
      }
      jars(module.resolve("target"), "", version, lines);
    }
    jars(Run.commandJar().resolveSibling("extensions"), "extensions/", version, lines);
  }

  private static Document pom(Path module) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(module.resolve("pom.xml").toFile());
  }

  /** The classes come from the JARs, since the tests have some of their own in these packages. */
  private static void jars(Path folder, String prefix, String version, Set<String> lines)
      throws IOException, ClassNotFoundException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files.filter(each -> each.toString().matches(".*(?<!-tests)\\.jar")).toList()) {
        String name = "jar " + prefix + file.getFileName().toString().replace(version, "VERSION");
        lines.add(name);
        try (JarFile jar = new JarFile(file.toFile())) {
          for (String entry : jar.stream().map(each -> each.getName()).toList()) {
            if (entry.matches("[^/]+\\.xsd")) {
              lines.add(name + " holds " + entry);
            }
            if (entry.endsWith(".class")
                && PACKAGES.stream()
                    .anyMatch(each -> entry.replace('/', '.').startsWith(each + "."))) {
              Class<?> type = Class.forName(entry.replace(".class", "").replace('/', '.'));
              if (isVisible(type.getModifiers())) {
                lines.add(name + " holds " + type.getPackageName());
                signatures(type).forEach(lines::add);
              }
            }
          }
        }
      }
    }
  }

  private static Stream<String> signatures(Class<?> type) {
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Arrays.stream(type.getGenericInterfaces()))
            .filter(each -> !each.equals(Object.class))
            .map(each -> "is a " + each.getTypeName());
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Arrays::stream)
            .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
            .map(
                member ->
                    member instanceof Executable executable
                        ? executable.toGenericString()
                        : ((Field) member).toGenericString());
    return Stream.of(
            Stream.of(type.toGenericString() + (type.isSealed() ? ", sealed" : "")),
            supertypes,
            members)
        .flatMap(part -> part)
        .map(
            text ->
                "java "
                    + type.getName().substring(PREFIX.length())
                    + ": "
                    + text.replace(type.getName() + ".", "").replace("java.lang.", ""));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
