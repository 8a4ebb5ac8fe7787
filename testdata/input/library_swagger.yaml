swagger: "2.0"
info: { title: Library, version: "1.0" }
host: api.example
produces: [application/json]
securityDefinitions: { my key: { type: apiKey, name: key, in: header } }
security: [{ my key: [] }]
paths:
  /books/{id}:
    parameters: [{ $ref: "#/parameters/Id" }]
    put:
      parameters:
        - { name: book, in: body, schema: { $ref: "#/definitions/Item" } }
        - { name: tags, in: query, type: array, items: { type: string }, collectionFormat: tsv }
      responses: { "200": { $ref: "#/responses/Code" } }
  /loans:
    post:
      consumes: [multipart/form-data]
      parameters: [{ name: card, in: formData, type: file }]
      responses: { "204": { description: Borrowed, headers: { Due: { type: string } } } }
parameters:
  Id: { name: id, in: path, required: true, type: string }
responses:
  Code: { description: Its code, schema: { $ref: "#/definitions/Item/properties/code" } }
definitions:
  Item: { discriminator: kind, properties: { kind: { type: string }, code: { type: integer, x-nullable: true } } }
  Set«Book»: { allOf: [{ $ref: "#/definitions/Item" }] }
