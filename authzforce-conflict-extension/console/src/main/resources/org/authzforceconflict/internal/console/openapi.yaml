openapi: 3.1.0
info:
  title: Policy conflicts
  version: '1'
  description: >
    The API behind the console. Later releases may add fields and routes, and keep these.
    Only /api/apply, /api/accept, /api/save-spec and /api/add-property need the right to write.
servers:
  - url: .
security: [{token: []}, {basic: []}, {}]
paths:
  /api/status:
    get:
      summary: The version in force, any refusal, and recent changes. It does not wait for the analysis.
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Status'}
        default: {$ref: '#/components/responses/Error'}
  /api/overview:
    get:
      summary: Counts and assumptions
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Overview'}
        default: {$ref: '#/components/responses/Error'}
  /api/conflicts:
    get:
      summary: Conflicts, the worst first
      parameters:
        - $ref: '#/components/parameters/state'
        - $ref: '#/components/parameters/severity'
        - $ref: '#/components/parameters/among'
        - $ref: '#/components/parameters/below'
        - $ref: '#/components/parameters/policy'
        - $ref: '#/components/parameters/attribute'
        - $ref: '#/components/parameters/value'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Conflicts'}
        default: {$ref: '#/components/responses/Error'}
  /api/groups:
    get:
      summary: Conflicts with one cause as one item, the worst first. A group is listed whole if any of it fits.
      parameters:
        - $ref: '#/components/parameters/state'
        - $ref: '#/components/parameters/severity'
        - $ref: '#/components/parameters/among'
        - $ref: '#/components/parameters/below'
        - $ref: '#/components/parameters/policy'
        - $ref: '#/components/parameters/attribute'
        - $ref: '#/components/parameters/value'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Groups'}
        default: {$ref: '#/components/responses/Error'}
  /api/conflict:
    get:
      summary: One conflict
      parameters:
        - {name: id, in: query, required: true, description: As in the lists, schema: {type: string}}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Conflict'}
        default: {$ref: '#/components/responses/Error'}
  /api/tree:
    get:
      summary: How many conflicts are among a policy's children, and in or below each child that has any
      parameters:
        - {name: key, in: query, description: A policy's key; the root if absent, schema: {type: string}}
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Tree'}
        default: {$ref: '#/components/responses/Error'}
  /api/accept:
    post:
      summary: Note that a conflict is as meant, or take that back. No policy changes.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Acceptance'}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Applied'}
        default: {$ref: '#/components/responses/Error'}
  /api/terms:
    get:
      summary: The attributes and values that a condition can name
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Terms'}
        default: {$ref: '#/components/responses/Error'}
  /api/matrix:
    get:
      summary: The decisions for each value of one attribute against each of another
      parameters:
        - $ref: '#/components/parameters/when'
        - $ref: '#/components/parameters/rows'
        - $ref: '#/components/parameters/columns'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/limit'
        - {name: from, in: query, description: How many columns to skip, schema: {type: string}}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Matrix'}
        default: {$ref: '#/components/responses/Error'}
  /api/cell:
    get:
      summary: The reasons for one cell of the matrix
      parameters:
        - $ref: '#/components/parameters/when'
        - $ref: '#/components/parameters/rows'
        - $ref: '#/components/parameters/columns'
        - {name: row, in: query, required: true, description: The id of a row, schema: {type: string}}
        - {name: column, in: query, required: true, description: The id of a column, schema: {type: string}}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Cell'}
        default: {$ref: '#/components/responses/Error'}
  /api/properties:
    get:
      summary: The verdict on each property of the spec, or the spec's faults
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Properties'}
        default: {$ref: '#/components/responses/Error'}
  /api/spec:
    get:
      summary: The text of the spec
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Spec'}
        default: {$ref: '#/components/responses/Error'}
  /api/save-spec:
    post:
      summary: Replace the spec. It must fit the policies in force.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Spec'}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SpecSaved'}
        default: {$ref: '#/components/responses/Error'}
  /api/add-property:
    post:
      summary: Add a property to the spec, keeping its comments
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NewProperty'}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SpecSaved'}
        default: {$ref: '#/components/responses/Error'}
  /api/overlaps:
    get:
      summary: Siblings that apply together and never disagree
      parameters:
        - $ref: '#/components/parameters/policy'
        - $ref: '#/components/parameters/attribute'
        - $ref: '#/components/parameters/value'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Overlaps'}
        default: {$ref: '#/components/responses/Error'}
  /api/findings:
    get:
      summary: The other findings
      parameters:
        - {name: kind, in: query, description: As in the overview, schema: {type: string}}
        - $ref: '#/components/parameters/policy'
        - $ref: '#/components/parameters/attribute'
        - $ref: '#/components/parameters/value'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Findings'}
        default: {$ref: '#/components/responses/Error'}
  /api/policies:
    get:
      summary: Search the policies and policy sets
      parameters:
        - $ref: '#/components/parameters/policy'
        - $ref: '#/components/parameters/attribute'
        - $ref: '#/components/parameters/value'
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Elements'}
        default: {$ref: '#/components/responses/Error'}
  /api/policy:
    get:
      summary: One policy and a page of its children
      parameters:
        - {name: key, in: query, description: A policy's key; the root if absent, schema: {type: string}}
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Policy'}
        default: {$ref: '#/components/responses/Error'}
  /api/source:
    get:
      summary: A policy's XML
      parameters:
        - {name: key, in: query, description: A policy's key; the root if absent, schema: {type: string}}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Xacml'}
        default: {$ref: '#/components/responses/Error'}
  /api/classes:
    get:
      summary: A page of a parent's classes, the smallest first
      parameters:
        - {name: parent, in: query, description: A policy's key; the root if absent, schema: {type: string}}
        - {name: holding, in: query, description: 'Only those with these children, as {a, b}', schema: {type: string}}
        - $ref: '#/components/parameters/offset'
        - $ref: '#/components/parameters/limit'
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Classes'}
        default: {$ref: '#/components/responses/Error'}
  /api/class:
    get:
      summary: One class
      parameters:
        - {name: parent, in: query, description: A policy's key; the root if absent, schema: {type: string}}
        - {name: class, in: query, required: true, description: 'Its children, as {a, b}', schema: {type: string}}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Class'}
        default: {$ref: '#/components/responses/Error'}
  /api/projection:
    get:
      summary: A child cut down to a class, as XACML
      parameters:
        - {name: parent, in: query, description: A policy's key; the root if absent, schema: {type: string}}
        - {name: class, in: query, required: true, description: 'Its children, as {a, b}', schema: {type: string}}
        - {name: child, in: query, required: true, description: Its id, schema: {type: string}}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Xacml'}
        default: {$ref: '#/components/responses/Error'}
  /api/attributes:
    get:
      summary: The attributes that the policies read
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Attributes'}
        default: {$ref: '#/components/responses/Error'}
  /api/try:
    post:
      summary: Decide a request and explain it
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Trial'}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Explained'}
        default: {$ref: '#/components/responses/Error'}
  /api/check:
    post:
      summary: Parse an expression
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Check'}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Checked'}
        default: {$ref: '#/components/responses/Error'}
  /api/preview:
    post:
      summary: What a change would do
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Change'}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Preview'}
        default: {$ref: '#/components/responses/Error'}
  /api/apply:
    post:
      summary: Save a change and put it in force
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Change'}
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Applied'}
        default: {$ref: '#/components/responses/Error'}
  /api/export:
    get:
      summary: The conflict-free policy set
      responses:
        '200':
          description: Done
          content:
            application/xml: {}
        default: {$ref: '#/components/responses/Error'}
  /api/report:
    get:
      summary: The report of conflicts analyze
      parameters:
        - {name: format, in: query, description: 'text, json or sarif', schema: {type: string}}
      responses:
        '200':
          description: Done
          content:
            text/plain: {}
            application/json: {}
        default: {$ref: '#/components/responses/Error'}
  /pdp:
    post:
      summary: Decide a XACML request. Only under conflicts serve.
      requestBody:
        required: true
        content: {application/xacml+xml: {}, application/xacml+json: {}}
      responses:
        '200':
          description: The response, in the form of the request
          content: {application/xacml+xml: {}, application/xacml+json: {}}
        default: {$ref: '#/components/responses/Error'}
  /health:
    get:
      summary: Only under conflicts serve. current is false while a change to the files is refused.
      responses:
        '200':
          description: Done
          content:
            application/json:
              schema: {type: object, properties: {status: {type: string}, current: {type: boolean}}}
        default: {$ref: '#/components/responses/Error'}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: 'Under conflicts serve, for writing'}
    basic: {type: http, scheme: basic, description: 'In AuthzForce Server, for everything'}
  parameters:
    state: {name: state, in: query, description: 'settled or unsettled; of the unsettled, open or accepted', schema: {type: string}}
    severity: {name: severity, in: query, description: As in a conflict, schema: {type: string}}
    among: {name: parent, in: query, description: Only among this policy's children, schema: {type: string}}
    below: {name: below, in: query, description: Only in or below this policy, schema: {type: string}}
    policy: {name: policy, in: query, description: Part of an id, schema: {type: string}}
    attribute: {name: attribute, in: query, description: Part of the id of an attribute that is tested, schema: {type: string}}
    value: {name: value, in: query, description: Part of a value that it is tested against, schema: {type: string}}
    when: {name: when, in: query, description: A condition that the requests fit, schema: {type: string}}
    rows: {name: rows, in: query, description: An attribute; by default one of the subject, schema: {type: string}}
    columns: {name: columns, in: query, description: An attribute; by default one of the resource, schema: {type: string}}
    offset: {name: offset, in: query, description: How many to skip, schema: {type: string}}
    limit: {name: limit, in: query, description: At most 200, schema: {type: integer}}
  responses:
    Error:
      description: >
        400 bad input; 401 or 403 no right; 404 no such thing; 409 the version is stale, and nothing was written;
        413 a body over 16 MiB; 415 a body that is not JSON; 422 too large to work out, or an extension is missing;
        503 no decision or change while files are left out.
      content:
        application/json:
          schema: {type: object, properties: {error: {type: string}}}
  schemas:
    Decision: {enum: [Permit, Deny, NotApplicable, Indeterminate]}
    Element:
      type: object
      properties:
        id: {type: string}
        key: {type: string, description: 'Names the policy in other calls; for a rule, its policy.'}
        name: {type: string}
        kind: {enum: [PolicySet, Policy, Rule]}
        place: {type: string}
        description: {type: [string, 'null']}
    Condition:
      type: object
      properties:
        cases: {type: array, items: {type: array, items: {type: string}}, description: 'Any one case suffices; all phrases of a case hold.'}
        complete: {type: boolean}
    Proof:
      type: object
      properties:
        certainty: {enum: [confirmed, possible]}
        reason: {type: [string, 'null']}
        witness: {type: string, description: 'A XACML request.'}
        summary: {type: string}
    Status:
      type: object
      properties:
        name: {type: string}
        version: {type: string}
        acceptedVersion: {type: string, description: It changes when what is accepted as meant does.}
        specVersion: {type: string, description: It changes when the spec does.}
        specFaults: {type: array, items: {type: string}, description: Why the analysis does without the spec.}
        canWrite: {type: boolean}
        refusal: {type: [string, 'null']}
        undo: {type: [string, 'null']}
        down: {type: boolean, description: The Server has dropped the domain's PDP.}
        events: {type: array, items: {$ref: '#/components/schemas/Event'}, description: 'The newest first.'}
    Event:
      type: object
      description: As a line of the audit trail, with at most 20 items in each list.
      properties:
        number: {type: integer}
        time: {type: string}
        user: {type: [string, 'null']}
        address: {type: [string, 'null']}
        action: {type: string}
        policy: {type: [string, 'null']}
        version: {type: [string, 'null']}
        result: {type: string, enum: [in-force, accepted, refused]}
        refused: {type: boolean}
        versions: {type: array, items: {type: object, properties: {id: {type: string}, from: {type: [string, 'null']}, to: {type: [string, 'null']}}}}
        appeared: {type: [integer, 'null']}
        gone: {type: [integer, 'null']}
        summary: {type: string}
        conflictsAppeared: {type: array, items: {$ref: '#/components/schemas/Pair'}}
        conflictsGone: {type: array, items: {$ref: '#/components/schemas/Pair'}}
    Pair:
      type: object
      properties:
        parent: {type: string}
        permit: {type: string}
        deny: {type: string}
        condition: {type: string}
    Overview:
      type: object
      properties:
        version: {type: string}
        root: {$ref: '#/components/schemas/Element'}
        policies: {type: integer}
        rules: {type: integer}
        unsettled: {type: integer}
        settled: {type: integer}
        accepted: {type: integer, description: Of the unsettled.}
        leftOut: {type: array, items: {type: string}, description: The faults of the files that --keep-going left out.}
        overlaps: {type: integer}
        overlapsComplete: {type: boolean}
        findings: {type: array, items: {type: object, properties: {kind: {type: string}, title: {type: string}, count: {type: integer}}}}
        unanalysed: {type: array, items: {type: string}}
        warnings: {type: array, items: {type: string}}
        conditional: {type: array, items: {type: string}, description: The first claims that hold only under a guess.}
        assumptions: {type: object}
    Conflict:
      type: object
      properties:
        version: {type: string}
        parent: {$ref: '#/components/schemas/Element'}
        permit: {$ref: '#/components/schemas/Element'}
        deny: {$ref: '#/components/schemas/Element'}
        id: {type: string}
        class: {type: string}
        settled: {type: boolean}
        accepted: {type: [object, 'null'], properties: {reason: {type: string}, by: {type: string}, date: {type: string}}}
        lapsed: {type: [string, 'null'], description: Why an acceptance no longer holds.}
        reachesRoot: {type: [boolean, 'null'], description: Null if it is not known.}
        reach: {type: [string, 'null'], description: 'That in words, unless it is true.'}
        permitSays: {type: [string, 'null'], description: The Description of the rule or child that permits.}
        denySays: {type: [string, 'null']}
        severity: {type: string}
        severityTitle: {type: string}
        advice: {type: string}
        today: {type: string}
        winner: {type: [string, 'null']}
        scope: {type: array, items: {type: string}}
        condition: {$ref: '#/components/schemas/Condition'}
        permitRules: {type: array, items: {$ref: '#/components/schemas/Element'}}
        denyRules: {type: array, items: {$ref: '#/components/schemas/Element'}}
        proof: {$ref: '#/components/schemas/Proof'}
    Conflicts:
      type: object
      properties:
        count: {type: string, description: 'Of the whole list. It can pass 2^53.'}
        offset: {type: string}
        limit: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Conflict'}}
    Group:
      type: object
      properties:
        conflict: {$ref: '#/components/schemas/Conflict'}
        size: {type: integer}
        likeness: {type: string}
        others: {type: array, items: {type: object, properties: {id: {type: string}, difference: {type: string}}}, description: At most 50.}
    Groups:
      type: object
      properties:
        count: {type: string, description: 'Of the whole list. It can pass 2^53.'}
        offset: {type: string}
        limit: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Group'}}
        severities: {type: array, items: {type: object, properties: {id: {type: string}, title: {type: string}, advice: {type: string}, groups: {type: integer}, conflicts: {type: integer}}}}
    Tally:
      type: object
      description: The conflicts of one severity.
      properties:
        id: {type: string}
        title: {type: string}
        conflicts: {type: integer}
    Branches:
      type: object
      properties:
        count: {type: string, description: 'Of the whole list. It can pass 2^53.'}
        offset: {type: string}
        limit: {type: integer}
        items: {type: array, items: {type: object, properties: {element: {$ref: '#/components/schemas/Element'}, counts: {type: array, items: {$ref: '#/components/schemas/Tally'}}}}}
    Tree:
      type: object
      properties:
        own: {type: array, items: {$ref: '#/components/schemas/Tally'}}
        children: {$ref: '#/components/schemas/Branches'}
    Acceptance:
      type: object
      required: [version, id]
      properties:
        version: {type: string}
        id: {type: string}
        group: {type: boolean, description: Whether it is said of the conflict's whole group.}
        reason: {type: string, description: Needed unless remove is true.}
        remove: {type: boolean}
    Overlap:
      type: object
      properties:
        parent: {$ref: '#/components/schemas/Element'}
        policies: {type: array, items: {$ref: '#/components/schemas/Element'}}
        class: {type: string}
    Overlaps:
      type: object
      properties:
        count: {type: string, description: 'Of the whole list. It can pass 2^53.'}
        offset: {type: string}
        limit: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Overlap'}}
    Finding:
      type: object
      properties:
        kind: {type: string}
        title: {type: string}
        advice: {type: string}
        message: {type: string}
        element: {$ref: '#/components/schemas/Element'}
        related: {type: array, items: {$ref: '#/components/schemas/Element'}}
        condition: {oneOf: [{$ref: '#/components/schemas/Condition'}, {type: 'null'}]}
        proof: {oneOf: [{$ref: '#/components/schemas/Proof'}, {type: 'null'}]}
    Findings:
      type: object
      properties:
        count: {type: string, description: 'Of the whole list. It can pass 2^53.'}
        offset: {type: string}
        limit: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Finding'}}
    Elements:
      type: object
      properties:
        count: {type: string, description: 'Of the whole list. It can pass 2^53.'}
        offset: {type: string}
        limit: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Element'}}
    Child:
      type: object
      properties:
        element: {$ref: '#/components/schemas/Element'}
        target: {type: string}
        says: {type: array, items: {$ref: '#/components/schemas/Decision'}}
        conflicts: {type: integer}
        conflictsInside: {type: integer}
    Children:
      type: object
      properties:
        count: {type: string, description: 'Of the whole list. It can pass 2^53.'}
        offset: {type: string}
        limit: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/Child'}}
    Policy:
      type: object
      properties:
        version: {type: string}
        policy: {$ref: '#/components/schemas/Element'}
        path: {type: array, items: {$ref: '#/components/schemas/Element'}}
        implicit: {type: boolean}
        policyVersion: {type: string}
        target: {type: string}
        algorithm: {type: string}
        expression: {type: [string, 'null']}
        resolutions: {type: array, items: {type: object, properties: {class: {type: string}, expression: {type: string}}}}
        children: {$ref: '#/components/schemas/Children'}
    Xacml:
      type: object
      properties:
        version: {type: string}
        xml: {type: string}
    ClassSummary:
      type: object
      properties:
        class: {type: string}
        name: {type: string}
        conflict: {type: boolean}
        condition: {$ref: '#/components/schemas/Condition'}
        members: {type: array, items: {type: object, properties: {position: {type: integer}, element: {$ref: '#/components/schemas/Element'}, says: {type: array, items: {$ref: '#/components/schemas/Decision'}}}}}
        resultant: {type: [string, 'null']}
        resolution: {type: [string, 'null']}
        result: {type: array, items: {$ref: '#/components/schemas/Decision'}}
    Classes:
      type: object
      properties:
        count: {type: string, description: 'Of the whole list. It can pass 2^53.'}
        atLeast: {type: boolean, description: 'Whether there may be more classes, which cannot be counted.'}
        offset: {type: string}
        limit: {type: integer}
        items: {type: array, items: {$ref: '#/components/schemas/ClassSummary'}}
        exact: {type: boolean}
        overlapsFrom: {type: string, description: The offset of the first class of two or more children.}
    Class:
      type: object
      properties:
        class: {type: string}
        name: {type: string}
        conflict: {type: boolean}
        condition: {$ref: '#/components/schemas/Condition'}
        members: {type: array, items: {type: object, properties: {position: {type: integer}, element: {$ref: '#/components/schemas/Element'}, says: {type: array, items: {$ref: '#/components/schemas/Decision'}}}}}
        resultant: {type: [string, 'null']}
        resolution: {type: [string, 'null']}
        result: {type: array, items: {$ref: '#/components/schemas/Decision'}}
        version: {type: string}
        parent: {$ref: '#/components/schemas/Element'}
        expression: {type: [string, 'null']}
        attributes: {type: array, items: {type: string}}
        proof: {$ref: '#/components/schemas/Proof'}
        projected: {type: array, items: {type: object, properties: {element: {$ref: '#/components/schemas/Element'}, parts: {type: array, items: {$ref: '#/components/schemas/Part'}}}}}
    Part:
      type: object
      properties:
        says: {$ref: '#/components/schemas/Decision'}
        condition: {$ref: '#/components/schemas/Condition'}
        rules: {type: array, items: {$ref: '#/components/schemas/Element'}}
    Attributes:
      type: object
      properties:
        items: {type: array, items: {type: object, properties: {name: {type: string}, category: {type: string}, id: {type: string}, datatype: {type: string}, issuer: {type: [string, 'null']}, multiValued: {type: boolean}, samples: {type: array, items: {type: string}}}}}
    Trial:
      type: object
      properties:
        request: {type: string, description: 'XACML in XML or the JSON Profile.'}
        attributes: {type: array, items: {type: object, properties: {category: {type: string}, id: {type: string}, datatype: {type: string}, issuer: {type: [string, 'null']}, value: {type: string}}}, description: 'In place of request; one item for each value.'}
    Explained:
      type: object
      properties:
        request: {type: string}
        decision: {$ref: '#/components/schemas/Decision'}
        status: {type: [string, 'null']}
        actions: {type: array, items: {type: string}}
        note: {type: [string, 'null']}
        steps: {type: array, items: {$ref: '#/components/schemas/Step'}}
        failedTests: {type: array, items: {type: object, properties: {element: {$ref: '#/components/schemas/Element'}, message: {type: string}}}, description: 'Why each of the rest gave no decision; at most 500.'}
        moreFailedTests: {type: integer}
        nearMatches: {type: array, items: {type: string}, description: Attributes of the request that nearly match one that is read.}
    Step:
      type: object
      properties:
        parent: {$ref: '#/components/schemas/Element'}
        inTarget: {type: boolean}
        class: {type: string}
        className: {type: string}
        members: {type: array, items: {type: object, properties: {element: {$ref: '#/components/schemas/Element'}, says: {$ref: '#/components/schemas/Decision'}, rules: {type: array, items: {$ref: '#/components/schemas/Element'}}, error: {type: [string, 'null']}}}}
        resolution: {type: [string, 'null']}
        resultant: {type: [string, 'null']}
        result: {$ref: '#/components/schemas/Decision'}
    Check:
      type: object
      properties:
        parent: {type: string}
        expression: {type: string}
        class: {type: string, description: 'If given, the expression need not name every child.'}
    Checked:
      type: object
      properties:
        valid: {type: boolean}
        message: {type: string}
    Change:
      type: object
      required: [version, kind]
      properties:
        version: {type: string, description: 'From the answer that the change was based on.'}
        kind:
          enum: [settle, prefer, resolution, remove-resolution, expression, replace-decision, replace-projected, suggestion, add, edit, delete, undo]
          description: >
            The fields that each needs. settle: class, winner. prefer: class, child. resolution: class, expression.
            remove-resolution: class. expression: expression. replace-decision: class, child, decision.
            replace-projected: class, child, xml. suggestion: examples. add and edit: xml.
        parent: {type: string, description: 'The key of the policy to change, add to or delete. Default: the root.'}
        class: {type: string}
        child: {type: string}
        winner: {enum: [deny, permit]}
        expression: {type: string}
        decision: {$ref: '#/components/schemas/Decision'}
        xml: {type: string}
        examples: {type: array, items: {type: object, properties: {request: {type: string}, decision: {$ref: '#/components/schemas/Decision'}}}}
    Preview:
      type: object
      properties:
        title: {type: string}
        files: {type: array, items: {type: object, properties: {file: {type: string}, diff: {type: array, items: {type: string}}}}}
        decisions: {type: object, description: As conflicts diff --format json.}
        conflictsAppeared: {type: array, items: {type: string}}
        conflictsGone: {type: array, items: {type: string}}
        conflictsSettled: {type: array, items: {type: string}}
        breaches: {type: [array, 'null'], items: {type: string}, description: What it breaks in the spec; null if there is nothing to check.}
        notes: {type: array, items: {type: string}, description: What else saving it does.}
    Applied:
      type: object
      properties:
        version: {type: string}
    Terms:
      type: object
      properties:
        attributes:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              word: {type: string, description: The name as it is typed in a condition. So are the values.}
              datatype: {type: string}
              values: {type: array, items: {type: string}}
    Facets:
      type: object
      properties:
        count: {type: string}
        offset: {type: string}
        limit: {type: integer}
        items:
          type: array
          items:
            type: object
            properties:
              id: {type: string}
              kind: {enum: [value, range, other, absent, several]}
              label: {type: string}
              phrase: {type: string}
              cells:
                type: array
                description: In a row, for each column, the decisions that are not ruled out.
                items: {type: array, items: {$ref: '#/components/schemas/Decision'}}
    Matrix:
      type: object
      properties:
        attributes: {type: array, items: {type: string}, description: 'That of the rows, then that of the columns.'}
        rows: {$ref: '#/components/schemas/Facets'}
        columns: {$ref: '#/components/schemas/Facets'}
        warnings: {type: array, items: {type: string}}
        assumptions: {type: object, description: As in conflicts query --format json.}
    Cell: {type: object, description: As conflicts query --format json.}
    Properties:
      type: object
      properties:
        summary: {type: string}
        properties: {type: array, items: {type: object}, description: As in conflicts verify --format json.}
        assumptions: {type: [object, 'null']}
        warnings: {type: array, items: {type: string}}
        faults: {type: array, items: {type: string}}
    Spec:
      type: object
      required: [text, specVersion]
      properties:
        text: {type: string}
        specVersion: {type: string, description: 'In saving, that of the text that was edited.'}
    NewProperty:
      type: object
      required: [mode, decision]
      properties:
        name: {type: string}
        when: {type: string}
        mode: {enum: [never, always, sometimes]}
        decision: {$ref: '#/components/schemas/Decision'}
    SpecSaved:
      type: object
      properties:
        specVersion: {type: string}
