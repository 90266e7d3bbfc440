<?xml version="1.0" encoding="UTF-8"?>
<PolicySet xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicySetId="findings" Version="1.0"
    PolicyCombiningAlgId="urn:authzforce-conflict:policy-combining-algorithm:fia">
  <Target/>
  <CombinerParameters>
    <CombinerParameter ParameterName="expression">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">deny-overrides(*)</AttributeValue>
    </CombinerParameter>
    <CombinerParameter ParameterName="resolution">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">{never, Aa}: DENY</AttributeValue>
    </CombinerParameter>
    <CombinerParameter ParameterName="single-valued">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">action</AttributeValue>
    </CombinerParameter>
  </CombinerParameters>
  <Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="Aa" Version="1.0"
      RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
    <Target>
      <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">read</AttributeValue>
        <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:action" AttributeId="action" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
      </Match></AllOf></AnyOf>
    </Target>
    <Rule RuleId="all" Effect="Permit">
      <Target/>
    </Rule>
    <Rule RuleId="again" Effect="Permit">
      <Target>
        <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
          <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">doctor</AttributeValue>
          <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
        </Match></AllOf></AnyOf>
      </Target>
    </Rule>
  </Policy>
  <Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="BB" Version="1.0"
      RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
    <Target>
      <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">auditor </AttributeValue>
        <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
      </Match></AllOf></AnyOf>
    </Target>
    <Rule RuleId="never-mind" Effect="Permit">
      <Target>
        <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
          <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">write</AttributeValue>
          <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:action" AttributeId="action" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
        </Match></AllOf></AnyOf>
      </Target>
    </Rule>
    <Rule RuleId="none" Effect="Deny">
      <Target/>
    </Rule>
  </Policy>
  <Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="never" Version="1.0"
      RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
    <Target>
      <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">read</AttributeValue>
        <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:action" AttributeId="action" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
      </Match></AllOf></AnyOf>
      <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">write</AttributeValue>
        <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:action" AttributeId="action" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
      </Match></AllOf></AnyOf>
    </Target>
    <Rule RuleId="both" Effect="Permit">
      <Target/>
    </Rule>
  </Policy>
  <Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="night" Version="1.0"
      RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
    <Target>
      <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">write</AttributeValue>
        <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:action" AttributeId="action" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
      </Match></AllOf></AnyOf>
    </Target>
    <Rule RuleId="closed" Effect="Deny">
      <Target>
        <AnyOf><AllOf><Match MatchId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
          <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">6</AttributeValue>
          <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="true"/>
        </Match></AllOf></AnyOf>
      </Target>
    </Rule>
  </Policy>
</PolicySet>
