<?xml version="1.0" encoding="UTF-8"?>
<PolicySet xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicySetId="root" Version="1.0"
    PolicyCombiningAlgId="urn:authzforce-conflict:policy-combining-algorithm:fia">
  <Target/>
  <CombinerParameters>
    <CombinerParameter ParameterName="expression">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">deny-overrides(project(nurses, environment/hour in [0, 20)), *) + emergency &amp; NA</AttributeValue>
    </CombinerParameter>
    <CombinerParameter ParameterName="multi-valued">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">role</AttributeValue>
    </CombinerParameter>
    <CombinerParameter ParameterName="multi-valued">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">hour</AttributeValue>
    </CombinerParameter>
    <CombinerParameter ParameterName="single-valued">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">action</AttributeValue>
    </CombinerParameter>
    <CombinerParameter ParameterName="resolution">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">{auditors, emergency}: emergency</AttributeValue>
    </CombinerParameter>
    <CombinerParameter ParameterName="resolution">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">{auditors}: NA</AttributeValue>
    </CombinerParameter>
    <CombinerParameter ParameterName="resolution">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">{nurses, night}: nurses &amp; night</AttributeValue>
    </CombinerParameter>
    <CombinerParameter ParameterName="resolution">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">{nurses, night, emergency}: nurses &amp; night</AttributeValue>
    </CombinerParameter>
    <CombinerParameter ParameterName="resolution">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">{doctors, night, ...}: deny-overrides(project(nurses, environment/hour in [0, 20)), doctors + night, *) + emergency &amp; NA</AttributeValue>
    </CombinerParameter>
  </CombinerParameters>
  <Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="doctors" Version="1.0"
      RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:permit-overrides">
    <Target>
      <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">doctor</AttributeValue>
        <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
      </Match></AllOf></AnyOf>
    </Target>
    <Rule RuleId="treat" Effect="Permit">
      <Target/>
      <ObligationExpressions><ObligationExpression ObligationId="log" FulfillOn="Permit"/></ObligationExpressions>
    </Rule>
  </Policy>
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
      <CombinerParameter ParameterName="resolution">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">{assist, no-writing}: !assist &amp; no-writing</AttributeValue>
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
  <Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="night" Version="1.0"
      RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
    <Target/>
    <Rule RuleId="closed" Effect="Deny">
      <Target>
        <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
          <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">6</AttributeValue>
          <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
        </Match></AllOf></AnyOf>
      </Target>
      <ObligationExpressions><ObligationExpression ObligationId="alarm" FulfillOn="Deny"/></ObligationExpressions>
    </Rule>
  </Policy>
  <Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="auditors" Version="1.0"
      RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
    <Target>
      <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">auditor</AttributeValue>
        <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
      </Match></AllOf></AnyOf>
    </Target>
    <Rule RuleId="look-only" Effect="Deny">
      <Target>
        <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
          <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">write</AttributeValue>
          <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:action" AttributeId="action" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
        </Match></AllOf></AnyOf>
      </Target>
    </Rule>
  </Policy>
  <Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="emergency" Version="1.0"
    RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
  <Target/>
  <Rule RuleId="let-in" Effect="Permit">
    <Target/>
    <ObligationExpressions><ObligationExpression ObligationId="review" FulfillOn="Permit"/></ObligationExpressions>
  </Rule>
</Policy>
</PolicySet>
