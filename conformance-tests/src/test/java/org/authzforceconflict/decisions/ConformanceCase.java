package org.authzforceconflict.decisions;

import jakarta.xml.bind.JAXBException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.authzforceconflict.internal.edit.AtomicFiles;
import org.authzforceconflict.internal.source.Limits;
import org.authzforceconflict.internal.source.Xacml;
import org.authzforceconflict.testing.Directory;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.ow2.authzforce.core.pdp.api.XmlUtils.XmlnsFilteringParser;
import org.ow2.authzforce.core.pdp.api.io.PdpEngineInoutAdapter;
import org.ow2.authzforce.core.pdp.api.io.XacmlJaxbParsingUtils;
import org.ow2.authzforce.core.pdp.impl.io.MultiDecisionXacmlJaxbRequestPreprocessor;
import org.ow2.authzforce.core.pdp.impl.io.PdpEngineAdapters;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;

/**
 * One conformance case, with the PDP settings that the tests of authzforce/core give it.
 *
 * @param request does not exist if the policies must be refused
 */
record ConformanceCase(
    String name, Path rootFile, List<Path> policies, Path request, Path response, boolean xpath) {
  /** A case that has a folder to itself. The suites differ in the case of their file names. */
  static ConformanceCase in(Path folder, boolean xpath) {
    List<Path> files = Workspace.files(folder);
    UnaryOperator<Path> anyCase =
        wanted ->
            files.stream()
                .filter(file -> nameOf(file).equalsIgnoreCase(nameOf(wanted)))
                .findFirst()
                .orElse(wanted);
    Path root = anyCase.apply(folder.resolve("Policy.xml"));
    return new ConformanceCase(
        nameOf(folder),
        root,
        root.getParent().equals(folder) ? List.of(root) : Workspace.files(root.getParent()),
        anyCase.apply(folder.resolve("Request.xml")),
        anyCase.apply(folder.resolve("Response.xml")),
        xpath);
  }

  /** A case whose files start with its name, in a folder that it shares. */
  static ConformanceCase named(String name, Path folder) {
    Path root = folder.resolve(name + "Policy.xml");
    return new ConformanceCase(
        name,
        root,
        List.of(root),
        folder.resolve(name + "Request.xml"),
        folder.resolve(name + "Response.xml"),
        true);
  }

  static String nameOf(Path file) {
    return file.getFileName().toString();
  }

  boolean hasRequest() {
    return Files.exists(request);
  }

  /**
   * IIA002 needs an attribute provider, and its own is in a library that Maven cannot resolve. Its
   * instructions allow another attribute and value, so it gets those of {@link Directory}.
   */
  private boolean needsProvider() {
    return name.equals("IIA002");
  }

  /** Copies the policies to a folder that holds nothing else, and returns that. */
  Path copyTo(Path folder) {
    for (Path file : policies) {
      Path copy = folder.resolve(nameOf(file));
      if (needsProvider()) {
        Workspace.write(
            copy,
            Workspace.read(file)
                .replace(Xacml.NAMESPACE_PREFIX + "1.0:example:attribute:role", "department")
                .replace(">Physician<", ">v3<"));
      } else if (nameOf(file).startsWith(name)) {
        // The unsupported cases misspell the XPathVersion, which would hide what they are about.
        Workspace.write(copy, Workspace.read(file).replace("/Rec-xpath-", "/REC-xpath-"));
      } else {
        AtomicFiles.write(copy, Limits.read(file));
      }
    }
    return folder;
  }

  /** Starts a PDP with these algorithms and this policy provider. */
  TestPdp start(String algorithms, String provider) throws IOException {
    return TestPdp.of(
        "xPathEnabled=\"" + xpath + "\"",
        algorithms
            + (needsProvider() ? Directory.CONFIGURATION : "")
            + provider
            + (name.startsWith("IIIE")
                ? "<ioProcChain><requestPreproc>"
                    + MultiDecisionXacmlJaxbRequestPreprocessor.LaxVariantFactory.ID
                    + "</requestPreproc></ioProcChain>"
                : ""));
  }

  /** What such a PDP answers to the request. */
  Response answer(String algorithms, String provider) throws IOException, JAXBException {
    XmlnsFilteringParser parser = XacmlJaxbParsingUtils.getXacmlParserFactory(xpath).getInstance();
    Request parsed = (Request) parser.parse(request.toUri().toURL());
    try (TestPdp pdp = start(algorithms, provider);
        PdpEngineInoutAdapter<Request, Response> adapter =
            PdpEngineAdapters.newXacmlJaxbInoutAdapter(pdp.configuration())) {
      return adapter.evaluate(parsed, parser.getNamespacePrefixUriMap());
    }
  }

  Response expected() throws JAXBException {
    return (Response) Xacml3JaxbHelper.createXacml3Unmarshaller().unmarshal(response.toFile());
  }

  static List<ConformanceCase> allIn(Path suite, boolean xpath) throws IOException {
    try (Stream<Path> listing = Files.list(suite)) {
      return listing.filter(Files::isDirectory).sorted().map(each -> in(each, xpath)).toList();
    }
  }
}
