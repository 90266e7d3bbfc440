<?xml version="1.0" encoding="UTF-8"?>
<pdp xmlns="http://authzforce.github.io/core/xmlns/pdp/8" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
     xmlns:store="http://authzforce.github.io/pap-dao-flat-file/xmlns/pdp-ext/4" version="8.1" maxPolicyRefDepth="5">
  <policyProvider id="store" xsi:type="store:StaticFlatFileDaoPolicyProviderDescriptor"
                  policyLocationPattern="${PARENT_DIR}/policies/*.xml"/>
  <rootPolicyRef policySet="true">root</rootPolicyRef>
</pdp>
