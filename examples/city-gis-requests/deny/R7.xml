<?xml version="1.0" encoding="UTF-8"?>
<Request xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" ReturnPolicyIdList="false" CombinedDecision="false">
  <Attributes Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject">
    <Attribute AttributeId="urn:oasis:names:tc:xacml:2.0:subject:role" IncludeInResult="false">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">planner</AttributeValue>
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">public</AttributeValue>
    </Attribute>
  </Attributes>
  <Attributes Category="urn:oasis:names:tc:xacml:3.0:attribute-category:resource">
    <Attribute AttributeId="urn:example:gis:layer" IncludeInResult="false">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">roads</AttributeValue>
    </Attribute>
    <Attribute AttributeId="urn:example:gis:x" IncludeInResult="false">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">500</AttributeValue>
    </Attribute>
    <Attribute AttributeId="urn:example:gis:y" IncludeInResult="false">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">250</AttributeValue>
    </Attribute>
  </Attributes>
  <Attributes Category="urn:oasis:names:tc:xacml:3.0:attribute-category:action">
    <Attribute AttributeId="urn:oasis:names:tc:xacml:1.0:action:action-id" IncludeInResult="false">
      <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">read</AttributeValue>
    </Attribute>
  </Attributes>
</Request>
