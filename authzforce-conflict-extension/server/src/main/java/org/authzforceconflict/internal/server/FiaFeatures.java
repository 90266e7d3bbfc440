package org.authzforceconflict.internal.server;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.stream.Stream;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.IdReferenceType;
import org.authzforceconflict.internal.source.Xacml;
import org.ow2.authzforce.core.pap.api.dao.PdpFeature;
import org.ow2.authzforce.core.pap.api.dao.WritablePdpProperties;
import org.ow2.authzforce.pap.dao.flatfile.FlatFileBasedDomainsDao;

/**
 * A PUT of pdp.properties with our algorithms switched on. The PUT replaces the whole list of
 * features, and the Server tries each upload with its own provider, which needs them listed.
 */
record FiaFeatures(List<PdpFeature> getFeatures, IdReferenceType getRootPolicyRefExpression)
    implements WritablePdpProperties {
  private static final ImmutableList<String> IDS =
      ImmutableList.of(Xacml.FIA_FOR_POLICIES, Xacml.FIA_FOR_RULES);

  static WritablePdpProperties keptIn(WritablePdpProperties asked) {
    String type = FlatFileBasedDomainsDao.PdpFeatureType.COMBINING_ALGORITHM.toString();
    return new FiaFeatures(
        Stream.concat(
                asked.getFeatures().stream().filter(feature -> !IDS.contains(feature.getId())),
                IDS.stream().map(id -> new PdpFeature(id, type, true)))
            .toList(),
        asked.getRootPolicyRefExpression());
  }
}
