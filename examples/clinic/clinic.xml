<?xml version="1.0" encoding="UTF-8"?>
<PolicySet xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicySetId="clinic" Version="1.0"
    PolicyCombiningAlgId="urn:oasis:names:tc:xacml:1.0:policy-combining-algorithm:first-applicable">
  <Description>The records of a small clinic. The first policy that applies decides.</Description>
  <Target/>
  <PolicyIdReference>safeguards</PolicyIdReference>
  <PolicyIdReference>emergency</PolicyIdReference>
  <PolicyIdReference>privacy</PolicyIdReference>
  <PolicyIdReference>care</PolicyIdReference>
  <PolicyIdReference>patients</PolicyIdReference>
  <PolicyIdReference>office</PolicyIdReference>
  <PolicyIdReference>otherwise</PolicyIdReference>
</PolicySet>
