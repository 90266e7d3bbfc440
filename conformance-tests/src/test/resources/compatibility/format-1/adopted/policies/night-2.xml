<?xml version="1.0" encoding="UTF-8"?>
<Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="night" Version="2.0"
    RuleCombiningAlgId="urn:authzforce-conflict:rule-combining-algorithm:fia">
  <Target/>
  <CombinerParameters>
    <CombinerParameter ParameterName="expression">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">deny-overrides(*)</AttributeValue>
    </CombinerParameter>
  </CombinerParameters>
  <Rule RuleId="closed" Effect="Deny">
    <Target>
      <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">6</AttributeValue>
        <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="true"/>
      </Match></AllOf></AnyOf>
    </Target>
    <ObligationExpressions><ObligationExpression ObligationId="alarm" FulfillOn="Deny"/></ObligationExpressions>
  </Rule>
</Policy>
