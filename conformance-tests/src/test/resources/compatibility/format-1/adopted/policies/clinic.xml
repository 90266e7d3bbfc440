<?xml version="1.0" encoding="UTF-8"?>
<PolicySet xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicySetId="clinic" Version="1.0"
    PolicyCombiningAlgId="urn:authzforce-conflict:policy-combining-algorithm:fia">
  <Target/>
  <CombinerParameters>
    <CombinerParameter ParameterName="expression">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">deny-overrides(*)</AttributeValue>
    </CombinerParameter>
  </CombinerParameters>
  <PolicyIdReference>doctors</PolicyIdReference>
  <PolicyIdReference>night</PolicyIdReference>
</PolicySet>
