package org.authzforceconflict.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringReader;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.json.JSONException;
import org.json.JSONObject;
import org.ow2.authzforce.core.pdp.api.CloseablePdpEngine;
import org.ow2.authzforce.core.pdp.api.DecisionRequestPreprocessor;
import org.ow2.authzforce.core.pdp.api.io.PdpEngineInoutAdapter;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;
import org.ow2.authzforce.core.pdp.impl.io.PdpEngineAdapters;
import org.ow2.authzforce.core.pdp.io.xacml.json.BaseXacmlJsonRequestPreprocessor;
import org.ow2.authzforce.core.pdp.io.xacml.json.BaseXacmlJsonResultPostprocessor;
import org.ow2.authzforce.core.pdp.io.xacml.json.IndividualXacmlJsonRequest;
import org.ow2.authzforce.core.pdp.io.xacml.json.SingleDecisionXacmlJsonRequestPreprocessor;
import org.ow2.authzforce.xacml.json.model.LimitsCheckingJSONObject;
import org.ow2.authzforce.xacml.json.model.XacmlJsonUtils;

/**
 * Answers requests of the JSON Profile with an embedded PDP and the processors of its
 * configuration.
 */
public final class JsonFront {
  private final PdpEngineInoutAdapter<JSONObject, JSONObject> pdp;

  private final PdpEngineInoutAdapter<JSONObject, JSONObject> forPlain;

  public JsonFront(PdpEngineConfiguration settings, CloseablePdpEngine engine) {
    this.pdp = adapter(settings, engine, stock -> stock);
    this.forPlain =
        adapter(
            settings,
            engine,
            stock -> new PlainJsonPreprocessor((BaseXacmlJsonRequestPreprocessor) stock, settings));
  }

  /** A preprocessor that the settings name is used as it is. */
  private static PdpEngineInoutAdapter<JSONObject, JSONObject> adapter(
      PdpEngineConfiguration settings,
      CloseablePdpEngine engine,
      UnaryOperator<DecisionRequestPreprocessor<JSONObject, IndividualXacmlJsonRequest>>
          ofDefault) {
    return PdpEngineAdapters.newInoutAdapter(
        JSONObject.class,
        JSONObject.class,
        engine,
        settings.getInOutProcChains(),
        features ->
            ofDefault.apply(
                SingleDecisionXacmlJsonRequestPreprocessor.LaxVariantFactory.INSTANCE.getInstance(
                    settings.getAttributeValueFactoryRegistry(),
                    settings.isStrictAttributeIssuerMatchEnabled(),
                    settings.isXPathEnabled(),
                    features)),
        () -> new BaseXacmlJsonResultPostprocessor(settings.getClientRequestErrorVerbosityLevel()));
  }

  /** Throws {@link IllegalArgumentException} for what is not a valid request. */
  public byte[] answer(byte[] request) {
    return PlainJson.read(request, Bounds.DEFAULT)
        .map(plain -> forPlain.evaluate(plain, Map.of()))
        .orElseGet(() -> pdp.evaluate(byStock(request), Map.of()))
        .toString()
        .getBytes(UTF_8);
  }

  private static JSONObject byStock(byte[] bytes) {
    try {
      JSONObject request =
          new LimitsCheckingJSONObject(
              new StringReader(new String(bytes, UTF_8)),
              Integer.MAX_VALUE,
              Integer.MAX_VALUE,
              Parsers.DEPTH);
      XacmlJsonUtils.REQUEST_SCHEMA.validate(request);
      return request;
    } catch (JSONException | org.everit.json.schema.ValidationException e) {
      throw new IllegalArgumentException(
          "not a valid request of the JSON Profile: " + e.getMessage(), e);
    }
  }
}
