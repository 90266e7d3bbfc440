<?xml version="1.0" encoding="UTF-8"?>
<Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="P3" Version="1.0"
    RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
  <Description>The zone around a sensitive site.</Description>
  <Target/>
  <Rule RuleId="sensitive-zone" Effect="Deny">
    <Description>Nobody may touch a feature with 400 &lt;= x &lt;= 600 and 200 &lt;= y &lt;= 300.</Description>
    <Target>
      <AnyOf>
        <AllOf>
          <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:integer-less-than-or-equal">
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">400</AttributeValue>
            <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:resource"
                AttributeId="urn:example:gis:x"
                DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
          </Match>
          <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than-or-equal">
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">600</AttributeValue>
            <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:resource"
                AttributeId="urn:example:gis:x"
                DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
          </Match>
          <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:integer-less-than-or-equal">
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">200</AttributeValue>
            <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:resource"
                AttributeId="urn:example:gis:y"
                DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
          </Match>
          <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than-or-equal">
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">300</AttributeValue>
            <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:resource"
                AttributeId="urn:example:gis:y"
                DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
          </Match>
        </AllOf>
      </AnyOf>
    </Target>
  </Rule>
</Policy>
