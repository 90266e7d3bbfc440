# What is true of the clinic's requests, and what must be true of its decisions.
single-valued: [subject, suspended, type, status, sensitive, amount, author, patient, resource/ward, emergency]
multi-valued: [role, subject/ward, care-team]

assume:
  # The directory keeps auditors apart from those whom they audit.
  - not (role includes auditor and role in {clerk, manager})

properties:
  - name: A suspended account can do nothing
    when: suspended is true
    never: Permit

  - name: Nobody approves their own invoice
    when: type is invoice and action is approve and subject shares a value with author
    never: Permit

  - name: Only a manager approves a large invoice
    when: type is invoice and action is approve and amount > 1000 and not role includes manager
    never: Permit

  - name: Auditors change no invoice
    when: role includes auditor and type is invoice and not action is read
    never: Permit

  - name: Outside an emergency, a sensitive record stays with its patient and care team
    when: >
      sensitive is true and not emergency is true
      and not (subject shares a value with patient or subject shares a value with care-team)
    never: Permit

  - name: In an emergency, a doctor can read any chart
    when: role includes doctor and not suspended is true and emergency is true and type is chart and action is read
    always: Permit

  - name: A nurse can keep a chart
    when: role is nurse and type is chart and action is write
    sometimes: Permit
