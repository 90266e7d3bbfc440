package example;

import java.util.List;
import java.util.Map;
import org.authzforceconflict.api.LivePolicies;
import org.authzforceconflict.api.PolicyAnalysis;
import org.ow2.authzforce.core.pdp.impl.PdpEngineConfiguration;

/** What an application with a running PDP does to build a menu for one of the clinic's users. */
public final class WhatMay {
  private WhatMay() {}

  public static void print(PdpEngineConfiguration configuration, String id, List<String> roles) {
    PolicyAnalysis inForce = LivePolicies.of(configuration).analysis();
    inForce
        .permitted(Map.of("subject-id", List.of(id), "role", roles), "type", "action")
        .forEach(System.out::println);
  }
}
