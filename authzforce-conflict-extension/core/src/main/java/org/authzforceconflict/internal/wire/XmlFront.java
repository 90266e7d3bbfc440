package org.authzforceconflict.internal.wire;

import com.google.common.base.Throwables;
import jakarta.xml.bind.JAXBException;
import java.io.ByteArrayInputStream;
import java.util.HashMap;
import java.util.Map;
import javax.xml.transform.sax.SAXSource;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.ow2.authzforce.core.pdp.api.CloseablePdpEngine;
import org.ow2.authzforce.core.pdp.api.io.BaseXacmlJaxbResultPostprocessor;
import org.ow2.authzforce.core.pdp.api.io.PdpEngineInoutAdapter;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;
import org.ow2.authzforce.core.pdp.impl.io.PdpEngineAdapters;
import org.ow2.authzforce.core.pdp.impl.io.SingleDecisionXacmlJaxbRequestPreprocessor;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.XMLFilterImpl;

/** Answers XML requests with an embedded PDP and the processors of its configuration. */
public final class XmlFront {
  private final PdpEngineInoutAdapter<Request, Response> pdp;

  public XmlFront(PdpEngineConfiguration settings, CloseablePdpEngine engine) {
    this.pdp =
        PdpEngineAdapters.newInoutAdapter(
            Request.class,
            Response.class,
            engine,
            settings.getInOutProcChains(),
            features ->
                SingleDecisionXacmlJaxbRequestPreprocessor.LaxVariantFactory.INSTANCE.getInstance(
                    settings.getAttributeValueFactoryRegistry(),
                    settings.isStrictAttributeIssuerMatchEnabled(),
                    settings.isXPathEnabled(),
                    features),
            () ->
                new BaseXacmlJaxbResultPostprocessor(
                    settings.getClientRequestErrorVerbosityLevel()));
  }

  /** Throws {@link IllegalArgumentException} for what is not a valid request. */
  public byte[] answer(byte[] request) {
    return XmlResponses.write(
        PlainXml.read(request, Bounds.DEFAULT)
            .map(plain -> pdp.evaluate(plain, Map.of()))
            .orElseGet(() -> byStock(request)));
  }

  private Response byStock(byte[] bytes) {
    Map<String, String> namespaces = new HashMap<>();
    XMLFilterImpl collecting =
        new XMLFilterImpl(Parsers.withoutDtd()) {
          @Override
          public void startPrefixMapping(String prefix, String uri) throws SAXException {
            namespaces.put(prefix, uri);
            super.startPrefixMapping(prefix, uri);
          }
        };
    try {
      if (Xacml3JaxbHelper.createXacml3Unmarshaller()
              .unmarshal(
                  new SAXSource(collecting, new InputSource(new ByteArrayInputStream(bytes))))
          instanceof Request request) {
        return pdp.evaluate(request, namespaces);
      }
    } catch (JAXBException e) {
      throw new IllegalArgumentException(
          "not a valid XACML 3.0 request: " + Throwables.getRootCause(e), e);
    }
    throw new IllegalArgumentException("not a XACML 3.0 request: the root element must be Request");
  }
}
