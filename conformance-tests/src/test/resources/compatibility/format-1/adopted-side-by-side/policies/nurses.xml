<?xml version="1.0" encoding="UTF-8"?>
<Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="nurses" Version="1.0"
    RuleCombiningAlgId="urn:authzforce-conflict:rule-combining-algorithm:fia">
  <Target>
    <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">nurse</AttributeValue>
      <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
    </Match></AllOf></AnyOf>
  </Target>
  <CombinerParameters>
    <CombinerParameter ParameterName="expression">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">deny-overrides(*)</AttributeValue>
    </CombinerParameter>
  </CombinerParameters>
  <Rule RuleId="assist" Effect="Permit">
    <Target/>
  </Rule>
  <Rule RuleId="no-writing" Effect="Deny">
    <Target>
      <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">write</AttributeValue>
        <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:action" AttributeId="action" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
      </Match></AllOf></AnyOf>
    </Target>
  </Rule>
</Policy>
