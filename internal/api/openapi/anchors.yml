# Abbreviations that every part may use, the flows' parts included.
x-shared:
  - &guarded
    "401": {$ref: "#/components/responses/Unauthorized"}
    "403": {$ref: "#/components/responses/Forbidden"}
    "429": &tooMany {$ref: "#/components/responses/TooMany"}
    "500": {$ref: "#/components/responses/Internal"}
    "503": &unavailable {$ref: "#/components/responses/Unavailable"}
  - &checked
    <<: *guarded
    "400": {$ref: "#/components/responses/BadRequest"}
  - &ofFlow
    <<: *checked
    "422": {$ref: "#/components/responses/Unacceptable"}
  - &withBody
    <<: *ofFlow
    "413": {$ref: "#/components/responses/TooLarge"}
  - &notFound {$ref: "#/components/responses/NotFound"}
  - &conflict {$ref: "#/components/responses/Conflict"}
  - &wait {$ref: "#/components/parameters/Wait"}
  - &timeout {$ref: "#/components/parameters/Timeout"}
  - &creates
    parameters: &creating [{$ref: "#/components/parameters/IdempotencyKey"}, *wait, *timeout]
    responses: &accepted
      <<: *withBody
      "202": {$ref: "#/components/responses/Accepted"}
      "409": *conflict
  - &theIntent
    description: The intent.
    content: {application/json: {schema: {$ref: "#/components/schemas/Intent"}}}
  - &decides
    tags: [Intents]
    security: [token: [review]]
    requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Decision"}}}}
    responses: {<<: *withBody, "200": *theIntent, "404": *notFound, "409": *conflict}
  - &intentID [{name: id, in: path, required: true, schema: {type: string, format: uuid}}]
  - &hashID [{name: id, in: path, required: true, schema: {$ref: "#/components/schemas/Hash"}}]
  - &subject [{name: subject, in: path, required: true, schema: {$ref: "#/components/schemas/Subject"}}]
  - &limit {name: limit, in: query, description: More than 1000 counts as 1000., schema: {type: integer, minimum: 1, default: 100}}
  - &allChains {name: allChains, in: query, description: Those of every chain that the token may use., schema: {type: boolean}}
  - &order {name: order, in: query, schema: {type: string, enum: [oldest, newest], default: oldest}}
  - &from {name: from, in: query, description: "The first UTC day, such as 2027-04-01, or a time.", schema: {type: string}}
  - &to {name: to, in: query, description: "The last UTC day, which is included, or a time, which is not.", schema: {type: string}}
  - &probed {application/json: {schema: {$ref: "#/components/schemas/Probe"}}}
