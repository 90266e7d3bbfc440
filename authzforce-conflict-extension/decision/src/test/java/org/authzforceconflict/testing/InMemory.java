package org.authzforceconflict.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import jakarta.xml.bind.JAXBException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.authzforceconflict.internal.decision.Snapshot;
import org.authzforceconflict.internal.engine.StandalonePdp;
import org.authzforceconflict.internal.model.RootChoice;
import org.authzforceconflict.internal.source.PolicyDocument;
import org.authzforceconflict.internal.source.PolicyFiles;
import org.authzforceconflict.internal.source.StrictReader;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;

/** The real engine, and policies that are in no file. */
public final class InMemory {
  private static final Supplier<StandalonePdp> PDP = Suppliers.memoize(StandalonePdp::new);

  private InMemory() {}

  public static StandalonePdp pdp() {
    return PDP.get();
  }

  public static PolicyDocument document(String name, String xml) {
    return StrictReader.SHARED
        .read(Path.of("policies", name + ".xml"), xml.getBytes(UTF_8))
        .orElseThrow();
  }

  public static Snapshot snapshot(String xml) {
    return Snapshot.of(
        new PolicyFiles(Path.of("policies"), List.of(document("root", xml)), List.of()),
        RootChoice.DEFAULT,
        pdp().engine(),
        null);
  }

  /** As the engine reads it, with none of our code. */
  public static Object unmarshal(String xml) {
    try {
      return Xacml3JaxbHelper.createXacml3Unmarshaller().unmarshal(new StringReader(xml));
    } catch (JAXBException e) {
      throw new IllegalArgumentException(xml, e);
    }
  }

  /** Decision, status code, obligations, advice and policy list, in order. */
  public static String summary(DecisionResult result) {
    return List.of(
            result.getDecision(),
            result.getStatus().map(status -> status.getStatusCode().getValue()),
            result.getPepActions(),
            result.getApplicablePolicies())
        .toString();
  }
}
