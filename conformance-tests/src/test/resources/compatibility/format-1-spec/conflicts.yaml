single-valued: [type, "urn:example:clinic:suspended"]
multi-valued: [subject/ward]
whole-clock: true
plain-values: true
time-zone: UTC
assume:
  - not (role includes auditor and role in {clerk, manager})
properties:
  - name: Own
    when: type is invoice and action is approve and subject shares a value with author
    never: Permit
  - when: type starts with audit and action matches "^wr" and role is absent and (amount >= 1 or amount <= 0)
    always: Deny
  - name: Large
    when: role is clerk and amount > 1000 and not amount < 1001 and action is approve
    sometimes: Permit
