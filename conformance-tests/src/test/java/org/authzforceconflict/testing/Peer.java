package org.authzforceconflict.testing;

import static java.util.stream.Collectors.toSet;

import com.att.research.xacml.api.pdp.PDPEngine;
import com.att.research.xacml.std.dom.DOMRequest;
import com.att.research.xacmlatt.pdp.ATTPDPEngineFactory;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;
import org.ow2.authzforce.core.pdp.api.DecisionResult;
import org.ow2.authzforce.core.pdp.api.PepAction;
import org.wso2.balana.Balana;
import org.wso2.balana.PDP;
import org.wso2.balana.PDPConfig;
import org.wso2.balana.ParsingException;
import org.wso2.balana.ctx.AbstractRequestCtx;
import org.wso2.balana.ctx.AbstractResult;
import org.wso2.balana.ctx.RequestCtxFactory;
import org.wso2.balana.finder.PolicyFinder;
import org.wso2.balana.finder.impl.FileBasedPolicyFinderModule;

/** A XACML engine with nothing of ours in it, loaded with one file. */
public interface Peer {
  /** Parses a request, and returns what decides it. */
  Callable<Answer> prepare(String request) throws Exception;

  default Answer decide(String request) throws Exception {
    return prepare(request).call();
  }

  /** A decision, and the ids of its obligations and advice. */
  record Answer(String decision, Set<String> actions) {
    public static Answer of(DecisionResult result) {
      return new Answer(
          result.getDecision().value(),
          result.getPepActions().stream().map(PepAction::getId).collect(toSet()));
    }
  }

  static Peer authzForce(Path file) throws IOException {
    TestPdp pdp = TestPdp.stock(file);
    return xml -> {
      DecisionRequest request = pdp.parse(xml);
      return () -> Answer.of(pdp.engine().evaluate(request));
    };
  }

  static PDP balanaPdp(Path file) {
    PolicyFinder finder = new PolicyFinder();
    finder.setModules(Set.of(new FileBasedPolicyFinderModule(Set.of(file.toString()))));
    return new PDP(
        new PDPConfig(
            Balana.getInstance().getPdpConfig().getAttributeFinder(), finder, null, false));
  }

  static AbstractRequestCtx balanaRequest(String xml) throws ParsingException {
    return RequestCtxFactory.getFactory().getRequestCtx(xml);
  }

  static Peer balana(Path file) {
    PDP pdp = balanaPdp(file);
    return xml -> {
      AbstractRequestCtx request = balanaRequest(xml);
      return () -> {
        AbstractResult result = Iterables.getOnlyElement(pdp.evaluate(request).getResults());
        String encoded = result.encode();
        return new Answer(
            AbstractResult.DECISIONS[
                result.getDecision() < AbstractResult.DECISIONS.length
                    ? result.getDecision()
                    : AbstractResult.DECISION_INDETERMINATE],
            Pattern.compile("(?:Obligation|Advice)Id=\"([^\"]*)\"")
                .matcher(encoded)
                .results()
                .map(id -> id.group(1))
                .collect(toSet()));
      };
    };
  }

  static PDPEngine attPdp(Path file) throws Exception {
    // Balana brings Xerces, which lacks settings that this engine insists on.
    System.setProperty(
        "javax.xml.parsers.DocumentBuilderFactory",
        DocumentBuilderFactory.newDefaultInstance().getClass().getName());
    Properties settings = new Properties();
    settings.putAll(Map.of("xacml.rootPolicies", "root", "root.file", file.toString()));
    return new ATTPDPEngineFactory().newEngine(settings);
  }

  static Peer att(Path file) throws Exception {
    PDPEngine pdp = attPdp(file);
    return xml -> {
      com.att.research.xacml.api.Request request = DOMRequest.load(xml);
      return () -> {
        com.att.research.xacml.api.Result result =
            Iterables.getOnlyElement(pdp.decide(request).getResults());
        return new Answer(
            result.getDecision().getBasicDecision().toString(),
            Stream.concat(
                    result.getObligations().stream().map(each -> each.getId().stringValue()),
                    result.getAssociatedAdvice().stream().map(each -> each.getId().stringValue()))
                .collect(toSet()));
      };
    };
  }
}
