<?xml version="1.0" encoding="UTF-8"?>
<pdp xmlns="http://authzforce.github.io/core/xmlns/pdp/8"
     xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
     xmlns:conflict="urn:authzforce-conflict:pdp:1"
     version="8.1">
  <combiningAlgorithm>urn:authzforce-conflict:policy-combining-algorithm:fia</combiningAlgorithm>
  <combiningAlgorithm>urn:authzforce-conflict:rule-combining-algorithm:fia</combiningAlgorithm>
  <policyProvider id="policies" xsi:type="conflict:ConflictPolicyProvider"
                  location="${PARENT_DIR}/policies" root="clinic">
    <conflict:pin kind="PolicySet" id="clinic" top="true"/>
    <conflict:pin kind="Policy" id="night" version="2.0"/>
  </policyProvider>
</pdp>
