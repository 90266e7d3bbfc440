<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<pdp xmlns="http://authzforce.github.io/core/xmlns/pdp/8" xmlns:ns2="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" version="8.1" standardDatatypesEnabled="true" standardFunctionsEnabled="true" standardCombiningAlgorithmsEnabled="true" standardAttributeProvidersEnabled="true" xPathEnabled="false" strictAttributeIssuerMatch="false" maxIntegerValue="2147483647" maxPolicyRefDepth="5" clientRequestErrorVerbosityLevel="0">
    <combiningAlgorithm>urn:authzforce-conflict:policy-combining-algorithm:fia</combiningAlgorithm>
    <combiningAlgorithm>urn:authzforce-conflict:rule-combining-algorithm:fia</combiningAlgorithm>
    <policyProvider xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:ns4="urn:authzforce-conflict:server:1" xsi:type="ns4:ConflictDomainPolicyProvider" refuseNewConflicts="true" policyLocationPattern="${PARENT_DIR}/policies/*.xml" id="store"/>
    <rootPolicyRef policySet="true">root</rootPolicyRef>
</pdp>
