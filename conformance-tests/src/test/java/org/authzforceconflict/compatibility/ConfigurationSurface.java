package org.authzforceconflict.compatibility;

import static org.authzforceconflict.testing.Xml3.parameter;
import static org.authzforceconflict.testing.Xml3.set;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.lang.reflect.Method;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import org.authzforceconflict.internal.live.PolicyMetricsMXBean;
import org.authzforceconflict.server.ConflictInitializer;
import org.authzforceconflict.testing.Run;
import org.ow2.authzforce.core.pdp.api.PdpExtension;
import org.ow2.authzforce.core.pdp.api.combining.CombiningAlg;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.PropertySource;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** What policies and configurations may name: algorithms, parameters and the two schemas. */
final class ConfigurationSurface {
  private ConfigurationSurface() {}

  static void addTo(Set<String> lines, Samples samples) throws Exception {
    for (PdpExtension extension : ServiceLoader.load(PdpExtension.class)) {
      if (extension instanceof CombiningAlg<?> algorithm
          && algorithm.getClass().getName().startsWith("org.authzforceconflict.internal.")) {
        lines.add("algorithm " + algorithm.getId());
      }
    }
    contextParameters(lines);
    for (Method getter : PolicyMetricsMXBean.class.getMethods()) {
      lines.add(
          "mxbean "
              + getter.getName().replaceFirst("^(get|is)", "")
              + " "
              + getter.getReturnType());
    }
    String unknown = set("root", "deny-overrides(*)", "", parameter("unknown", "x"));
    Splitter.on(", ")
        .split(
            Samples.between(
                Run.of("analyze", samples.write("unknown", unknown)), "the names are ", "\n"))
        .forEach(name -> lines.add("combiner-parameter " + name));
    for (String name : List.of("authzforce-conflict-pdp.xsd", "authzforce-conflict-server.xsd")) {
      Element schema =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(Resources.getResource(name).toString())
              .getDocumentElement();
      lines.add("schema " + name + " defines " + schema.getAttribute("targetNamespace"));
      declarations(schema, "schema " + name + " ", lines);
    }
  }

  /** The settings of ours that the Server's Spring context is asked for as it starts. */
  private static void contextParameters(Set<String> lines) {
    try (GenericApplicationContext context = new GenericApplicationContext()) {
      context
          .getEnvironment()
          .getPropertySources()
          .addFirst(
              new PropertySource<Object>("listing") {
                @Override
                public Object getProperty(String name) {
                  if (name.startsWith("org.authzforceconflict.")) {
                    lines.add("context-parameter " + name);
                  }
                  return null;
                }
              });
      new ConflictInitializer().initialize(context);
      context.refresh();
    }
  }

  /** A line for each type, element, attribute and facet, under the names of those around it. */
  private static void declarations(Element parent, String path, Set<String> lines) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element) {
        String inner =
            !element.hasAttribute("name")
                ? path
                : path
                    + switch (element.getLocalName()) {
                      case "attribute" -> "@";
                      case "element" -> "/";
                      default -> "";
                    }
                    + element.getAttribute("name");
        StringBuilder facts = new StringBuilder();
        for (String fact :
            List.of(
                "base",
                "ref",
                "type",
                "use",
                "default",
                "fixed",
                "minOccurs",
                "maxOccurs",
                "value")) {
          if (element.hasAttribute(fact)) {
            facts.append(' ').append(fact.equals("value") ? element.getLocalName() : fact);
            facts.append('=').append(element.getAttribute(fact));
          }
        }
        if (element.hasAttribute("memberTypes")) {
          facts.append(" type=").append(element.getAttribute("memberTypes"));
        }
        if (element.hasAttribute("name") || !facts.isEmpty()) {
          lines.add(inner + facts);
        }
        declarations(element, inner, lines);
      }
    }
  }
}
