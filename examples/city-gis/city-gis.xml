<?xml version="1.0" encoding="UTF-8"?>
<PolicySet xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicySetId="city-gis" Version="1.0"
    PolicyCombiningAlgId="urn:authzforce-conflict:policy-combining-algorithm:fia">
  <Description>A city's map service, with layers for roads, buildings and population.</Description>
  <Target/>
  <CombinerParameters>
    <!-- The sensitive zone comes first. Elsewhere, a planner's Permit beats the public's Deny. -->
    <CombinerParameter ParameterName="expression">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">P3 > P1 + P2</AttributeValue>
    </CombinerParameter>
  </CombinerParameters>
  <PolicyIdReference>P1</PolicyIdReference>
  <PolicyIdReference>P2</PolicyIdReference>
  <PolicyIdReference>P3</PolicyIdReference>
</PolicySet>
