package org.authzforceconflict.api;

import com.google.common.base.Suppliers;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.authzforceconflict.internal.wire.JsonFront;
import org.authzforceconflict.internal.wire.XmlFront;
import org.ow2.authzforce.core.pdp.impl.BasePdpEngine;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;

/**
 * A PDP from the bytes of a request to those of its response. It reads plain requests by a quick
 * way of its own, and all others as AuthzForce does, with the same responses. Safe for many
 * threads.
 */
public final class StreamingPdp implements Closeable {
  private final BasePdpEngine engine;
  private final XmlFront xml;
  private final Supplier<UnaryOperator<byte[]>> json;

  private StreamingPdp(PdpEngineConfiguration configuration) throws IOException {
    BasePdpEngine made = new BasePdpEngine(configuration);
    this.engine = made;
    this.xml = new XmlFront(configuration, made);
    this.json = Suppliers.memoize(() -> new JsonFront(configuration, made)::answer);
  }

  /** Starts an engine, with any policy provider. */
  public static StreamingPdp of(PdpEngineConfiguration configuration) throws IOException {
    return new StreamingPdp(configuration);
  }

  /**
   * The XML response, in UTF-8.
   *
   * @throws IllegalArgumentException if this is not a valid XACML 3.0 request, has a DTD, or is
   *     nested more than 100 deep
   */
  public byte[] decideXml(byte[] request) {
    return xml.answer(request);
  }

  /**
   * Likewise for the JSON Profile, in UTF-8 and without its shorthand. It needs AuthzForce's {@code
   * authzforce-ce-core-pdp-io-xacml-json} on the class path.
   */
  public byte[] decideJson(byte[] request) {
    return json.get().apply(request);
  }

  /** Closes the engine, and with it the configuration's providers. */
  @Override
  public void close() throws IOException {
    engine.close();
  }
}
