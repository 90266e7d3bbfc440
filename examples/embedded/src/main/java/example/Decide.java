package example;

import java.io.File;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.authzforceconflict.api.LivePolicies;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;
import org.ow2.authzforce.core.pdp.impl.io.PdpEngineAdapters;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;

/** Takes a folder that {@code conflicts adopt} wrote, then request files, and prints decisions. */
public final class Decide {
  private Decide() {}

  public static void main(String[] arguments) throws Exception {
    File folder = new File(arguments[0]);
    PdpEngineConfiguration configuration =
        PdpEngineConfiguration.getInstance(
            new File(folder, "pdp.xml"),
            new File(folder, "catalog.xml").getPath(),
            new File(folder, "pdp-ext.xsd").getPath());
    LivePolicies.of(configuration).addListener(change -> System.err.println(change));

    try (var pdp = PdpEngineAdapters.newXacmlJaxbInoutAdapter(configuration)) {
      for (int i = 1; i < arguments.length; i++) {
        Object request =
            Xacml3JaxbHelper.createXacml3Unmarshaller().unmarshal(new File(arguments[i]));
        Response response = pdp.evaluate((Request) request);
        System.out.println(response.getResults().get(0).getDecision().value());
      }
    }
  }
}
