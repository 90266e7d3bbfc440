package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;
import org.authzforceconflict.api.PolicyAnalysis;
import org.authzforceconflict.api.PolicyDiff;
import org.authzforceconflict.api.QueryAnswer;
import org.junit.jupiter.api.Test;

/** A team's own tests of its policies. */
class ClinicTest {
  private static final PolicyAnalysis CLINIC = PolicyAnalysis.load(Path.of("../clinic"));

  @Test
  void everyPropertyOfTheSpecHolds() {
    CLINIC.verify().forEach(result -> assertTrue(result.holds(), result.toString()));
  }

  @Test
  void threePoliciesConflictWithPrivacy() {
    assertEquals(
        List.of("emergency", "care", "office"),
        CLINIC.conflicts().stream()
            .filter(conflict -> conflict.deny().equals("privacy"))
            .map(conflict -> conflict.permit())
            .toList());
  }

    /** A copy of the last release would stand where the whole clinic does here. */
  @Test
  void theSafeguardsAloneOpenNothingNew() {
    PolicyDiff diff = PolicyAnalysis.load(Path.of("../clinic/safeguards.xml")).diff(CLINIC);
    assertFalse(diff.mayPermitMore(), diff.toString());
  }

  @Test
  void nobodyEditsTheAuditLog() {
    assertEquals(
        List.of(DecisionType.DENY),
        CLINIC.query("type is audit-log and action is write").stream()
            .map(QueryAnswer::decision)
            .toList());
  }

  /** An application asks the same of a running PDP, through LivePolicies.analysis(). */
  @Test
  void aPharmacistReadsPrescriptionsAndTheRota() {
    assertEquals(
        List.of(
            Map.of("type", "prescription", "action", "read"),
            Map.of("type", "rota", "action", "read")),
        CLINIC.permitted(Map.of("role", List.of("pharmacist")), "type", "action").stream()
            .map(QueryAnswer::values)
            .toList());
  }
}
