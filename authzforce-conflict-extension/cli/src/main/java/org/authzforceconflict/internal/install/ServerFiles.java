package org.authzforceconflict.internal.install;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.authzforceconflict.internal.edit.PdpConfiguration;
import org.authzforceconflict.internal.edit.Span;
import org.authzforceconflict.internal.edit.XmlEditor;
import org.authzforceconflict.internal.source.InputException;
import org.authzforceconflict.internal.source.Location;
import org.authzforceconflict.internal.source.Xacml;

/**
 * The change that each of the Server's XML files needs, and its reverse. Making one twice changes
 * nothing.
 */
final class ServerFiles {
  private static final String INITIALIZERS = "contextInitializerClasses";
  private static final String INITIALIZER = "org.authzforceconflict.server.ConflictInitializer";
  private static final String STOCK_NAMESPACE =
      "http://authzforce.github.io/pap-dao-flat-file/xmlns/pdp-ext/4";
  private static final String STOCK_PROVIDER = "StaticFlatFileDaoPolicyProviderDescriptor";

  private static final String APPENDER = "conflicts-audit";
  private static final String AUDIT =
      """
      <appender name="%1$s" class="ch.qos.logback.core.rolling.RollingFileAppender">
      \t<file>%2$s%1$s.log</file>
      \t<encoder>
      \t\t<charset>UTF-8</charset>
      \t\t<pattern>%%msg%%n</pattern>
      \t</encoder>
      \t<rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
      \t\t<fileNamePattern>%2$s%1$s.%%d.%%i.log</fileNamePattern>
      \t\t<maxFileSize>50MB</maxFileSize>
      \t\t<maxHistory>400</maxHistory>
      \t\t<totalSizeCap>1GB</totalSizeCap>
      \t</rollingPolicy>
      </appender>
      <logger name="%3$s" level="INFO" additivity="false">
      \t<appender-ref ref="%1$s"/>
      </logger>
      """;

  private final boolean install;

  ServerFiles(boolean install) {
    this.install = install;
  }

  boolean installs() {
    return install;
  }

  /**
   * The audit trail goes beside the Server's own log. A logger that is there already is the
   * operator's, and stays as it is.
   */
  void logging(XmlEditor xml) {
    List<Span> appenders = xml.root().children("appender");
    List<Span> ours = having(xml, appenders, "name", APPENDER);
    List<Span> loggers =
        having(xml, xml.root().children("logger"), "name", PdpConfiguration.AUDIT_LOGGER);
    if (!install && !ours.isEmpty()) {
      Iterables.concat(ours, loggers).forEach(xml::remove);
    } else if (install && ours.isEmpty() && loggers.isEmpty()) {
      String folder =
          appenders.stream()
              .flatMap(appender -> appender.children().stream())
              .filter(child -> child.name().equalsIgnoreCase("file"))
              .map(
                  file ->
                      xml.text(file)
                          .replaceAll("<[^>]*>", "")
                          .strip()
                          .replaceFirst("[^/\\\\]*$", ""))
              .filter(path -> !path.isEmpty())
              .findFirst()
              .orElse("${catalina.base}/logs/authzforce-ce/");
      xml.append(
          xml.root(),
          AUDIT.formatted(APPENDER, folder, PdpConfiguration.AUDIT_LOGGER).lines().toList());
    }
  }

  void catalog(XmlEditor xml) {
    line(xml, "uri", "name", " uri=\"" + PdpConfiguration.SERVER_SCHEMA + "\"");
  }

  void extensions(XmlEditor xml) {
    line(xml, "import", "namespace", "");
  }

  private void line(XmlEditor xml, String tag, String key, String rest) {
    List<Span> siblings = xml.root().children(tag);
    List<Span> ours = having(xml, siblings, key, PdpConfiguration.SERVER_NAMESPACE);
    List<String> line =
        List.of(
            "<%s%s %s=\"%s\"%s/>"
                .formatted(xml.root().prefix(), tag, key, PdpConfiguration.SERVER_NAMESPACE, rest));
    if (!install) {
      ours.forEach(xml::remove);
    } else if (ours.isEmpty() && siblings.isEmpty()) {
      xml.append(xml.root(), line);
    } else if (ours.isEmpty()) {
      xml.insertAfter(Iterables.getLast(siblings), line);
    }
  }

  private static List<Span> having(
      XmlEditor xml, List<Span> elements, String attribute, String value) {
    return elements.stream()
        .filter(element -> xml.attribute(element, attribute).orElse("").equals(value))
        .toList();
  }

  void context(XmlEditor xml) {
    List<Span> parameters = having(xml, xml.root().children("Parameter"), "name", INITIALIZERS);
    if (parameters.isEmpty() && install) {
      xml.append(
          xml.root(),
          List.of(
              "<Parameter name=\"%s\" value=\"%s\" override=\"false\"/>"
                  .formatted(INITIALIZERS, INITIALIZER)));
    }
    for (Span parameter : parameters) {
      Set<String> classes =
          Sets.newLinkedHashSet(
              Splitter.onPattern("[,;\\s]")
                  .omitEmptyStrings()
                  .split(xml.attribute(parameter, "value").orElse("")));
      boolean changed = install ? classes.add(INITIALIZER) : classes.remove(INITIALIZER);
      if (classes.isEmpty()) {
        xml.remove(parameter);
      } else if (changed) {
        xml.setAttribute(parameter, "value", String.join(",", classes));
      }
    }
  }

  static void directPdp(XmlEditor xml, boolean on) {
    List<Span> parameters =
        having(xml, xml.root().children("Parameter"), "name", PdpConfiguration.DIRECT_PDP);
    if (!on) {
      parameters.forEach(xml::remove);
    } else if (parameters.isEmpty()) {
      xml.append(
          xml.root(),
          List.of(
              "<Parameter name=\"%s\" value=\"true\" override=\"false\"/>"
                  .formatted(PdpConfiguration.DIRECT_PDP)));
    } else {
      parameters.forEach(parameter -> xml.setAttribute(parameter, "value", "true"));
    }
  }

  void pdp(Path file, XmlEditor xml) {
    Span root = xml.root();
    List<Span> providers = root.children("policyProvider");
    String typeAttribute =
        providers.size() == 1
            ? xml.attributeNames(providers.get(0)).stream()
                .filter(name -> name.endsWith(":type"))
                .findFirst()
                .orElse("")
            : "";
    String type =
        typeAttribute.isEmpty()
            ? ""
            : Xacml.shortName(xml.attribute(providers.get(0), typeAttribute).orElseThrow());
    if (!type.equals(STOCK_PROVIDER) && !type.equals(PdpConfiguration.SERVER_PROVIDER)) {
      throw new InputException(
          Location.of(file),
          "expected one policyProvider of type "
              + STOCK_PROVIDER
              + ", as Server 12 has; nothing was changed");
    }
    algorithms(xml);
    Span provider = providers.get(0);
    if (install && type.equals(STOCK_PROVIDER)) {
      xml.setAttribute(provider, "xmlns:conflict", PdpConfiguration.SERVER_NAMESPACE);
      xml.setAttribute(provider, typeAttribute, "conflict:" + PdpConfiguration.SERVER_PROVIDER);
    } else if (!install && !type.equals(STOCK_PROVIDER)) {
      Optional<String> declared =
          xml.attributeNames(root).stream()
              .filter(
                  name ->
                      name.startsWith("xmlns:")
                          && xml.attribute(root, name).orElse("").equals(STOCK_NAMESPACE))
              .findFirst();
      if (declared.isEmpty()) {
        xml.setAttribute(provider, "xmlns:pap-dao", STOCK_NAMESPACE);
      }
      xml.setAttribute(
          provider,
          typeAttribute,
          Xacml.shortName(declared.orElse("xmlns:pap-dao")) + ":" + STOCK_PROVIDER);
      xml.removeAttribute(provider, "xmlns:conflict");
      xml.removeAttribute(provider, "refuseNewConflicts");
      xml.removeAttribute(provider, "refuseBrokenProperties");
      xml.removeAttribute(provider, "plainProviders");
      xml.removeAttribute(provider, "analyze");
    }
  }

  /**
   * The Server tries each upload with its own provider, which needs the algorithms to be listed.
   */
  private void algorithms(XmlEditor xml) {
    Span root = xml.root();
    List<String> missing = new ArrayList<>();
    for (String id : List.of(Xacml.FIA_FOR_POLICIES, Xacml.FIA_FOR_RULES)) {
      List<Span> listed =
          root.children("combiningAlgorithm").stream()
              .filter(element -> xml.text(element).contains(id))
              .toList();
      if (!install) {
        listed.forEach(xml::remove);
      } else if (listed.isEmpty()) {
        missing.add(
            "<%scombiningAlgorithm>%s</%scombiningAlgorithm>"
                .formatted(root.prefix(), id, root.prefix()));
      }
    }
    if (!missing.isEmpty()) {
      xml.insertBefore(
          root.children().stream()
              .filter(child -> child.name().endsWith("Provider"))
              .findFirst()
              .orElseThrow(),
          missing);
    }
  }
}
