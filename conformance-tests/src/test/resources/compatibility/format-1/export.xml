<?xml version="1.0" encoding="UTF-8"?>
<PolicySet xmlns="urn:oasis:names:tc:xacml:3.0:core:schema:wd-17" PolicySetId="clinic" Version="1.0" PolicyCombiningAlgId="urn:oasis:names:tc:xacml:1.0:policy-combining-algorithm:first-applicable">
  <Description>The conflict-free policy set of clinic. No two of its rules apply to one request. Change the source, not this file.</Description>
  <Target/>
  <Policy PolicyId="errors" Version="1.0" RuleCombiningAlgId="urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:first-applicable">
    <Description>Never decides. It is Indeterminate where the source is, and where an attribute that was taken to have one value has several.</Description>
    <Target/>
    <Rule RuleId="outside-the-vocabulary" Effect="Deny">
      <Target/>
      <Condition>
        <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:and">
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-bag-size">
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
            </Apply>
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">1</AttributeValue>
          </Apply>
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-is-in">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-one-and-only">
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
            </Apply>
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-bag">
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">5</AttributeValue>
            </Apply>
          </Apply>
        </Apply>
      </Condition>
    </Rule>
    <Rule RuleId="error-in-the-source" Effect="Deny">
      <Target/>
      <Condition>
        <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:and">
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:not">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-equal">
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-bag-size">
                <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
              </Apply>
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">1</AttributeValue>
            </Apply>
          </Apply>
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:boolean-is-in">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:boolean-one-and-only">
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="urn:authzforce-conflict:error" DataType="http://www.w3.org/2001/XMLSchema#boolean" MustBePresent="false"/>
            </Apply>
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:boolean-bag">
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#boolean">true</AttributeValue>
            </Apply>
          </Apply>
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:not">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:boolean-is-in">
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:boolean-one-and-only">
                <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="urn:authzforce-conflict:error" DataType="http://www.w3.org/2001/XMLSchema#boolean" MustBePresent="false"/>
              </Apply>
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:boolean-bag">
                <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#boolean">true</AttributeValue>
              </Apply>
            </Apply>
          </Apply>
        </Apply>
      </Condition>
    </Rule>
  </Policy>
  <Policy PolicyId="class-1" Version="1.0" RuleCombiningAlgId="urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:first-applicable">
    <Description>The class {doctors}.</Description>
    <Target>
      <AnyOf>
        <AllOf>
          <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:integer-less-than-or-equal">
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">6</AttributeValue>
            <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
          </Match>
        </AllOf>
      </AnyOf>
      <AnyOf>
        <AllOf>
          <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">doctor</AttributeValue>
            <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
          </Match>
        </AllOf>
      </AnyOf>
    </Target>
    <Rule RuleId="permit-1" Effect="Permit">
      <Target/>
      <Condition>
        <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:and">
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:not">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-bag-size">
                <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
              </Apply>
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">1</AttributeValue>
            </Apply>
          </Apply>
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-bag-size">
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
            </Apply>
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">0</AttributeValue>
          </Apply>
        </Apply>
      </Condition>
      <ObligationExpressions>
        <ObligationExpression ObligationId="log" FulfillOn="Permit"/>
      </ObligationExpressions>
    </Rule>
  </Policy>
  <Policy PolicyId="class-2" Version="1.0" RuleCombiningAlgId="urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:first-applicable">
    <Description>The class {night}.</Description>
    <Target/>
    <Rule RuleId="deny-1" Effect="Deny">
      <Target/>
      <Condition>
        <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:and">
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:not">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-bag-size">
                <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
              </Apply>
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">1</AttributeValue>
            </Apply>
          </Apply>
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:and">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-equal">
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-bag-size">
                <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
              </Apply>
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">1</AttributeValue>
            </Apply>
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">6</AttributeValue>
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-one-and-only">
                <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
              </Apply>
            </Apply>
          </Apply>
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:or">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-equal">
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-bag-size">
                <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
              </Apply>
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">0</AttributeValue>
            </Apply>
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:not">
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-is-in">
                <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">doctor</AttributeValue>
                <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
              </Apply>
            </Apply>
          </Apply>
        </Apply>
      </Condition>
      <ObligationExpressions>
        <ObligationExpression ObligationId="alarm" FulfillOn="Deny"/>
      </ObligationExpressions>
    </Rule>
  </Policy>
  <Policy PolicyId="class-3" Version="1.0" RuleCombiningAlgId="urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:first-applicable">
    <Description>The class {doctors, night}.</Description>
    <Target>
      <AnyOf>
        <AllOf>
          <Match MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">doctor</AttributeValue>
            <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
          </Match>
        </AllOf>
      </AnyOf>
    </Target>
    <Rule RuleId="deny-1" Effect="Deny">
      <Target/>
      <Condition>
        <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:and">
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:not">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-bag-size">
                <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
              </Apply>
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">1</AttributeValue>
            </Apply>
          </Apply>
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:and">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-equal">
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-bag-size">
                <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
              </Apply>
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">1</AttributeValue>
            </Apply>
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
              <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">6</AttributeValue>
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-one-and-only">
                <AttributeDesignator Category="urn:oasis:names:tc:xacml:3.0:attribute-category:environment" AttributeId="hour" DataType="http://www.w3.org/2001/XMLSchema#integer" MustBePresent="false"/>
              </Apply>
            </Apply>
          </Apply>
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
            <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-bag-size">
              <AttributeDesignator Category="urn:oasis:names:tc:xacml:1.0:subject-category:access-subject" AttributeId="role" DataType="http://www.w3.org/2001/XMLSchema#string" MustBePresent="false"/>
            </Apply>
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">0</AttributeValue>
          </Apply>
        </Apply>
      </Condition>
      <ObligationExpressions>
        <ObligationExpression ObligationId="alarm" FulfillOn="Deny"/>
      </ObligationExpressions>
    </Rule>
  </Policy>
</PolicySet>
