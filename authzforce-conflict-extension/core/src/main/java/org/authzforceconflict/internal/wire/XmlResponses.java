package org.authzforceconflict.internal.wire;

import com.google.common.collect.Maps;
import jakarta.xml.bind.JAXBException;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Result;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;

/**
 * Writes responses with the engine's marshaller. Those that have only a decision are written once.
 */
public final class XmlResponses {
  private static final Map<DecisionType, byte[]> BARE =
      Maps.toMap(
          List.of(DecisionType.values()),
          decision ->
              marshal(new Response(List.of(new Result(decision, null, null, null, null, null)))));

  private XmlResponses() {}

  /** In UTF-8. */
  public static byte[] write(Response response) {
    Result only = response.getResults().size() == 1 ? response.getResults().get(0) : null;
    byte[] bare =
        only != null
                && only.getStatus() == null
                && only.getObligations() == null
                && only.getAssociatedAdvice() == null
                && only.getAttributes().isEmpty()
                && only.getPolicyIdentifierList() == null
            ? BARE.get(only.getDecision())
            : null;
    return bare == null ? marshal(response) : bare.clone();
  }

  /**
   * Whether nothing in a response is escaped or might need to be, so that every writer gives it the
   * same meaning.
   */
  public static boolean isPlain(byte[] written) {
    for (byte each : written) {
      if (each == '&' || (each >= 0 && each < ' ')) {
        return false;
      }
    }
    return true;
  }

  private static byte[] marshal(Response response) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
    try {
      Xacml3JaxbHelper.XACML_3_0_JAXB_CONTEXT.createMarshaller().marshal(response, bytes);
    } catch (JAXBException e) {
      throw new IllegalStateException("the response cannot be written as XML", e);
    }
    return bytes.toByteArray();
  }
}
