package org.authzforceconflict.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import jakarta.xml.bind.JAXBException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Request;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.Response;
import org.json.JSONArray;
import org.json.JSONObject;
import org.json.JSONTokener;
import org.ow2.authzforce.core.pdp.api.io.PdpEngineInoutAdapter;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;
import org.ow2.authzforce.core.pdp.impl.io.PdpEngineAdapters;
import org.ow2.authzforce.core.pdp.io.xacml.json.BaseXacmlJsonResultPostprocessor;
import org.ow2.authzforce.core.pdp.io.xacml.json.SingleDecisionXacmlJsonRequestPreprocessor;
import org.ow2.authzforce.xacml.Xacml3JaxbHelper;
import org.ow2.authzforce.xacml.json.model.XacmlJsonUtils;

/** From bytes to bytes with AuthzForce's own readers and writers. */
public final class StockBytes {
  private final PdpEngineInoutAdapter<Request, Response> xml;
  private final PdpEngineInoutAdapter<JSONObject, JSONObject> json;

  public StockBytes(PdpEngineConfiguration configuration) throws IOException {
    this.xml = PdpEngineAdapters.newXacmlJaxbInoutAdapter(configuration);
    this.json =
        PdpEngineAdapters.newInoutAdapter(
            JSONObject.class,
            JSONObject.class,
            configuration,
            SingleDecisionXacmlJsonRequestPreprocessor.LaxVariantFactory.INSTANCE.getInstance(
                configuration.getAttributeValueFactoryRegistry(),
                false,
                configuration.isXPathEnabled(),
                Set.of()),
            new BaseXacmlJsonResultPostprocessor(0));
  }

  public static Request readXml(byte[] request) throws JAXBException {
    return (Request)
        Xacml3JaxbHelper.createXacml3Unmarshaller().unmarshal(new ByteArrayInputStream(request));
  }

  /** As the REST services do. */
  public static JSONObject readJson(byte[] request) {
    JSONObject read = new JSONObject(new JSONTokener(new ByteArrayInputStream(request)));
    XacmlJsonUtils.REQUEST_SCHEMA.validate(read);
    return read;
  }

  public byte[] xml(byte[] request) throws JAXBException {
    ByteArrayOutputStream response = new ByteArrayOutputStream();
    Xacml3JaxbHelper.XACML_3_0_JAXB_CONTEXT
        .createMarshaller()
        .marshal(xml.evaluate(readXml(request), Map.of()), response);
    return response.toByteArray();
  }

  public byte[] json(byte[] request) {
    return json.evaluate(readJson(request), Map.of()).toString().getBytes(UTF_8);
  }

  /** An XML request in the JSON Profile. */
  public static String inJson(String xml) {
    Request request = (Request) InMemory.unmarshal(xml);
    JSONArray categories = new JSONArray();
    request
        .getAttributes()
        .forEach(
            category ->
                categories.put(
                    new JSONObject()
                        .put("CategoryId", category.getCategory())
                        .put(
                            "Attribute",
                            Lists.transform(
                                category.getAttributes(),
                                attribute ->
                                    new JSONObject()
                                        .put("AttributeId", attribute.getAttributeId())
                                        .putOpt("Issuer", attribute.getIssuer())
                                        .put("IncludeInResult", attribute.isIncludeInResult())
                                        .put(
                                            "DataType",
                                            attribute.getAttributeValues().get(0).getDataType())
                                        .put(
                                            "Value",
                                            Lists.transform(
                                                attribute.getAttributeValues(),
                                                value ->
                                                    value.getContent().stream()
                                                        .map(Object::toString)
                                                        .collect(joining())))))));
    return new JSONObject()
        .put(
            "Request",
            new JSONObject()
                .put("ReturnPolicyIdList", request.isReturnPolicyIdList())
                .put("Category", categories))
        .toString();
  }
}
