<?xml version="1.0" encoding="UTF-8"?>
<PolicySet xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicySetId="city-gis" Version="1.0"
    PolicyCombiningAlgId="urn:authzforce-conflict:policy-combining-algorithm:fia">
  <Description>A city's map service, with its limits and its sensitive zone as polygons.</Description>
  <Target/>
  <CombinerParameters>
    <!-- The sensitive zone comes first. Elsewhere, a planner's Permit beats the public's Deny. -->
    <CombinerParameter ParameterName="expression">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">P3 > P1 + P2</AttributeValue>
    </CombinerParameter>
  </CombinerParameters>
  <Policy PolicyId="P1" Version="1.0"
      RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
    <Description>The general public.</Description>
    <Target/>
    <Rule RuleId="public-reads-roads" Effect="Permit">
      <Description>The public may read the road layer.</Description>
      <Target>
        <AnyOf>
          <AllOf>
            <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">public</AttributeValue>
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject"
                  AttributeId="urn:oasis:names:tc:xacml:2.0:subject:role"
                  DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
            </Match>
            <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">roads</AttributeValue>
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:resource"
                  AttributeId="urn:example:gis:layer"
                  DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
            </Match>
            <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">read</AttributeValue>
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:action"
                  AttributeId="urn:oasis:names:tc:xacml:1.0:action:action-id"
                  DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
            </Match>
          </AllOf>
        </AnyOf>
      </Target>
    </Rule>
    <Rule RuleId="public-never-writes" Effect="Deny">
      <Description>The public may write to no layer.</Description>
      <Target>
        <AnyOf>
          <AllOf>
            <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">public</AttributeValue>
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject"
                  AttributeId="urn:oasis:names:tc:xacml:2.0:subject:role"
                  DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
            </Match>
            <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">write</AttributeValue>
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:action"
                  AttributeId="urn:oasis:names:tc:xacml:1.0:action:action-id"
                  DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
            </Match>
          </AllOf>
        </AnyOf>
      </Target>
    </Rule>
  </Policy>
  <Policy PolicyId="P2" Version="1.0"
      RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
    <Description>Town planners.</Description>
    <Target/>
    <Rule RuleId="planners-do-anything" Effect="Permit">
      <Description>Planners may read and write every layer, for features within the city limits.</Description>
      <Target>
        <AnyOf>
          <AllOf>
            <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">planner</AttributeValue>
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject"
                  AttributeId="urn:oasis:names:tc:xacml:2.0:subject:role"
                  DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
            </Match>
            <Match MatchId="urn:ogc:def:geoxacml:3.0:function:geometry-contains">
              <AttributeValue DataType="urn:ogc:def:geoxacml:3.0:data-type:geometry">POLYGON ((0 0, 900 0, 1000 400, 500 700, 0 500, 0 0))</AttributeValue>
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:resource"
                  AttributeId="urn:example:gis:shape"
                  DataType="urn:ogc:def:geoxacml:3.0:data-type:geometry" MustBePresent="true"/>
            </Match>
          </AllOf>
        </AnyOf>
      </Target>
    </Rule>
  </Policy>
  <Policy PolicyId="P3" Version="1.0"
      RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
    <Description>The zone around a sensitive site.</Description>
    <Target/>
    <Rule RuleId="sensitive-zone" Effect="Deny">
      <Description>Nobody may touch a feature that reaches into the zone.</Description>
      <Target>
        <AnyOf>
          <AllOf>
            <Match MatchId="urn:ogc:def:geoxacml:3.0:function:geometry-intersects">
              <AttributeValue DataType="urn:ogc:def:geoxacml:3.0:data-type:geometry">POLYGON ((400 200, 600 200, 640 260, 520 330, 400 300, 400 200))</AttributeValue>
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:resource"
                  AttributeId="urn:example:gis:shape"
                  DataType="urn:ogc:def:geoxacml:3.0:data-type:geometry" MustBePresent="true"/>
            </Match>
          </AllOf>
        </AnyOf>
      </Target>
    </Rule>
  </Policy>
</PolicySet>
