<?xml version="1.0" encoding="UTF-8"?>
<Policy xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicyId="otherwise" Version="1.0"
    RuleCombiningAlgId="urn:oasis:names:tc:xacml:3.0:rule-combining-algorithm:deny-overrides">
  <Description>The default.</Description>
  <Target/>
  <Rule RuleId="not-permitted" Effect="Deny">
    <Description>What nothing permits is denied.</Description>
  </Rule>
</Policy>
