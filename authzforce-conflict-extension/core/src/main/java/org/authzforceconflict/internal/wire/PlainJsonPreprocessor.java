package org.authzforceconflict.internal.wire;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.json.JSONArray;
import org.json.JSONObject;
import org.jspecify.annotations.Nullable;
import org.ow2.authzforce.core.pdp.api.DecisionRequestPreprocessor;
import org.ow2.authzforce.core.pdp.api.IndeterminateEvaluationException;
import org.ow2.authzforce.core.pdp.api.expression.XPathCompilerProxy;
import org.ow2.authzforce.core.pdp.api.io.SingleCategoryXacmlAttributesParser;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;
import org.ow2.authzforce.core.pdp.io.xacml.json.BaseXacmlJsonRequestPreprocessor;
import org.ow2.authzforce.core.pdp.io.xacml.json.IndividualXacmlJsonRequest;

/**
 * The engine's default preprocessor for JSON, for requests that {@link PlainJson} has read. It
 * leaves out the validation by the schema, which those pass and which is most of the work.
 */
final class PlainJsonPreprocessor
    implements DecisionRequestPreprocessor<JSONObject, IndividualXacmlJsonRequest> {
  private final BaseXacmlJsonRequestPreprocessor stock;
  private final SingleCategoryXacmlAttributesParser<JSONObject> categories;

  /** The engine shows its parser of categories only to a preprocessor that is given a request. */
  private static final class Borrower extends BaseXacmlJsonRequestPreprocessor {
    private @Nullable SingleCategoryXacmlAttributesParser<JSONObject> parser;

    Borrower(PdpEngineConfiguration settings) {
      super(
          settings.getAttributeValueFactoryRegistry(),
          settings.isStrictAttributeIssuerMatchEnabled(),
          true,
          settings.isXPathEnabled(),
          Set.of());
    }

    @Override
    public List<IndividualXacmlJsonRequest> process(
        JSONArray categories,
        SingleCategoryXacmlAttributesParser<JSONObject> given,
        boolean listsPolicies,
        boolean combined,
        Optional<XPathCompilerProxy> xpath,
        Map<String, String> namespaces) {
      parser = given;
      return List.of();
    }

    SingleCategoryXacmlAttributesParser<JSONObject> borrow() {
      try {
        process(new JSONObject("{Request: {Category: [{CategoryId: any}]}}"), Map.of());
      } catch (IndeterminateEvaluationException e) {
        throw new IllegalStateException(e);
      }
      return requireNonNull(parser);
    }
  }

  /** {@code stock} is the default one of these settings. */
  PlainJsonPreprocessor(BaseXacmlJsonRequestPreprocessor stock, PdpEngineConfiguration settings) {
    this.stock = stock;
    this.categories = new Borrower(settings).borrow();
  }

  @Override
  public Class<JSONObject> getInputRequestType() {
    return stock.getInputRequestType();
  }

  @Override
  public Class<IndividualXacmlJsonRequest> getOutputRequestType() {
    return stock.getOutputRequestType();
  }

  @Override
  public List<IndividualXacmlJsonRequest> process(JSONObject plain, Map<String, String> namespaces)
      throws IndeterminateEvaluationException {
    JSONObject request = plain.getJSONObject("Request");
    return stock.process(
        request.getJSONArray("Category"),
        categories,
        request.optBoolean("ReturnPolicyIdList", false),
        false,
        Optional.empty(),
        namespaces);
  }
}
