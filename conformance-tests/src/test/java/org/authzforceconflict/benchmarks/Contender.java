package org.authzforceconflict.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.authzforceconflict.api.StreamingPdp;
import org.authzforceconflict.testing.Peer;
import org.authzforceconflict.testing.StockBytes;
import org.authzforceconflict.testing.TestPdp;
import org.authzforceconflict.testing.Workspace;
import org.ow2.authzforce.core.pdp.api.DecisionRequest;

/** An engine with its policies loaded. */
interface Contender {
  /** Parses a request, and returns what decides it. */
  Callable<?> prepare(String request) throws Exception;

  /**
   * A name that ends in "-xml" or "-json" goes from the bytes of a request to those of its
   * response.
   */
  static Contender load(String name, Path file) throws Exception {
    switch (name) {
      case "balana" -> {
        org.wso2.balana.PDP pdp = Peer.balanaPdp(file);
        return xml -> {
          org.wso2.balana.ctx.AbstractRequestCtx request = Peer.balanaRequest(xml);
          return () -> pdp.evaluate(request);
        };
      }
      case "att" -> {
        com.att.research.xacml.api.pdp.PDPEngine pdp = Peer.attPdp(file);
        return xml -> {
          com.att.research.xacml.api.Request request =
              com.att.research.xacml.std.dom.DOMRequest.load(xml);
          return () -> pdp.decide(request);
        };
      }
      case "sne" -> {
        return sne(file);
      }
      default -> {
        TestPdp pdp = name.startsWith("ours") ? TestPdp.ours(file) : TestPdp.stock(file);
        if (name.endsWith("-xml") || name.endsWith("-json")) {
          return fromBytes(pdp, name.startsWith("ours"), name.endsWith("-json"));
        }
        return xml -> {
          DecisionRequest request = pdp.parse(xml);
          return () -> pdp.engine().evaluate(request);
        };
      }
    }
  }

  private static Contender fromBytes(TestPdp pdp, boolean ours, boolean json) throws IOException {
    StreamingPdp streaming = StreamingPdp.of(pdp.configuration());
    StockBytes stock = new StockBytes(pdp.configuration());
    return xml -> {
      byte[] bytes = (json ? StockBytes.inJson(xml) : xml).getBytes(UTF_8);
      if (ours) {
        return json ? () -> streaming.decideJson(bytes) : () -> streaming.decideXml(bytes);
      }
      return json ? () -> stock.json(bytes) : () -> stock.xml(bytes);
    };
  }

  private static Contender sne(Path file) throws Exception {
    List<URL> jars = new ArrayList<>();
    for (Path jar : Workspace.files(Workloads.FOLDER.resolveSibling("sne"))) {
      jars.add(jar.toUri().toURL());
    }
    ClassLoader loader =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    Class<?> reader = loader.loadClass("nl.uva.sne.xacml.util.XACMLUtil");
    Method readRequest = reader.getMethod("unmarshalRequestType", InputStream.class);
    Constructor<?> constructor =
        Arrays.stream(loader.loadClass("nl.uva.sne.xacml.PDP").getConstructors())
            .filter(each -> each.getParameterCount() == 2)
            .findFirst()
            .orElseThrow();
    Object pdp =
        constructor.newInstance(
            reader.getMethod("unmarshalPolicySetType", String.class).invoke(null, file.toString()),
            null);
    pdp.getClass().getMethod("initialize").invoke(pdp);
    Method evaluate = pdp.getClass().getMethod("evaluate", readRequest.getReturnType());
    return xml -> {
      Object request = readRequest.invoke(null, new ByteArrayInputStream(xml.getBytes(UTF_8)));
      return () -> evaluate.invoke(pdp, request);
    };
  }
}
